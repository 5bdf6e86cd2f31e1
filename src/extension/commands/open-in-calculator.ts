import * as vscode from "vscode";
import { refuse } from "../../errors";
import { isMarkdown, snapshotOf } from "../editor/document";
import { readScenario } from "../editor/scenario-file";
import { BlockOrigin, FileOrigin } from "../panel/origins";
import type { Services } from "../services";

/** Loads a scenario file, or the block on `line`. By default, whichever is under the cursor. */
export async function openInCalculator(
  { tasks, calculator }: Services,
  uri?: vscode.Uri,
  line?: number,
): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const document = uri ? await vscode.workspace.openTextDocument(uri) : editor?.document;
  if (!document) refuse("Open a scenario file, or put the cursor in a Waitline block.");

  if (!isMarkdown(document)) {
    const scenario = await readScenario(tasks, document.uri);
    await calculator.load(
      { report: "summary", scenario, options: {} },
      new FileOrigin(document.uri, scenario),
    );
    return;
  }
  const row = line === undefined ? (editor?.selection.active.line ?? 0) : line - 1;
  const offset = document.offsetAt(new vscode.Position(row, 0));
  const found =
    (await tasks.run("blockAt", { ...snapshotOf(document), offset })) ??
    refuse("Put the cursor in a Waitline block first.");
  await calculator.load(found.inputs, new BlockOrigin(document.uri, found));
}
