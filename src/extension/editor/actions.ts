import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Review } from "../../documents/review";
import type { Checker } from "./checker";
import { isMarkdown, SCENARIO_FILES } from "./document";
import { toTextEdits } from "./edit";

/** The CodeLens actions, the quick fix, and updating on save. */
export function registerEditorActions(checker: Checker): vscode.Disposable {
  const reviewsOf = async (document: vscode.TextDocument): Promise<readonly Review[]> =>
    mayHoldBlock(document.getText()) ? checker.reviewsOf(document) : [];
  const onBlock = (
    title: string,
    command: string,
    uri: vscode.Uri,
    line: number,
  ): vscode.Command => ({
    title,
    command,
    arguments: [uri, line],
  });

  return vscode.Disposable.from(
    vscode.languages.registerCodeLensProvider("markdown", {
      onDidChangeCodeLenses: checker.onDidCheck,
      provideCodeLenses: async (document) =>
        (await reviewsOf(document))
          .filter(({ block }) => !block.fault)
          .flatMap(({ block: { line } }) =>
            [
              onBlock("Update", "waitline.updateTables", document.uri, line),
              onBlock("Edit in calculator", "waitline.openInCalculator", document.uri, line),
            ].map(
              (command) => new vscode.CodeLens(new vscode.Range(line - 1, 0, line - 1, 0), command),
            ),
          ),
    }),

    vscode.languages.registerCodeLensProvider(
      { pattern: SCENARIO_FILES },
      {
        provideCodeLenses: ({ uri }) => [
          new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), {
            title: "Open in calculator",
            command: "waitline.openInCalculator",
            arguments: [uri],
          }),
        ],
      },
    ),

    vscode.languages.registerCodeActionsProvider(
      "markdown",
      {
        provideCodeActions: ({ uri }, _, { diagnostics }) =>
          diagnostics
            .filter(({ source, code }) => source === "Waitline" && code !== "broken")
            .map((diagnostic) => {
              const fix = new vscode.CodeAction(
                "Update this table",
                vscode.CodeActionKind.QuickFix,
              );
              fix.command = onBlock(
                fix.title,
                "waitline.updateTables",
                uri,
                diagnostic.range.start.line + 1,
              );
              fix.diagnostics = [diagnostic];
              fix.isPreferred = true;
              return fix;
            }),
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),

    // VS Code drops these edits if the document changes before they are ready.
    vscode.workspace.onWillSaveTextDocument((event) => {
      const { document } = event;
      const wanted =
        vscode.workspace.getConfiguration("waitline", document).get("updateOnSave") === true;
      if (!wanted || !isMarkdown(document) || !vscode.workspace.isTrusted) return;
      event.waitUntil(
        reviewsOf(document).then((reviews) =>
          toTextEdits(
            document,
            reviews.flatMap(({ edit }) => edit ?? []),
          ),
        ),
      );
    }),
  );
}
