import { extname } from "node:path";
import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Review } from "../../documents/verdict";
import { problemsOf, type Problem } from "../../errors";
import { DATA_EXTENSIONS } from "../../files/read";
import type { Runner } from "../worker/runner";
import { fileOf, isMarkdown, isScenarioFile, nameOf, snapshotOf } from "./document";

const TYPING_PAUSE_MS = 200;

const NAMED_BY_BLOCKS = ["yaml", "yml", "svg", ...DATA_EXTENSIONS];

const SEVERITY = {
  fresh: vscode.DiagnosticSeverity.Hint,
  unchecked: vscode.DiagnosticSeverity.Information,
  stale: vscode.DiagnosticSeverity.Warning,
  broken: vscode.DiagnosticSeverity.Error,
};

/** Keeps the diagnostics of open Markdown documents and scenario files up to date. */
export class Checker implements vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection("waitline");
  private readonly checked = new vscode.EventEmitter<void>();
  readonly onDidCheck = this.checked.event;

  private readonly latest = new Map<vscode.TextDocument, readonly Review[]>();
  private readonly failed = new WeakSet<vscode.TextDocument>();
  private readonly due = new Set<vscode.TextDocument>();
  private timer: NodeJS.Timeout | undefined;
  private draining = Promise.resolve();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly runner: Runner) {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher(`**/*.{${NAMED_BY_BLOCKS.join()}}`);
    const touched = (document: vscode.TextDocument): void => {
      this.schedule(document);
      this.scheduleReaders(document.uri);
    };
    this.subscriptions = [
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((on) =>
        on((uri) => this.scheduleReaders(uri)),
      ),
      workspace.onDidOpenTextDocument(touched),
      workspace.onDidSaveTextDocument(touched),
      workspace.onDidChangeTextDocument(({ document }) => touched(document)),
      workspace.onDidCloseTextDocument((document) => {
        this.forget(document);
        this.scheduleReaders(document.uri);
      }),
    ];
    for (const document of workspace.textDocuments) this.schedule(document);
  }

  /** The blocks and live values of a document, once any check that is due has run. */
  async reviewsOf(document: vscode.TextDocument): Promise<readonly Review[]> {
    await this.drain();
    return this.lastReviewsOf(document);
  }

  /** Those that its diagnostics came from. */
  lastReviewsOf(document: vscode.TextDocument): readonly Review[] {
    return this.latest.get(document) ?? [];
  }

  /** Whether the last check of a Markdown document ended without a word on its blocks. */
  gaveUpOn(document: vscode.TextDocument): boolean {
    return this.failed.has(document);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(
      ...this.subscriptions,
      this.diagnostics,
      this.checked,
      this.runner,
    ).dispose();
  }

  private schedule(document: vscode.TextDocument): void {
    // Other schemes hold old revisions, as in a diff, which nobody can mend.
    const isLive = ["file", "untitled"].includes(fileOf(document).scheme);
    if (!isLive || !(isMarkdown(document) || isScenarioFile(document.uri))) return;
    this.due.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.drain(), TYPING_PAUSE_MS);
  }

  private scheduleReaders(file: vscode.Uri): void {
    if (!NAMED_BY_BLOCKS.includes(extname(file.path).slice(1).toLowerCase())) return;
    for (const [document, reviews] of this.latest) {
      if (reviews.some(({ block }) => block.inputs.includes(nameOf(file)))) this.schedule(document);
    }
  }

  /** Checks one document at a time, so that a burst of typing costs one check and not many. */
  private drain(): Promise<void> {
    this.draining = this.draining.then(async () => {
      for (const document of this.due) {
        this.due.delete(document);
        await this.check(document);
      }
    });
    return this.draining;
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    if (isMarkdown(document) && !mayHoldBlock(document.getText())) {
      this.forget(document);
      return;
    }
    const { version } = document;
    let reviews: readonly Review[] = [];
    let problems: readonly Problem[] = [];
    try {
      if (isMarkdown(document)) reviews = await this.runner.run("check", snapshotOf(document));
      else await this.runner.run("parseScenario", document.getText());
    } catch (error) {
      problems = problemsOf(error);
    }
    if (document.isClosed || document.version !== version) return;
    this.latest.set(document, reviews);
    if (problems.length > 0) this.failed.add(document);
    else this.failed.delete(document);
    this.diagnostics.set(document.uri, [
      ...problems.map((problem) => diagnosticOf(problem, "broken")),
      ...reviews.flatMap(({ status, problems }) =>
        problems.map((problem) => diagnosticOf(problem, status)),
      ),
    ]);
    this.checked.fire();
  }

  private forget(document: vscode.TextDocument): void {
    this.due.delete(document);
    if (!this.latest.delete(document)) return;
    this.diagnostics.delete(document.uri);
    this.runner.run("forget", document.uri.toString()).catch(() => undefined);
    this.checked.fire();
  }
}

function diagnosticOf(problem: Problem, status: Review["status"]): vscode.Diagnostic {
  const { line = 1, column = 1, length = 1, message, fix } = problem;
  const range = new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length);
  return Object.assign(new vscode.Diagnostic(range, message, SEVERITY[status]), {
    source: "Waitline",
    code: status,
    fix,
  });
}
