import * as vscode from "vscode";
import { withRequest } from "../../panel-form";
import type { Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import type { FormStore } from "./form-store";
import type { Origin } from "./origins";
import { Session } from "./session";

const VIEW_TYPE = "waitline.calculator";

/** Keeps at most one calculator panel, and brings it back when the window reloads. */
export class Calculator implements vscode.Disposable {
  private session: Session | undefined;
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel) => {
      if (this.session) panel.dispose();
      else this.adopt(panel);
      return Promise.resolve();
    },
  });

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly forms: FormStore,
    private readonly inserter: Inserter,
  ) {}

  open(): Session {
    this.session?.panel.reveal();
    const options = { retainContextWhenHidden: true };
    return (
      this.session ??
      this.adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, "Waitline", vscode.ViewColumn.Beside, options),
      )
    );
  }

  async load(request: Request, origin?: Origin): Promise<void> {
    const session = this.open();
    const info = (await session.reports()).find(({ name }) => name === request.report);
    if (info) this.forms.form = withRequest(this.forms.form, request, info);
    session.setOrigin(origin);
    await session.show();
  }

  dispose(): void {
    this.serializer.dispose();
    this.session?.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): Session {
    const session = new Session(panel, this.extensionUri, this.forms, this.inserter);
    panel.onDidDispose(() => {
      session.dispose();
      this.session = undefined;
    });
    return (this.session = session);
  }
}
