import * as vscode from "vscode";
import { problemsOf, refuse } from "../../errors";
import type { InputFile } from "../../files/identity";
import type { Action, ToHost, ToPanel } from "../../panel/protocol";
import { optionFor, requestOf } from "../../panel/requests";
import { scenarioOf } from "../../panel/variants";
import { namedFiles } from "../../reports/named-files";
import type { ReportInfo, Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import { readScenario, saveScenario } from "../editor/scenario-file";
import { confirmDone } from "../notify";
import { newRunner, Tasks } from "../tasks";
import { connectWebview } from "../webview";
import { Cancelled } from "../worker/progress";
import type { Runner, RunOptions } from "../worker/runner";
import { copyTable, insertBlock, insertChart, saveCsv, savePng, saveProduct } from "./exports";
import { askForData, askWhere, firstFolder, pathOnDisk, SCENARIO_FILTER } from "./files";
import type { FormStore } from "./form-store";
import { FileOrigin, type Origin } from "./origins";

const EXAMPLE_DATA: Readonly<Record<string, string>> = {
  fit: "calls.csv",
  replay: "ci-jobs.csv",
  plan: "monday.csv",
};

/** A log that has been read is lost with its worker, so work on one is given longer to stop. */
const LOG_GRACE_MS = 3000;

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
    private readonly extensionUri: vscode.Uri,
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
      case "keep":
        this.forms.form = message.form;
        return;
      case "cancel":
        this.solving.abort();
        return;
      case "act":
        return this.act(message.action, this.request());
      case "savePng":
        return savePng(this.info().name, message.png, this.inputFiles());
    }
  }

  private async solve(id: number): Promise<void> {
    this.solving.abort();
    this.solving = new AbortController();
    const { signal } = this.solving;
    const options = (): RunOptions => ({
      signal,
      graceMs: this.info().subject ? LOG_GRACE_MS : undefined,
    });
    const answer = async (request: Request, draft: boolean): Promise<void> => {
      const view = await this.solver.run(
        "view",
        { ...request, draft },
        {
          ...options(),
          onProgress: (fraction, soFar) => this.send({ type: "progress", id, fraction, soFar }),
        },
      );
      this.send({ type: "solved", id, view });
      if (view.isDraft) await answer(request, false);
    };
    try {
      if (optionFor(this.info(), "file")) {
        const sample = await this.solver.run("sample", this.request(), options());
        this.send({ type: "sampled", id, sample });
      }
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
      case "insertChart":
        return insertChart(this.inserter, request);
      case "copyTable":
        return copyTable(tasks, request, "markdown");
      case "copyLatex":
        return copyTable(tasks, request, "latex");
      case "saveCsv":
        return saveCsv(tasks, request, this.inputFiles());
      case "chooseData": {
        const uri = await askForData(`Choose a ${optionFor(this.info(), "file") ?? "file"}`);
        if (uri) this.useData(request.report, "file", pathOnDisk(uri));
        return;
      }
      case "useExampleData":
        return this.useExample();
      case "saveScenario":
        await saveProduct(tasks, request, "scenario", this.inputsBesidesScenario());
        return;
      case "saveForecast": {
        const uri = await saveProduct(tasks, request, "forecast", this.inputFiles());
        if (uri?.scheme === "file") this.useData("plan", "file", uri.fsPath);
        return;
      }
      case "openFile": {
        const [uri] = (await vscode.window.showOpenDialog({
          defaultUri: firstFolder(),
          filters: SCENARIO_FILTER,
        })) ?? [undefined];
        if (uri) await vscode.commands.executeCommand("waitline.openInCalculator", uri);
        return;
      }
      case "saveFileAs":
        return this.saveFileAs();
      case "writeBack":
        await this.origin?.writeBack(tasks, request);
        confirmDone("changes written");
        return;
      case "unlink":
        this.setOrigin(undefined);
        return;
    }
  }

  private async saveFileAs(): Promise<void> {
    const { tasks, origin } = this;
    const scenario = scenarioOf(this.forms.form);
    await tasks.run("checkScenario", scenario);
    const uri = await askWhere(
      "scenario.waitline.yaml",
      SCENARIO_FILTER,
      this.inputsBesidesScenario(),
    );
    if (!uri) return;
    await saveScenario(tasks, uri, scenario, origin instanceof FileOrigin ? origin.uri : undefined);
    this.setOrigin(new FileOrigin(uri, await readScenario(tasks, uri)));
  }

  /** An example is pasted where it can be, so that a block can carry it. */
  private async useExample(): Promise<void> {
    const info = this.info();
    const input = optionFor(info, "cells") ? "cells" : "file";
    const uri = vscode.Uri.joinPath(this.extensionUri, "examples", EXAMPLE_DATA[info.name]);
    const value =
      input === "file"
        ? uri.fsPath
        : new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
    this.useData(info.name, input, value);
  }

  /** Sends the data alone, since the whole form would undo an edit that is still on its way. */
  private useData(report: string, input: "file" | "cells", value: string): void {
    this.send({ type: "data", report, input, value });
  }

  private info(report = this.forms.form.report): ReportInfo {
    return (
      this.catalog.find(({ name }) => name === report) ?? refuse(`"${report}" is not a report.`)
    );
  }

  private request(): Request {
    return requestOf(this.forms.form, this.info());
  }

  private inputFiles(): InputFile[] {
    return [...namedFiles(this.info(), this.request().options), ...(this.origin?.files ?? [])];
  }

  /** A scenario may be saved over the one that was loaded, but over no other input. */
  private inputsBesidesScenario(): InputFile[] {
    return this.inputFiles().filter(([role]) => role !== "scenario");
  }

  private send(message: ToPanel): void {
    if (this.isOpen) void this.view.webview.postMessage(message);
  }
}
