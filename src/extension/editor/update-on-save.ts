import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import { writeChart } from "../../files/charts";
import { countParts, reporting, unlinked } from "../notify";
import type { Checker } from "./checker";
import { isMarkdown, nameOf, snapshotOf } from "./document";
import { toTextEdits } from "./edit";

/** VS Code waits 1.5 s, and stops calling a listener that is late again and again. */
const DEADLINE_MS = 1200;

/** Updates stale tables and values on save, and tells of those that there was no time for. */
export class UpdateOnSave implements vscode.Disposable {
  private readonly told = new WeakSet<vscode.TextDocument>();
  private readonly finishing = new WeakSet<vscode.TextDocument>();
  private readonly listener = vscode.workspace.onWillSaveTextDocument((event) => {
    // VS Code drops these edits if the document changes before they are ready.
    if (isWanted(event.document) && !this.finishing.has(event.document)) {
      event.waitUntil(this.editsInTime(event));
    }
  });

  constructor(private readonly checker: Checker) {}

  dispose(): void {
    this.listener.dispose();
  }

  private async editsInTime({
    document,
    reason,
  }: vscode.TextDocumentWillSaveEvent): Promise<vscode.TextEdit[]> {
    const checking = this.checker.reviewsOf(document);
    const inTime = await Promise.race([checking, setTimeout(DEADLINE_MS, undefined)]);
    void reporting(async () => {
      const { location } = snapshotOf(document);
      for (const { picture } of inTime ?? []) if (picture) await writeChart(location, picture);
      const left = (await checking).filter(
        ({ status, edit, picture }) =>
          status === "unchecked" || (status === "stale" && !(inTime && (edit ?? picture))),
      );
      if (left.length === 0 && !this.checker.gaveUpOn(document)) this.told.delete(document);
      // Saving automatically would repeat the message at every pause in typing.
      else if (reason === vscode.TextDocumentSaveReason.Manual || !this.told.has(document)) {
        await this.offerToFinish(document, countParts(left) || "its tables and values");
      }
    });
    return toTextEdits(document, inTime?.flatMap(({ edit }) => edit ?? []) ?? []);
  }

  private async offerToFinish(document: vscode.TextDocument, left: string): Promise<void> {
    this.told.add(document);
    const answer = await vscode.window.showWarningMessage(
      unlinked(`Saving ${nameOf(document.uri)} left no time to bring ${left} up to date.`),
      "Update tables",
    );
    if (!answer) return;
    const wasSaved = !document.isDirty;
    await vscode.commands.executeCommand("waitline.updateTables", document.uri);
    if (!wasSaved || document.isClosed) return;
    this.finishing.add(document);
    try {
      await document.save();
    } finally {
      this.finishing.delete(document);
    }
  }
}

function isWanted(document: vscode.TextDocument): boolean {
  return (
    vscode.workspace.getConfiguration("waitline", document).get("updateOnSave") === true &&
    vscode.workspace.isTrusted &&
    isMarkdown(document) &&
    mayHoldBlock(document.getText())
  );
}
