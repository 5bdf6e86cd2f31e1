import * as vscode from "vscode";
import { problemsOf, refuse } from "../../errors";
import { requestOf } from "../../panel/form";
import type { Action, ToHost, ToPanel } from "../../panel/protocol";
import type { ReportInfo, Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import { readScenario, saveScenario } from "../editor/scenario-file";
import { confirmDone } from "../notify";
import { newRunner, Tasks } from "../tasks";
import { connectWebview } from "../webview";
import { Cancelled } from "../worker/progress";
import type { Runner } from "../worker/runner";
import { copyTable, insertBlock, insertChart, saveCsv } from "./exports";
import { askWhere, firstFolder } from "./files";
import type { FormStore } from "./form-store";
import { FileOrigin, type Origin } from "./origins";

const SCENARIO_FILTER = { "Waitline scenario": ["yaml", "yml", "json"] };

/** One open calculator panel. Its workers end with it. */
export class Panel implements vscode.Disposable {
  private readonly solver: Runner;
  private readonly tasks: Tasks;
  private readonly connection: vscode.Disposable;
  private solving = new AbortController();
  private catalog: readonly ReportInfo[] = [];
  private origin: Origin | undefined;
  private isOpen = true;

  constructor(
    readonly view: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly forms: FormStore,
    private readonly inserter: Inserter,
  ) {
    this.solver = newRunner(extensionUri);
    this.tasks = new Tasks(extensionUri);
    view.iconPath = vscode.Uri.joinPath(extensionUri, "media", "icon.png");
    this.connection = connectWebview(view.webview, extensionUri, "calculator", (message) =>
      this.receive(message),
    );
  }

  async reports(): Promise<readonly ReportInfo[]> {
    if (this.catalog.length === 0) this.catalog = await this.solver.run("catalog", undefined);
    return this.catalog;
  }

  /** Shows the stored form. */
  async show(): Promise<void> {
    this.send({ type: "show", reports: await this.reports(), form: this.forms.form });
    this.send({ type: "link", link: this.origin?.link });
  }

  setOrigin(origin: Origin | undefined): void {
    this.origin?.dispose?.();
    this.origin = origin;
    this.send({ type: "link", link: origin?.link });
  }

  dispose(): void {
    this.isOpen = false;
    this.origin?.dispose?.();
    vscode.Disposable.from(this.connection, this.solver, this.tasks).dispose();
  }

  private async receive(message: ToHost): Promise<void> {
    switch (message.type) {
      case "ready":
        return this.show();
      case "solve":
        this.forms.form = message.form;
        return this.solve(message.id);
      case "cancel":
        this.solving.abort();
        return;
      case "act":
        return this.act(message.action, this.request());
      case "insertChart":
        return insertChart(this.inserter, this.request().report, message);
    }
  }

  private async solve(id: number): Promise<void> {
    this.solving.abort();
    this.solving = new AbortController();
    const { signal } = this.solving;
    const answer = async (request: Request, draft: boolean): Promise<void> => {
      const view = await this.solver.run(
        "view",
        { ...request, draft },
        {
          signal,
          onProgress: (fraction, soFar) => this.send({ type: "progress", id, fraction, soFar }),
        },
      );
      this.send({ type: "solved", id, view });
      if (view.isDraft) await answer(request, false);
    };
    try {
      await answer(this.request(), true);
    } catch (error) {
      if (!(error instanceof Cancelled)) {
        this.send({ type: "refused", id, problems: problemsOf(error) });
      }
    }
  }

  private async act(action: Action, request: Request): Promise<void> {
    const { tasks } = this;
    switch (action) {
      case "insertTable":
        return insertBlock(this.inserter, request);
      case "copyTable":
        return copyTable(tasks, request);
      case "saveCsv":
        return saveCsv(tasks, request);
      case "openFile": {
        const [uri] = (await vscode.window.showOpenDialog({
          defaultUri: firstFolder(),
          filters: SCENARIO_FILTER,
        })) ?? [undefined];
        if (uri) await vscode.commands.executeCommand("waitline.openInCalculator", uri);
        return;
      }
      case "saveFileAs": {
        await tasks.run("checkScenario", request.scenario);
        const uri = await askWhere("scenario.waitline.yaml", SCENARIO_FILTER);
        if (!uri) return;
        await saveScenario(
          tasks,
          uri,
          request.scenario,
          this.origin instanceof FileOrigin ? this.origin.uri : undefined,
        );
        this.setOrigin(new FileOrigin(uri, await readScenario(tasks, uri)));
        return;
      }
      case "writeBack":
        await this.origin?.writeBack(tasks, request);
        confirmDone("changes written");
        return;
      case "unlink":
        this.setOrigin(undefined);
        return;
    }
  }

  private request(): Request {
    const { form } = this.forms;
    const info =
      this.catalog.find(({ name }) => name === form.report) ??
      refuse(`"${form.report}" is not a report.`);
    return requestOf(form, info);
  }

  private send(message: ToPanel): void {
    if (this.isOpen) void this.view.webview.postMessage(message);
  }
}
