import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import * as vscode from "vscode";
import { eventually } from "../../support/eventually";

export const execute = vscode.commands.executeCommand;

/** The workers that are running in this extension host. */
export const workers = new Set();
process.on("worker", (worker) => {
  workers.add(worker);
  worker.once("exit", () => workers.delete(worker));
});

export function write(name, content) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  writeFileSync(uri.fsPath, content);
  return uri;
}

export async function open(name, content) {
  return (await vscode.window.showTextDocument(write(name, content))).document;
}

export async function replace(document, from, to) {
  const start = document.getText().indexOf(from);
  const edit = new vscode.WorkspaceEdit();
  const range = new vscode.Range(
    document.positionAt(start),
    document.positionAt(start + from.length),
  );
  edit.replace(document.uri, range, to);
  assert.ok(start >= 0 && (await vscode.workspace.applyEdit(edit)));
}

/** Waits until a document's diagnostics have these codes, and returns them. */
export function diagnosed({ uri }, ...codes) {
  return eventually(() => {
    const ours = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "Waitline");
    assert.deepEqual(
      ours.map(({ code }) => code),
      codes,
    );
    return ours;
  });
}
