import * as vscode from "vscode";
import { mayHoldBlock } from "../documents/marker";
import { problemsOf } from "../errors";
import { scenarioOf } from "../panel/variants";
import type { Preview, ToSideBar } from "../panel/protocol";
import type { Request } from "../reports/report";
import type { Scenario } from "../scenario/types";
import { isMarkdown, isScenarioFile, nameOf, snapshotOf } from "./editor/document";
import { scenarioText } from "./editor/scenario-file";
import { CALCULATOR } from "./panel/calculator";
import type { FormStore } from "./panel/form-store";
import { newRunner } from "./tasks";
import { connectWebview } from "./webview";
import { Cancelled } from "./worker/progress";
import type { Runner } from "./worker/runner";

const TYPING_PAUSE_MS = 100;

export function registerSideBar(extensionUri: vscode.Uri, forms: FormStore): vscode.Disposable {
  return vscode.window.registerWebviewViewProvider("waitline.sideBar", {
    resolveWebviewView(view) {
      const sideBar = new SideBar(view, extensionUri, forms);
      view.onDidDispose(() => sideBar.dispose());
    },
  });
}

/** Shows the block or scenario file under the cursor, or else the calculator's scenario. */
class SideBar implements vscode.Disposable {
  private readonly runner: Runner;
  private readonly subscriptions: vscode.Disposable[];
  private timer: NodeJS.Timeout | undefined;
  private refreshing = new AbortController();
  private shown = "";
  private editor = vscode.window.activeTextEditor;

  constructor(
    private readonly view: vscode.WebviewView,
    extensionUri: vscode.Uri,
    private readonly forms: FormStore,
  ) {
    this.runner = newRunner(extensionUri);
    const schedule = (): void => {
      clearTimeout(this.timer);
      if (view.visible) this.timer = setTimeout(() => void this.refresh(), TYPING_PAUSE_MS);
    };
    this.subscriptions = [
      connectWebview(view.webview, extensionUri, "side-bar", () => {
        this.shown = "";
        schedule();
      }),
      forms.onDidChange(schedule),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.editor = editor ?? this.editor;
        schedule();
      }),
      vscode.window.tabGroups.onDidChangeTabs(schedule),
      vscode.window.tabGroups.onDidChangeTabGroups(schedule),
      vscode.window.onDidChangeTextEditorSelection(schedule),
      vscode.workspace.onDidChangeTextDocument(schedule),
    ];
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.subscriptions, this.runner).dispose();
  }

  private async refresh(): Promise<void> {
    this.refreshing.abort();
    this.refreshing = new AbortController();
    const { signal } = this.refreshing;
    const editor = this.followed();
    let source = editor ? nameOf(editor.document.uri) : "";
    try {
      let request = editor && (await this.underCursor(editor, signal));
      if (!request) [source, request] = ["The calculator", summaryOf(scenarioOf(this.forms.form))];
      const key = JSON.stringify([source, request]);
      if (key === this.shown) return;
      const views = await Promise.all(
        requestsFor(request).map((each) => this.runner.run("glance", each, { signal })),
      );
      this.send({ source, views: views.map((view) => view ?? null), problems: [] });
      this.shown = key;
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.send({ source, views: [], problems: problemsOf(error) });
      this.shown = "";
    }
  }

  /** The active editor. While a preview or another view has the focus, it is the last one. */
  private followed(): vscode.TextEditor | undefined {
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    const isCalculator =
      input instanceof vscode.TabInputWebview && input.viewType.endsWith(CALCULATOR);
    const kept = isCalculator || !input || this.editor?.document.isClosed ? undefined : this.editor;
    return vscode.window.activeTextEditor ?? kept;
  }

  private async underCursor(
    { document, selection }: vscode.TextEditor,
    signal: AbortSignal,
  ): Promise<Request | undefined> {
    if (isScenarioFile(document.uri)) {
      const text = await scenarioText(document.uri);
      return summaryOf(await this.runner.run("parseScenario", text, { signal }));
    }
    if (!isMarkdown(document) || !mayHoldBlock(document.getText())) return undefined;
    const offset = document.offsetAt(selection.active);
    return (await this.runner.run("blockAt", { ...snapshotOf(document), offset }, { signal }))
      ?.inputs;
  }

  private send(preview: Preview): void {
    void this.view.webview.postMessage({ type: "preview", ...preview } satisfies ToSideBar);
  }
}

/** A scenario without a number of servers has no summary, but it can be staffed. */
function summaryOf(scenario: Scenario): Request {
  return {
    report: "load" in scenario || scenario.servers ? "summary" : "staff",
    scenario,
    options: {},
  };
}

/** The summary, and then the block's own report or, for a summary, the queue lengths. */
function requestsFor(request: Request): Request[] {
  if (!request.scenario) return [request];
  const summary = summaryOf(request.scenario);
  if (request.report !== summary.report) return [summary, request];
  return request.report === "summary" ? [request, { ...summary, report: "queue" }] : [request];
}
