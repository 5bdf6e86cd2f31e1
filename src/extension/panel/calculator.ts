import * as vscode from "vscode";
import { withRequest } from "../../panel/requests";
import type { Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import type { FormStore } from "./form-store";
import type { Origin } from "./origins";
import { Panel } from "./panel";

export const CALCULATOR = "waitline.calculator";

/** Keeps at most one calculator panel, and brings it back when the window reloads. */
export class Calculator implements vscode.Disposable {
  private current: Panel | undefined;
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(CALCULATOR, {
    deserializeWebviewPanel: (view) => {
      if (this.current) view.dispose();
      else this.adopt(view);
      return Promise.resolve();
    },
  });

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly forms: FormStore,
    private readonly inserter: Inserter,
  ) {}

  open(): Panel {
    this.current?.view.reveal();
    const options = { retainContextWhenHidden: true };
    return (
      this.current ??
      this.adopt(
        vscode.window.createWebviewPanel(CALCULATOR, "Waitline", vscode.ViewColumn.Beside, options),
      )
    );
  }

  async load(request: Request, origin?: Origin): Promise<void> {
    const opened = this.open();
    const info = (await opened.reports()).find(({ name }) => name === request.report);
    if (info) this.forms.form = withRequest(this.forms.form, request, info);
    opened.setOrigin(origin);
    await opened.show();
  }

  /** Shows the report that reads a file, on that file. */
  async read(report: string, path: string): Promise<void> {
    const opened = this.open();
    this.forms.form = { ...this.forms.form, report };
    opened.setOrigin(undefined);
    await opened.useData(report, "file", path);
  }

  dispose(): void {
    this.serializer.dispose();
    this.current?.dispose();
  }

  private adopt(view: vscode.WebviewPanel): Panel {
    const opened = new Panel(view, this.extensionUri, this.forms, this.inserter);
    view.onDidDispose(() => {
      opened.dispose();
      this.current = undefined;
    });
    return (this.current = opened);
  }
}
