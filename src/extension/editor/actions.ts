import * as vscode from "vscode";
import { mayHoldBlock } from "../../documents/marker";
import type { Review } from "../../documents/verdict";
import type { Checker } from "./checker";
import { DOCUMENTS, SCENARIO_FILES } from "./document";

/** The CodeLens actions, and the quick fix for a stale table. */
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
      DOCUMENTS,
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
  );
}
