import { existsSync } from "node:fs";
import { basename, join, parse } from "node:path";
import * as vscode from "vscode";
import { refuse } from "../../errors";
import { refuseFile } from "../../files/read";
import { writeNew, writeWhole } from "../../files/write";
import type { Scenario } from "../../scenario/types";
import { nameOf } from "../editor/document";
import { editDocument } from "../editor/edit";
import type { Tasks } from "../tasks";

/** Asks where to save, starting from `name` in the workspace. */
export function askWhere(
  name: string,
  filters: Record<string, string[]>,
): Thenable<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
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

export async function readScenario(tasks: Tasks, uri: vscode.Uri): Promise<Scenario> {
  return tasks.run("parseScenario", (await vscode.workspace.openTextDocument(uri)).getText());
}

/**
 * An existing file is edited through its document, which keeps its encoding, comments and undo.
 * A new one takes the comments of the file that it is a copy of.
 */
export async function saveScenario(
  tasks: Tasks,
  uri: vscode.Uri,
  scenario: Scenario,
  copyOf?: vscode.Uri,
): Promise<void> {
  const write = (previous: string): Promise<string> =>
    tasks.run("writeScenario", { scenario, previous, json: isJson(uri) });
  if (!existsSync(uri.fsPath)) {
    const original =
      copyOf && !isJson(copyOf) ? await vscode.workspace.openTextDocument(copyOf) : undefined;
    return saveFile(uri, Buffer.from(await write(original?.getText() ?? "")));
  }

  const document = await vscode.workspace.openTextDocument(uri);
  await editDocument(document, async (previous) => {
    const text = await write(previous);
    return text === previous ? [] : [{ start: 0, end: previous.length, text }];
  });
  if (document.isDirty && !(await document.save())) {
    refuse(`${nameOf(uri)} could not be saved. The changes are waiting in its editor.`);
  }
}

function isJson(uri: vscode.Uri): boolean {
  return /\.json$/i.test(uri.path);
}

/** Saves an image beside a document, under a name that no file has, and returns that name. */
export async function saveBeside(
  document: vscode.TextDocument,
  label: string,
  png: Buffer,
): Promise<string> {
  if (document.uri.scheme !== "file") {
    refuse("Save the document first, so that the chart can go beside it.");
  }
  const { dir, name } = parse(document.fileName);
  for (let copy = 1; ; copy++) {
    const path = join(dir, `${name}-${label}${copy > 1 ? `-${copy}` : ""}.png`);
    if (await writeNew(path, png, `save ${basename(path)}`)) return basename(path);
  }
}
