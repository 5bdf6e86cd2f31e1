import assert from "node:assert/strict";
import { emptyBlock, freshBlock, staleBlock, statuses, update } from "../support/documents";
import { eventually } from "../support/eventually";
import { exampleText, HOSTILE_NAMES } from "../support/reports";
import { drawnChart, saved, shows, useWorkbench } from "../support/workbench";

const levels = HOSTILE_NAMES.map((name) => ({ name, arrivals: 0.01 }));
const files = {
  "twins.md": `# Twins\n\n${freshBlock(0.9)}\n\nBetween\n\n${freshBlock(0.9)}\n`,
  "empty.md": "",
  "names.md": update("<!-- waitline summary\nscenario: a.json\n-->\n<!-- /waitline -->", () =>
    JSON.stringify({ servers: 1, serviceTime: 1, levels }),
  ),
};

describe("documents and scenario files, in the installed extension", function () {
  let code;
  useWorkbench(this, { files }, (opened) => (code = opened));
  const lens = (name) => code.page.locator(".codelens-decoration a", { hasText: name });
  const toast = () => code.page.locator(".notifications-toasts");

  async function answer(question, value) {
    await shows(code.page.locator(".quick-input-message"), question);
    await code.input.fill(value);
    await code.input.press("Enter");
  }

  it("Quick Calculation checks as you type, answers, and offers a new document", async () => {
    await code.command("Waitline: Quick Calculation");
    await answer(/How many servers/, "8");
    await shows(code.page.locator(".quick-input-message"), /service time/);
    await code.input.fill("3:16");
    await answer(/3 min 16 s or 3 h 16 min/, "3 min 16 s");
    await answer(/level 1 arrive/, "55.2/h");
    await answer(/target of level 1/, "80/20");
    await answer(/level 2 arrive/, "65/h");
    await answer(/target of level 2/, "");
    await answer(/level 3 arrive/, "");
    await shows(toast(), /Level 2: mean wait 107 s/);
    await toast().getByRole("button", { name: "Insert table" }).click();
    await toast().getByRole("button", { name: "New document" }).click();
    await shows(code.page.locator(".view-lines"), /waitline\ssummary/);
    await code.command("View: Revert and Close Editor");
  });

  it("Insert Table takes a report and a scenario file, without opening the panel", async () => {
    await code.openFile("empty.md");
    await code.command("Waitline: Insert Table");
    await code.page.getByPlaceholder("Which table?").waitFor();
    await code.pick("Staffing");
    await code.page.getByPlaceholder("For which scenario?").waitFor();
    await code.pick("triage.waitline.yaml");
    await saved(
      code,
      "empty.md",
      /^<!-- waitline staff\nscenario: .\/triage.waitline.yaml\n-->\n[^]*You need 14 servers/,
    );
    assert.equal(await code.page.locator("iframe.webview").count(), 0);
  });

  it("Edit in calculator writes back to the same block, after the text has moved", async () => {
    await code.openFile("twins.md");
    await eventually(async () => assert.equal(await lens("Edit in calculator").count(), 2));
    await lens("Edit in calculator").nth(1).click();
    await code.field("Load (r)").fill("0.7");
    await code.openFile("twins.md");
    await code.moveCursor(1, 8);
    await code.page.keyboard.type("\n\nWords that move it.");
    await code.press("Update block");
    const text = await saved(code, "twins.md", /load: 0.7/);
    assert.equal(
      text,
      `# Twins\n\nWords that move it.\n\n${freshBlock(0.9)}\n\nBetween\n\n${freshBlock(0.7)}\n`,
    );
  });

  it("a scenario file opens in the calculator, and saving keeps its comments", async () => {
    await code.press("Open…");
    await code.answerDialog("bank.waitline.yaml");
    await shows(code.panel.locator(".link"), /Editing bank.waitline.yaml/);
    await code.field("Servers").fill("11");
    await code.press("Save");
    const changed = exampleText("bank").replace("servers: 8", "servers: 11");
    assert.equal(await saved(code, "bank.waitline.yaml", /servers: 11/), changed);
    await code.press("Save as…");
    await code.answerDialog("copy.waitline.yaml");
    assert.equal(await saved(code, "copy.waitline.yaml", /servers: 11/), changed);
  });

  it("saving does not overwrite what was typed in the file meanwhile", async () => {
    await code.openFile("copy.waitline.yaml");
    await code.moveCursor(9, 12);
    await code.page.keyboard.type("0");
    await code.field("Servers").fill("12");
    await code.press("Save");
    await shows(toast(), /copy.waitline.yaml has changed since it was loaded/);
    await saved(code, "copy.waitline.yaml", /servers: 110\n/);
    await code.command("Notifications: Clear All Notifications");
  });

  it("a block that names a scenario file writes its changes to that file", async () => {
    await code.openFile("empty.md");
    await lens("Edit in calculator").first().click();
    await shows(code.panel.locator(".link"), /triage.waitline.yaml/);
    await code.field("Mean service time").fill("30 min");
    await code.press("Update block");
    const text = await saved(code, "empty.md", /scenario: [^]*You need (?!14)/);
    const scenario = await saved(
      code,
      "triage.waitline.yaml",
      /^# Illustrative[^]*serviceTime: 30 min/,
    );
    assert.deepEqual(
      statuses(text, () => scenario),
      ["fresh"],
    );
  });

  it("Open Example shows each example", async () => {
    const EXAMPLES = {
      "CI runners": /Nightly/,
      "Five triage levels": /Resuscitation/,
      "The paper's critical point": /High\s+Low/,
      "Bank call centre": /Regular/,
    };
    for (const [example, levels] of Object.entries(EXAMPLES)) {
      await code.openExample(example);
      await shows(code.panel.locator("thead"), levels);
    }
  });

  it("the side bar shows the calculator's scenario, or the block under the cursor as it is typed", async () => {
    const sideBar = (pattern) => shows(code.sideBar.locator("main"), pattern);
    await code.command("View: Close All Editors");
    await code.command("View: Show Waitline");
    await sideBar(/The calculator[^]*With 8 servers/);
    await drawnChart(code.sideBar);

    await code.openFile("twins.md");
    await code.moveCursor(6, 10);
    await sideBar(/twins.md[^]*load of 90%/);
    await code.page.keyboard.type("5");
    await sideBar(/load of 95%/);
    await code.page.keyboard.type("x");
    await sideBar(/Out of date. load "0.95x" is not a number[^]*load of 95%/);

    await code.openFile("triage.waitline.yaml");
    await sideBar(/triage.waitline.yaml[^]*Resuscitation/);
  });

  it("the snippet writes a scenario that solves", async () => {
    await code.page.keyboard.press("ControlOrMeta+a");
    await code.page.keyboard.press("Delete");
    await code.command("Snippets: Insert Snippet");
    await code.page.getByPlaceholder("Select a snippet").waitFor();
    await code.pick("waitline");
    await shows(code.sideBar.locator("main"), /With 8 servers[^]*Regular/);
  });

  it("the preview shows a level's name as text", async () => {
    await code.openFile("names.md");
    await code.command("Markdown: Open Preview");
    const preview = code.webview("iframe.webview[src*='markdown']");
    await eventually(async () =>
      assert.deepEqual(await preview.locator("td:first-child").allInnerTexts(), HOSTILE_NAMES),
    );
  });

  it("Open Manual shows the packaged manual, and its links lead on", async () => {
    await code.command("File: Save All Files");
    await code.page.locator(".tab.dirty").first().waitFor({ state: "detached" });
    await code.command("View: Close All Editor Groups");
    await code.command("Waitline: Open Manual");
    const preview = code.webview("iframe.webview[src*='markdown']");
    await shows(preview.locator("h1"), /^Waitline manual$/);
    await preview.getByRole("link", { name: "Scenarios", exact: true }).click();
    await shows(preview.locator("h1"), /^Scenarios$/);
  });

  it("the extension's page has no image or link that points nowhere", async () => {
    await code.command("View: Show Extensions");
    await code.page.locator(".extension-list-item", { hasText: "Waitline" }).first().click();
    const page = code.webview("iframe.webview:not([src*='markdown']):not([src*='waitline'])");
    await shows(page.locator("body"), /Waitline: Open Manual/);
    const dead = "img:not([src^='https:']), a:not([href^='https:'], [href^='#'])";
    assert.equal(await page.locator(dead).count(), 0);
  });
});

describe("in an untrusted workspace", function () {
  let code;
  const settings = {
    "waitline.updateOnSave": true,
    "files.autoSave": "off",
    "files.readonlyInclude": { "**/locked.md": true },
  };
  const files = {
    "a.md": staleBlock(0.8),
    "locked.md": emptyBlock(),
    ".vscode/settings.json": JSON.stringify(settings),
  };
  useWorkbench(this, { files, restricted: true }, (opened) => (code = opened));

  it("tables are checked, and saving does not update them", async () => {
    await shows(code.page.locator(".statusbar"), /Restricted Mode/);
    await code.openFile("a.md");
    await code.page.locator(".squiggly-warning").waitFor();
    await code.moveCursorToEnd();
    await code.page.keyboard.type("\nSaved");
    assert.deepEqual(statuses(await saved(code, "a.md", /Saved/)), ["stale"]);
  });

  it("Update Tables and the calculator work", async () => {
    await code.command("Waitline: Update Tables");
    assert.equal(
      await saved(code, "a.md", /0.8 # a note[^]*0.4(?!05)/),
      `${freshBlock(0.8)}\nSaved`,
    );
    await code.command("Waitline: Open Calculator");
    await drawnChart(code.panel);
  });

  it("a document that is marked read-only gives a message, and the table is not lost", async () => {
    await code.openFile("locked.md");
    await code.press("Insert table");
    await shows(code.page.locator(".notifications-toasts"), /locked.md .*read-only/);
    await eventually(async () =>
      assert.doesNotMatch(await code.page.locator(".view-lines").innerText(), /summary/),
    );
    await code.page.getByRole("button", { name: "Copy instead" }).click();
    await eventually(async () =>
      assert.match(
        await code.page.evaluate("navigator.clipboard.readText()"),
        /^<!-- waitline summary/,
      ),
    );
  });
});
