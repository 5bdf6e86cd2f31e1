import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { freshBlock, staleBlock } from "../../support/documents";
import { eventually } from "../../support/eventually";
import { diagnosed, open, replace } from "./editor";
import { useNotifications } from "./user";

const simulation = (seed) =>
  `<!-- waitline simulate\nload: 0.9\nhighFraction: 0.5\noptions: { clients: 1e8, seed: ${seed} }\n-->\n<!-- /waitline -->\n\n`;
const stored = ({ fileName }) => readFileSync(fileName, "utf8");

describe("updating on save, when time is short,", () => {
  const notifications = useNotifications();
  const setting = () => vscode.workspace.getConfiguration("waitline");
  before(() => setting().update("updateOnSave", true));
  after(() => setting().update("updateOnSave", undefined));

  it("updates what it can, and tells of what it could not check", async () => {
    const document = await open("partly.md", simulation(1) + freshBlock(0.9));
    await diagnosed(document, "unchecked");
    await replace(document, "load: 0.9 #", "load: 0.8 #");
    await document.save();
    assert.equal(stored(document), simulation(1) + freshBlock(0.8));
    await eventually(() => assert.match(notifications[0].message, /partly.md .* 1 table /));
  });

  it("offers to finish, and VS Code never gives up on it", async () => {
    // VS Code stops calling a listener that has been late more than three times.
    const document = await open("late.md", staleBlock(0.8));
    for (let round = 1; round <= 4; round++) {
      const costly = simulation(2 * round) + simulation(2 * round + 1);
      await replace(document, "<!--", `${costly}<!--`);
      await document.save();
      await eventually(() => assert.equal(notifications.length, round));
      await replace(document, costly, "");
    }
    assert.equal(stored(document).endsWith(staleBlock(0.8)), true);
    assert.deepEqual(notifications[3].buttons, ["Update tables"]);
    notifications[3].press("Update tables");
    await eventually(() => assert.equal(document.getText(), freshBlock(0.8)));

    await replace(document, "load: 0.8", "load: 0.7");
    await document.save();
    assert.equal(stored(document), freshBlock(0.7));
    assert.equal(notifications.length, 4);
  });
});
