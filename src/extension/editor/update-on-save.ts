import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Checker } from "./checker";
import { isMarkdown } from "./document";
import { toTextEdits } from "./edit";

export function registerUpdateOnSave(checker: Checker): vscode.Disposable {
  // VS Code drops these edits if the document changes before they are ready.
  return vscode.workspace.onWillSaveTextDocument((event) => {
    const { document } = event;
    if (!isWanted(document)) return;
    event.waitUntil(
      checker.reviewsOf(document).then((reviews) =>
        toTextEdits(
          document,
          reviews.flatMap(({ edit }) => edit ?? []),
        ),
      ),
    );
  });
}

function isWanted(document: vscode.TextDocument): boolean {
  return (
    vscode.workspace.getConfiguration("waitline", document).get("updateOnSave") === true &&
    vscode.workspace.isTrusted &&
    isMarkdown(document) &&
    mayHoldBlock(document.getText())
  );
}
