import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { emptyBlock, freshBlock, staleBlock } from "../../support/documents";
import { eventually } from "../../support/eventually";
import { diagnosed, execute, open, replace, workers, write } from "./editor";

const POINT = "load: 0.9\nhighFraction: 0.5\n";
const naming = (path) => `<!-- waitline summary\nscenario: ${path}\n-->\n<!-- /waitline -->\n`;
const simulation = (clients) =>
  `<!-- waitline simulate\n${POINT}options: { clients: ${clients} }\n-->\n<!-- /waitline -->`;
const lensesOf = ({ uri }) => execute("vscode.executeCodeLensProvider", uri);

describe("a document with no block", () => {
  it("starts no worker when it is opened or typed in", async () => {
    const document = await open("plain.md", "# Notes\n");
    await eventually(() => assert.ok(vscode.extensions.getExtension("waitline.waitline").isActive));
    await replace(document, "Notes", "Notes on waitline");
    assert.deepEqual(await lensesOf(document), []);
    await setTimeout(1000);
    assert.equal(workers.size, 0);

    await replace(document, "\n", `\n\n${staleBlock()}`);
    await diagnosed(document, "stale");
    assert.equal(workers.size, 1);
  });
});

describe("a block", () => {
  it("that is stale gets a warning, whose quick fix updates it", async () => {
    const document = await open("stale.md", `Text\n\n${staleBlock(0.8)}`);
    const [warning] = await diagnosed(document, "stale");
    assert.equal(warning.severity, vscode.DiagnosticSeverity.Warning);
    const fixes = await execute(
      "vscode.executeCodeActionProvider",
      document.uri,
      warning.range,
      "quickfix",
    );
    const { command } = fixes.find(({ title }) => title === "Update this table");
    await execute(command.command, ...command.arguments);
    assert.equal(document.getText(), `Text\n\n${freshBlock(0.8)}`);
    await diagnosed(document);
  });

  it("with a bad input gets an error on the very value", async () => {
    const document = await open("broken.md", `Text\n\n${emptyBlock("lots")}`);
    const [error] = await diagnosed(document, "broken");
    assert.equal(error.severity, vscode.DiagnosticSeverity.Error);
    assert.equal(document.getText(error.range), "lots");
  });

  it("has two actions above it, and Update touches that block alone", async () => {
    const document = await open("lenses.md", `${staleBlock(0.8)}\n\n${staleBlock(0.7)}`);
    const commands = (await lensesOf(document)).map(({ command }) => command);
    assert.deepEqual(
      commands.map(({ title }) => title),
      ["Update", "Edit in calculator", "Update", "Edit in calculator"],
    );
    await execute(commands[2].command, ...commands[2].arguments);
    assert.equal(document.getText(), `${staleBlock(0.8)}\n\n${freshBlock(0.7)}`);
  });

  it("that would take long is left unchecked, and the others are still checked", async () => {
    const document = await open("costly.md", `${simulation(1e8)}\n\n${staleBlock()}`);
    await diagnosed(document, "unchecked", "stale");
  });

  it("cannot name a scenario outside the workspace", async () => {
    write("../outside.yaml", POINT);
    const [error] = await diagnosed(await open("escape.md", naming("../outside.yaml")), "broken");
    assert.match(error.message, /leads outside/);
  });
});

describe("Update Tables", () => {
  it("does the whole document as one undoable edit", async () => {
    const text = `${staleBlock(0.8)}\n\nBetween\n\n${staleBlock(0.7)}\n`;
    const document = await open("both.md", text);
    await execute("waitline.updateTables");
    assert.equal(document.getText(), `${freshBlock(0.8)}\n\nBetween\n\n${freshBlock(0.7)}\n`);
    await execute("undo");
    await eventually(() => assert.equal(document.getText(), text));
  });

  it("leaves a fresh document clean", async () => {
    const document = await open("fresh.md", freshBlock());
    await execute("waitline.updateTables");
    assert.deepEqual([document.isDirty, document.version], [false, 1]);
  });

  it("keeps UTF-16, its byte-order mark and CRLF", async () => {
    const bytes = (block) =>
      Buffer.from(`\uFEFFCafé\n\n${block}`.replaceAll("\n", "\r\n"), "utf16le");
    const document = await open("windows.md", bytes(staleBlock(0.8)));
    await execute("waitline.updateTables");
    await document.save();
    assert.deepEqual(readFileSync(document.fileName), bytes(freshBlock(0.8)));
  });

  it("does not overwrite an edit made while it computes", async () => {
    const document = await open(
      "busy.md",
      `Top\n\n${staleBlock(0.8)}\n\n${staleBlock(0.7)}\n\n${simulation(2e7)}`,
    );
    const updating = execute("waitline.updateTables");
    await replace(document, "Top", "A longer top");
    await replace(document, "load: 0.8", "load: 0.6");
    await updating;
    assert.ok(
      document.getText().startsWith(`A longer top\n\n${staleBlock(0.6)}\n\n${freshBlock(0.7)}\n\n`),
    );
    assert.match(document.getText(), /20,000,000 simulated clients/);
  });

  it("leaves a read-only document as it is", async () => {
    const document = await open("locked.md", staleBlock());
    chmodSync(document.fileName, 0o444);
    await execute("waitline.updateTables");
    assert.equal(document.getText(), staleBlock());
  });
});

describe("updating on save", () => {
  const setting = () => vscode.workspace.getConfiguration("waitline");
  async function saveWithLoad(name, load) {
    const document = await open(name, freshBlock(0.9));
    await replace(document, "load: 0.9", `load: ${load}`);
    await document.save();
    return readFileSync(document.fileName, "utf8");
  }
  after(() => setting().update("updateOnSave", undefined));

  it("is off by default", async () =>
    assert.equal(await saveWithLoad("off.md", 0.8), staleBlock(0.8)));

  it("is a setting", async () => {
    await setting().update("updateOnSave", true);
    assert.equal(await saveWithLoad("on.md", 0.8), freshBlock(0.8));
  });
});

describe("a scenario file", () => {
  it("gets errors as it is typed, and a way into the calculator", async () => {
    const document = await open("typed.waitline.yaml", POINT);
    await replace(document, "0.5", "half");
    const [error] = await diagnosed(document, "broken");
    assert.equal(document.getText(error.range), "half");
    assert.equal((await lensesOf(document))[0].command.title, "Open in calculator");
  });

  it("in JSON gets its keys suggested from the schema", async () => {
    const { uri } = await open("keys.waitline.json", "{  }");
    await eventually(async () => {
      const { items } = await execute(
        "vscode.executeCompletionItemProvider",
        uri,
        new vscode.Position(0, 2),
      );
      assert.ok(items.some(({ label }) => label === "serviceTime"));
    });
  });

  it("marks the tables that share it as stale, before it is even saved", async () => {
    const scenario = await open("shared.waitline.yaml", POINT);
    const document = await open("shared.md", `${naming("./shared.waitline.yaml")}\n`.repeat(2));
    await diagnosed(document, "stale", "stale");
    await execute("waitline.updateTables");
    await diagnosed(document);
    await replace(scenario, "0.9", "0.8");
    await diagnosed(document, "stale", "stale");
  });
});
