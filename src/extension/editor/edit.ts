import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import type { Edit } from "../../documents/verdict";
import { refuse } from "../../errors";
import { fileOf, isCell, nameOf } from "./document";

export function toTextEdits(
  document: vscode.TextDocument,
  edits: readonly Edit[],
): vscode.TextEdit[] {
  return edits.map(({ start, end, text }) =>
    vscode.TextEdit.replace(
      new vscode.Range(document.positionAt(start), document.positionAt(end)),
      text,
    ),
  );
}

/**
 * Applies the edits that `plan` makes for the document's text, as one undoable step. If the text
 * changes while they are being planned, they are planned again.
 */
export async function editDocument(
  document: vscode.TextDocument,
  plan: (text: string) => Promise<readonly Edit[]>,
): Promise<readonly Edit[]> {
  if (await isReadOnly(fileOf(document))) refuseReadOnly(document);
  for (let tries = 0; tries < 10; tries++) {
    const { version } = document;
    const edits = await plan(document.getText());
    if (document.version !== version) continue;
    if (edits.length === 0 || (await applyLastingly(document, edits))) return edits;
  }
  return refuse(
    `${nameOf(document.uri)} could not be edited. It may be read-only, or still changing.`,
  );
}

/**
 * A document that a setting makes read-only takes an edit, but can never save it. No API tells of
 * that, except that the document does not turn dirty. The edit is then taken back.
 */
async function applyLastingly(
  document: vscode.TextDocument,
  edits: readonly Edit[],
): Promise<boolean> {
  const before = document.getText();
  const dirtiness = [document.isDirty];
  const listener = vscode.workspace.onDidChangeTextDocument(() => dirtiness.push(document.isDirty));
  const applied = await apply(document, edits).finally(() => void listener.dispose());
  const after = document.getText();
  const turnsDirty = !document.isUntitled && !isCell(document.uri);
  if (after === before || !turnsDirty || dirtiness.includes(true)) return applied;
  await apply(document, [{ start: 0, end: after.length, text: before }]);
  return refuseReadOnly(document);
}

async function apply(document: vscode.TextDocument, edits: readonly Edit[]): Promise<boolean> {
  const change = new vscode.WorkspaceEdit();
  change.set(document.uri, toTextEdits(document, edits));
  return vscode.workspace.applyEdit(change);
}

export function refuseReadOnly({ uri }: vscode.TextDocument): never {
  return refuse(`${nameOf(uri)} is read-only, so it is left as it is.`);
}

/** Whether the settings `files.readonlyInclude` and `files.readonlyExclude` lock a document. */
export function isLockedBySetting(document: vscode.TextDocument): boolean {
  const settings = vscode.workspace.getConfiguration("files", document);
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  const isNamedIn = (setting: string): boolean =>
    Object.entries(settings.get<Record<string, boolean>>(setting, {}))
      .filter(([, isOn]) => isOn)
      .flatMap(([glob]) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
      .some((pattern) => vscode.languages.match({ pattern }, document) > 0);
  return isNamedIn("readonlyInclude") && !isNamedIn("readonlyExclude");
}

async function isReadOnly(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === "untitled") return false;
  if (uri.scheme !== "file") return vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== true;
  return stat(uri.fsPath).then(
    ({ mode }) => (mode & 0o222) === 0,
    () => false,
  );
}
