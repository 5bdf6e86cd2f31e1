import { groups } from "d3-array";
import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import { isBlock, type Review } from "../../documents/verdict";
import type { Checker } from "./checker";
import { DOCUMENTS, SCENARIO_FILES } from "./document";

/** The CodeLens actions, and the quick fix for a stale table or live value. */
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
    vscode.languages.registerCodeLensProvider(DOCUMENTS, {
      onDidChangeCodeLenses: checker.onDidCheck,
      provideCodeLenses: async (document) =>
        (await reviewsOf(document))
          .filter(({ block }) => isBlock(block) && !block.fault)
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
      DOCUMENTS,
      {
        provideCodeActions(document, _, { diagnostics }) {
          const fixable = diagnostics.filter(
            ({ source, code }) => source === "Waitline" && code !== "broken",
          );
          return groups(fixable, ({ range }) => range.start.line + 1).map(([line, onLine]) => {
            const fix = new vscode.CodeAction(
              fixTitle(checker.lastReviewsOf(document), line),
              vscode.CodeActionKind.QuickFix,
            );
            fix.command = onBlock(fix.title, "waitline.updateTables", document.uri, line);
            fix.diagnostics = onLine;
            fix.isPreferred = true;
            return fix;
          });
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}

function fixTitle(reviews: readonly Review[], line: number): string {
  const values = reviews.filter(
    ({ block, status }) => block.line === line && !isBlock(block) && status !== "fresh",
  );
  if (values.length > 1) return "Update the values on this line";
  return values.length === 1 ? "Update this value" : "Update this table";
}
