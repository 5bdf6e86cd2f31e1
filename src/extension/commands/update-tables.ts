import * as vscode from "vscode";
import { isBlock } from "../../documents/verdict";
import { refuse } from "../../errors";
import { writeChart } from "../../files/charts";
import { isMarkdown, snapshotOf } from "../editor/document";
import { editDocument } from "../editor/edit";
import { confirmDone, countParts, warn } from "../notify";
import type { Tasks } from "../tasks";
import type { Scope } from "../worker/block-jobs";

/** Updates blocks and live values, as one undoable edit. */
export async function updateTables(
  tasks: Tasks,
  uri?: vscode.Uri,
  scope: Scope = {},
): Promise<void> {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (!document || !isMarkdown(document)) {
    refuse("Open the Markdown document whose tables you want to update.");
  }

  const snapshot = snapshotOf(document);
  const reviews = await tasks.run("review", { ...snapshot, ...scope });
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

  const broken = reviews.find(({ status }) => status === "broken");
  if (broken) {
    const [{ line = 1, message }] = broken.problems;
    warn(
      `The ${isBlock(broken.block) ? "block" : "value"} at line ${line} is left as it is. ${message}`,
    );
  }
  const changed = reviews.filter(({ edit, picture }) => edit ?? picture);
  if (applied.length < edits.length) {
    warn("A block or a value was edited while it was computed, so it is left as it is.");
  } else if (changed.length > 0) confirmDone(`${countParts(changed)} changed`);
  else if (reviews.length === 0) confirmDone("this document has no Waitline tables or values");
  else if (broken) confirmDone("nothing changed");
  else {
    confirmDone("nothing to update. To change a table's inputs, use “Edit in calculator” above it");
  }
}
