import { stat } from "node:fs/promises";
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import type { Edit } from "../../documents/review";
import { refuse } from "../../errors";
import type { Snapshot } from "../worker/block-jobs";

export const SCENARIO_FILES = "**/*.waitline.{yaml,yml,json}";

export function isMarkdown(document: vscode.TextDocument): boolean {
  return document.languageId === "markdown";
}

export function isScenarioFile({ path }: vscode.Uri): boolean {
  return /\.waitline\.(ya?ml|json)$/i.test(path);
}

export function nameOf(uri: vscode.Uri): string {
  return basename(uri.fsPath);
}

export function endingOf(document: vscode.TextDocument): string {
  return document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
}

/** All that a worker needs to read a document's blocks. */
export function snapshotOf(document: vscode.TextDocument): Snapshot {
  const { uri } = document;
  const text = document.getText();
  const open = vscode.workspace.textDocuments
    .filter((other) => other.uri.scheme === "file" && /\.(ya?ml|json)$/i.test(other.fileName))
    .filter((other) => other.isDirty && text.includes(nameOf(other.uri)))
    .map((other) => [other.uri.fsPath, other.getText()] as const);
  const whereabouts = {
    path: uri.scheme === "file" ? uri.fsPath : undefined,
    root: vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath),
    open: Object.fromEntries(open),
  };
  return { uri: uri.toString(), text, whereabouts };
}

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
  if (await isReadOnly(document.uri)) {
    refuse(`${nameOf(document.uri)} is read-only, so it is left as it is.`);
  }
  for (let tries = 0; tries < 10; tries++) {
    const { version } = document;
    const edits = await plan(document.getText());
    if (document.version !== version) continue;
    const change = new vscode.WorkspaceEdit();
    change.set(document.uri, toTextEdits(document, edits));
    if (edits.length === 0 || (await vscode.workspace.applyEdit(change))) return edits;
  }
  return refuse(
    `${nameOf(document.uri)} could not be edited. It may be read-only, or still changing.`,
  );
}

async function isReadOnly(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === "untitled") return false;
  if (uri.scheme !== "file") return vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== true;
  return stat(uri.fsPath).then(
    ({ mode }) => (mode & 0o222) === 0,
    () => false,
  );
}
