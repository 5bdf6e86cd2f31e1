import * as vscode from "vscode";
import { refuse } from "../../errors";
import { writeChart } from "../../files/charts";
import { isMarkdown, snapshotOf } from "../editor/document";
import { editDocument } from "../editor/edit";
import { confirmDone, warn } from "../notify";
import type { Tasks } from "../tasks";

/** Updates the block that starts on `line`, or else every block, as one undoable edit. */
export async function updateTables(tasks: Tasks, uri?: vscode.Uri, line?: number): Promise<void> {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (!document || !isMarkdown(document)) {
    refuse("Open the Markdown document whose tables you want to update.");
  }

  const snapshot = snapshotOf(document);
  const reviews = await tasks.run("review", { ...snapshot, line });
  const edits = reviews.flatMap(({ edit }) => edit ?? []);
  const applied =
    edits.length === 0
      ? []
      : await editDocument(document, async (text) =>
          text === snapshot.text
            ? edits
            : tasks.run("rebase", { before: snapshot.text, edits, after: text }),
        );
  for (const { picture } of reviews) if (picture) await writeChart(snapshot.location, picture);

  const redrawn = reviews.filter(({ edit, picture }) => picture && !edit).length;
  const broken = reviews.find(({ status }) => status === "broken")?.problems[0];
  if (broken) warn(`The block at line ${broken.line ?? 1} is left as it is. ${broken.message}`);
  if (applied.length < edits.length) {
    warn("A block was edited while its table was computed, so it is left as it is.");
  }
  if (reviews.length === 0) confirmDone("this document has no Waitline tables");
  else if (reviews.every(({ status }) => status === "fresh")) {
    confirmDone("nothing to update. To change a table's inputs, use “Edit in calculator” above it");
  } else confirmDone(`${applied.length + redrawn} of ${reviews.length} tables changed`);
}
