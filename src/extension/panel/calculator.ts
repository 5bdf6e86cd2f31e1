import * as vscode from "vscode";
import type { Form } from "../../panel/form-schema";
import { withData, withRequest } from "../../panel/requests";
import { withSharedLog } from "../../panel/shared-log";
import type { ReportInfo, Request } from "../../reports/report";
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

  load(request: Request, origin?: Origin): Promise<void> {
    return this.show(request.report, (form, info) => withRequest(form, request, info), origin);
  }

  /** Shows the report that reads a file, on that file. */
  read(report: string, path: string): Promise<void> {
    return this.show(report, (form, info) => withData({ ...form, report }, info, "file", path));
  }

  dispose(): void {
    this.serializer.dispose();
    this.current?.dispose();
  }

  private async show(
    report: string,
    change: (form: Form, info: ReportInfo) => Form,
    origin?: Origin,
  ): Promise<void> {
    const opened = this.open();
    const reports = await opened.reports();
    const info = reports.find(({ name }) => name === report);
    if (info) this.forms.form = change(withSharedLog(this.forms.form, reports), info);
    opened.setOrigin(origin);
    await opened.show();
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
