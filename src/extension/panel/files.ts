import { lstatSync } from "node:fs";
import { join, parse } from "node:path";
import * as vscode from "vscode";
import { refuse } from "../../errors";
import { refuseInput, type InputFile } from "../../files/identity";
import { DATA_EXTENSIONS, refuseFile } from "../../files/read";
import { writeWhole } from "../../files/write";
import { fileOf, nameOf } from "../editor/document";

export const SCENARIO_FILTER = { "Waitline scenario": ["yaml", "yml", "json"] };

/** Where a dialog starts. A workspace may have no folders. */
export function firstFolder(): vscode.Uri | undefined {
  return vscode.workspace.workspaceFolders?.at(0)?.uri;
}

/** Asks where to save, starting from `name` in the workspace. It refuses any of the `inputs`. */
export async function askWhere(
  name: string,
  filters: Record<string, string[]>,
  inputs: readonly InputFile[],
): Promise<vscode.Uri | undefined> {
  const folder = firstFolder();
  const uri = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters,
  });
  if (uri?.scheme === "file") refuseInput(uri.fsPath, inputs, nameOf(uri));
  return uri;
}

/** On a disk it writes all or nothing. Elsewhere, that is up to the workspace's provider. */
export async function saveFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
  const action = `save ${nameOf(uri)}`;
  if (uri.scheme === "file") return writeWhole(uri.fsPath, content, action);
  await vscode.workspace.fs
    .writeFile(uri, content)
    .then(undefined, (error: unknown) => refuseFile(action, error));
}

/** A name for a chart beside a document, which no file and no other block has. */
export function chartNameFor(document: vscode.TextDocument, label: string): string {
  const file = fileOf(document);
  if (file.scheme !== "file") {
    refuse("Save the document first, so that the chart can go beside it.");
  }
  const { dir, name } = parse(file.fsPath);
  for (let copy = 1; ; copy++) {
    const chart = `${name}-${label}${copy > 1 ? `-${copy}` : ""}.svg`;
    const isTaken =
      lstatSync(join(dir, chart), { throwIfNoEntry: false }) ?? document.getText().includes(chart);
    if (!isTaken) return `./${chart}`;
  }
}

/** Asks for a log or a forecast. */
export async function askForData(title: string): Promise<vscode.Uri | undefined> {
  const filters = { "Tables and records": DATA_EXTENSIONS, "All files": ["*"] };
  return (await vscode.window.showOpenDialog({ title, defaultUri: firstFolder(), filters }))?.at(0);
}

/** A log may be far too large to pass through VS Code, so it is read from its disk. */
export function pathOnDisk(uri: vscode.Uri): string {
  return uri.scheme === "file"
    ? uri.fsPath
    : refuse(`${nameOf(uri)} is not on a disk. Save a copy of it first.`);
}
