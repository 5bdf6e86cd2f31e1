import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../../support/eventually";
import { execute, open, workers } from "./editor";

const panels = () =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof vscode.TabInputWebview);

describe("the calculator", () => {
  it("has the commands that others may call", async () => {
    const commands = (await vscode.commands.getCommands()).filter((id) =>
      id.startsWith("waitline."),
    );
    for (const name of [
      "open",
      "quick",
      "insertTable",
      "insertValue",
      "updateTables",
      "rewriteTables",
      "openExample",
      "openInCalculator",
      "replayLog",
    ]) {
      assert.ok(commands.includes(`waitline.${name}`), name);
    }
  });

  it("opens once, beside the editor", async () => {
    await open("beside.md", "# Plan\n");
    await execute("waitline.open");
    await execute("waitline.open");
    await eventually(() =>
      assert.deepEqual(
        panels().map(({ group }) => group.viewColumn),
        [2],
      ),
    );
    await vscode.window.tabGroups.close(panels());
  });

  it("leaves nothing running when it is closed in mid-computation", async () => {
    const { uri } = await open(
      "long.md",
      "<!-- waitline simulate\nload: 0.9\nhighFraction: 0.5\noptions: { clients: 1e8 }\n-->\n<!-- /waitline -->",
    );
    await execute("vscode.executeCodeLensProvider", uri);
    const others = new Set(workers);
    const messages = [];
    process.on("worker", (worker) => worker.on("message", ({ type }) => messages.push(type)));
    await execute("waitline.openInCalculator", uri, 1);
    await eventually(() => assert.ok(messages.includes("progress")));

    await vscode.window.tabGroups.close(panels());
    await eventually(() => assert.ok([...workers].every((worker) => others.has(worker))));
    assert.equal(messages.at(-1), "progress");
  });
});
