import * as vscode from "vscode";
import type { Problem } from "../../errors";
import { DOCUMENTS, SCENARIO_FILES } from "./document";

/** The quick fix that gives an unknown key the name that its problem proposes. */
export function registerKeyRenaming(): vscode.Disposable {
  return vscode.languages.registerCodeActionsProvider(
    [{ pattern: SCENARIO_FILES }, DOCUMENTS].flat(),
    {
      provideCodeActions: (document, _, { diagnostics }) =>
        diagnostics.flatMap((diagnostic) => fixOf(document, diagnostic) ?? []),
    },
    { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
  );
}

function fixOf(
  document: vscode.TextDocument,
  diagnostic: vscode.Diagnostic & Pick<Problem, "fix">,
): vscode.CodeAction | undefined {
  const renaming = diagnostic.source === "Waitline" ? diagnostic.fix : undefined;
  const written = document.getText(diagnostic.range);
  // The key may be in a file that the block names, or may have changed since the check.
  if (renaming?.from !== written.replace(/^["']|["']$/g, "")) return undefined;

  const fix = new vscode.CodeAction(`Change to "${renaming.to}"`, vscode.CodeActionKind.QuickFix);
  fix.edit = new vscode.WorkspaceEdit();
  fix.edit.replace(document.uri, diagnostic.range, written.replace(renaming.from, renaming.to));
  fix.diagnostics = [diagnostic];
  fix.isPreferred = true;
  return fix;
}
