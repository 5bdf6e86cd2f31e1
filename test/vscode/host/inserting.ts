import assert from "node:assert/strict";
import * as vscode from "vscode";
import { statuses } from "../../support/documents";
import { eventually } from "../../support/eventually";
import { diagnosed, execute, open, replace, write } from "./editor";
import { calculator, useNotifications } from "./user";

describe("inserting a table", () => {
  const notifications = useNotifications();
  const messages = () => notifications.map(({ message }) => message);
  const isActive = ({ uri }) =>
    eventually(() => assert.equal(vscode.window.activeTextEditor.document.uri.path, uri.path));

  async function insert() {
    const panel = await calculator();
    let isDone = false;
    void panel.press("insertTable").then(() => (isDone = true));
    await eventually(() => assert.ok(isDone || notifications.length > 0));
  }

  async function openBystander(name) {
    const editor = await vscode.window.showTextDocument(write(name, "# Other\n"), {
      preview: false,
    });
    return editor.document;
  }

  async function openNotebook(name) {
    const cells = [{ cell_type: "markdown", metadata: {}, source: ["# Plan"] }];
    const json = JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 2 });
    const notebook = await vscode.workspace.openNotebookDocument(write(name, json));
    await vscode.window.showNotebookDocument(notebook);
    return notebook.cellAt(0).document;
  }

  it("with no document open goes at the end of one that is chosen", async () => {
    const { showOpenDialog } = vscode.window;
    const uri = write("chosen.md", "# Chosen\n\nLast words.\n");
    await execute("workbench.action.closeAllEditors");
    vscode.window.showOpenDialog = async () => [uri];
    try {
      await insert();
      notifications[0].press("Choose one…");
      const document = await vscode.workspace.openTextDocument(uri);
      await eventually(() => assert.match(document.getText(), /Last words.\n+<!-- waitline/));
    } finally {
      vscode.window.showOpenDialog = showOpenDialog;
    }
  });

  it("from a diff goes into the file that is being compared", async () => {
    const other = await openBystander("beside-diff.md");
    const uri = write("after.md", "# After\n");
    await execute("vscode.diff", write("before.md", "# Before\n"), uri);
    await isActive({ uri });
    await insert();
    assert.equal(other.getText(), "# Other\n");
    assert.deepEqual(statuses((await vscode.workspace.openTextDocument(uri)).getText()), ["fresh"]);
    assert.deepEqual(messages(), []);
  });

  it("goes into the Markdown cell that is being edited, where it is checked", async () => {
    const cell = await openNotebook("edited.ipynb");
    await execute("notebook.cell.edit");
    await isActive(cell);
    await insert();
    assert.deepEqual(messages(), []);
    assert.deepEqual(statuses(cell.getText()), ["fresh"]);
    await replace(cell, "\n-->", "\nnonsense: 1\n-->");
    await diagnosed(cell, "broken");
  });

  it("goes at the end of a selected Markdown cell that is only shown", async () => {
    const other = await openBystander("beside-notebook.md");
    const cell = await openNotebook("shown.ipynb");
    await insert();
    assert.equal(other.getText(), "# Other\n");
    assert.match(cell.getText(), /^# Plan\n\n<!-- waitline/);
  });

  it("leaves a block the options that the panel does not show, and all its columns", async () => {
    const options = "options: { id: a, label: tbl-a, only: table }";
    const block = `<!-- waitline queue\nload: 0.9\nhighFraction: 0.5\n${options}\n-->\n<!-- /waitline -->\n`;
    const document = await open("kept.md", block);
    const panel = await calculator("waitline.openInCalculator", document.uri, 1);
    await panel.type({ load: "0.8" });
    await panel.press("writeBack");
    assert.ok(document.getText().includes(`load: 0.8\nhighFraction: 0.5\n${options}\n`));
    assert.match(document.getText(), /PMF.*CDF.*tail/);
    assert.deepEqual(statuses(document.getText()), ["fresh"]);
  });

  it("warns if a check of the folder would pass the file over", async () => {
    const text = await open("notes.txt", "Notes\n");
    const document = await vscode.languages.setTextDocumentLanguage(text, "markdown");
    await insert();
    assert.deepEqual(statuses(document.getText()), ["fresh"]);
    assert.match(messages().join(), /waitline check.* notes\.txt/);
  });
});
