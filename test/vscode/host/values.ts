import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { freshBlock } from "../../support/documents";
import { eventually } from "../../support/eventually";
import { diagnosed, execute, open, replace, write } from "./editor";
import { answering, useNotifications } from "./user";

const pool = (servers) => `servers: ${servers}\nserviceTime: 1 min\nlevels: [{ arrivals: 30/h }]\n`;
const value = (file, text, measure = "servers") =>
  `<span data-waitline="from: ./${file}, measure: ${measure}">${text}</span>`;

describe("a live value", () => {
  const notifications = useNotifications();

  it("goes stale with its file, has a quick fix and a hover, and has no CodeLens", async () => {
    write("desk.waitline.yaml", pool(1));
    const document = await open("desk.md", `We have ${value("desk.waitline.yaml", 3)}.\n`);
    const [{ range }] = await diagnosed(document, "stale");
    assert.deepEqual(await execute("vscode.executeCodeLensProvider", document.uri), []);
    const [hover] = await execute("vscode.executeHoverProvider", document.uri, range.start);
    assert.match(hover.contents[0].value, /Number.*servers.*desk/);

    const fixes = await execute(
      "vscode.executeCodeActionProvider",
      document.uri,
      range,
      "quickfix",
    );
    const { command } = fixes.find(({ title }) => title === "Update this value");
    await execute(command.command, ...command.arguments);
    assert.equal(document.getText(), `We have ${value("desk.waitline.yaml", 1)}.\n`);
    await diagnosed(document);

    const source = await vscode.workspace.openTextDocument(
      vscode.Uri.joinPath(document.uri, "../desk.waitline.yaml"),
    );
    await replace(source, "servers: 1", "servers: 2");
    await diagnosed(document, "stale");
    await source.save();
  });

  it("is updated by Update Tables, which tells of a broken one and leaves it", async () => {
    write("two.waitline.yaml", pool(2));
    const text = (servers) =>
      `${value("two.waitline.yaml", servers)} ${value("two.waitline.yaml", 7, "luck")}`;
    const document = await open("good-and-broken.md", text(9));
    await execute("waitline.updateTables");
    assert.equal(document.getText(), text(2));
    assert.match(notifications[0].message, /^The value at line 1 is left as it is. "luck"/);
  });

  it("is updated on save", async () => {
    const setting = vscode.workspace.getConfiguration("waitline");
    write("four.waitline.yaml", pool(4));
    const document = await open("saved.md", `Text ${value("four.waitline.yaml", 9)}`);
    await diagnosed(document, "stale");
    await setting.update("updateOnSave", true);
    try {
      await replace(document, "Text", "Only");
      await document.save();
    } finally {
      await setting.update("updateOnSave", undefined);
    }
    assert.equal(readFileSync(document.fileName, "utf8"), `Only ${value("four.waitline.yaml", 4)}`);
  });

  it("is inserted from a block, which gets an id in the same undo", async () => {
    const before = `${freshBlock(0.9)}\n\nThe load is .\n`;
    const document = await open("new-value.md", before);
    const cursor = document.positionAt(before.length - 2);
    vscode.window.activeTextEditor.selection = new vscode.Selection(cursor, cursor);
    await answering([/^Queue block/, /^Load/], () => execute("waitline.insertValue"));
    assert.match(
      document.getText(),
      /id: queue[^]*is <span data-waitline="from: queue, measure: load">90%<\/span>.\n$/,
    );
    await execute("undo");
    await eventually(() => assert.equal(document.getText(), before));
  });
});

describe("Rewrite Tables", () => {
  useNotifications();

  it("gives true blocks of an earlier release today's layout, in one undo", async () => {
    const { extensionUri } = vscode.extensions.getExtension("waitline.waitline");
    const fixture = vscode.Uri.joinPath(extensionUri, "test/fixtures/blocks-v1.md");
    const before = readFileSync(fixture.fsPath, "utf8").match(
      /<!-- waitline queue[^]*?\/waitline -->/,
    )[0];
    const document = await open("earlier.md", before);
    await execute("waitline.updateTables");
    assert.equal(document.getText(), before);
    await execute("waitline.rewriteTables");
    assert.notEqual(document.getText(), before);
    await execute("undo");
    await eventually(() => assert.equal(document.getText(), before));
  });
});
