import { basename, join, parse } from "node:path";
import * as vscode from "vscode";
import { refuse } from "../../errors";
import { refuseFile } from "../../files/read";
import { writeNew, writeWhole } from "../../files/write";
import { fileOf, nameOf } from "../editor/document";

/** Where a dialog starts. A workspace may have no folders. */
export function firstFolder(): vscode.Uri | undefined {
  return vscode.workspace.workspaceFolders?.at(0)?.uri;
}

/** Asks where to save, starting from `name` in the workspace. */
export function askWhere(
  name: string,
  filters: Record<string, string[]>,
): Thenable<vscode.Uri | undefined> {
  const folder = firstFolder();
  return vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters,
  });
}

/** On a disk it writes all or nothing. Elsewhere, that is up to the workspace's provider. */
export async function saveFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
  const action = `save ${nameOf(uri)}`;
  if (uri.scheme === "file") return writeWhole(uri.fsPath, content, action);
  await vscode.workspace.fs
    .writeFile(uri, content)
    .then(undefined, (error: unknown) => refuseFile(action, error));
}

/** Saves an image beside a document, under a name that no file has, and returns that name. */
export async function saveBeside(
  document: vscode.TextDocument,
  label: string,
  png: Buffer,
): Promise<string> {
  const file = fileOf(document);
  if (file.scheme !== "file") {
    refuse("Save the document first, so that the chart can go beside it.");
  }
  const { dir, name } = parse(file.fsPath);
  for (let copy = 1; ; copy++) {
    const path = join(dir, `${name}-${label}${copy > 1 ? `-${copy}` : ""}.png`);
    if (await writeNew(path, png, `save ${basename(path)}`)) return basename(path);
  }
}
