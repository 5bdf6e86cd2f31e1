import assert from "node:assert/strict";
import { waitline } from "../support/cli";
import { eventually } from "../support/eventually";
import { saved, shows, useWorkbench } from "../support/workbench";

const FLAT = "agents: 14\nserviceTime: 3 min\narrivals: 100 calls per half hour # peak\n";
const files = {
  "flat.waitline.yaml": FLAT,
  "block.md": `<!-- waitline summary\n${FLAT}-->\n<!-- /waitline -->\n`,
  "bank.md": "# Bank\n",
  "site.mdx": "# Bank\n",
};

describe("values and keys as people type them, in the installed extension", function () {
  let code;
  useWorkbench(this, { files }, (opened) => (code = opened));

  for (const [name, line] of [
    ["flat.waitline.yaml", 1],
    ["block.md", 2],
  ]) {
    it(`a hover says how a value in ${name} was read`, async () => {
      await code.openFile(name);
      // The mark on the key shows that the extension has started.
      await code.page.locator(".squiggly-error").first().waitFor();
      await code.moveCursor(line + 2, 16);
      await code.command("Show or Focus Hover");
      await shows(code.page.locator(".monaco-hover:visible"), /=\s200\san\shour/);
      await code.page.keyboard.press("Escape");
    });

    it(`a quick fix renames a key in ${name}`, async () => {
      await code.moveCursor(line, 3);
      await code.page.locator(".squiggly-error").first().waitFor();
      await code.command("Quick Fix...");
      await shows(code.page.locator(".action-widget"), /Change to "servers"/);
      await code.page.keyboard.press("Enter");
      assert.equal(await saved(code, name, /servers/), files[name].replace("agents", "servers"));
    });
  }

  it("Quick Calculation says how a value was read", async () => {
    await code.command("Waitline: Quick Calculation");
    await shows(code.page.locator(".quick-input-message"), /How many servers/);
    await code.input.fill("1k");
    await shows(code.page.locator(".quick-input-message"), /= 1000 servers/);
    await code.input.press("Enter");
    await shows(code.page.locator(".quick-input-message"), /service time/);
    await code.input.press("Escape");
  });

  it("the panel opens a flat file, and saves it flat", async () => {
    await code.command("Waitline: Update Tables");
    await saved(code, "block.md", /Mean wait/);
    await code.openFile("flat.waitline.yaml");
    await code.command("Waitline: Open in Calculator");
    await shows(code.panel.locator(".reading"), /^= 200 an hour$/);
    await code.field("Servers").fill("15");
    await code.solved();
    await code.press("Save");
    const text = await saved(code, "flat.waitline.yaml", /15/);
    assert.equal(text, FLAT.replace("agents: 14", "servers: 15"));
  });

  it("the bank's rates give a table in Markdown and in MDX, which check passes", async () => {
    await code.press("Detach");
    await code.press("Add level");
    for (const [field, text] of Object.entries({
      Servers: "8 FTE",
      "Mean service time": "3m16 per call",
      "Level 1 name": "Priority",
      "Level 1 arrivals": "27.6 calls per half hour",
      "Level 1 target": "80/20 SL",
      "Level 2 name": "Regular",
      "Level 2 arrivals": "520 per 8h shift",
      "Level 2 target": "no more than 20% wait over 2 min",
    })) {
      await code.field(field).fill(text);
    }
    await eventually(async () =>
      assert.deepEqual(await code.panel.locator(".reading").allInnerTexts(), [
        "= 8 servers",
        "= 3 min 16 s",
        "= 55.2 an hour",
        "= 80% wait at most 20 s",
        "= 65 an hour",
        "= 80% wait at most 2 min",
      ]),
    );

    const cells = (text) => text.match(/^\|.*/gm).map((row) => row.replace(/[ -]+/g, " "));
    const plain = cells(waitline(["summary", "bank.waitline.yaml", "--layout", "compact"]).stdout);
    for (const [name, opening] of [
      ["bank.md", /<!-- waitline summary/],
      ["site.mdx", /\{\/\* waitline summary/],
    ]) {
      await code.openFile(name);
      await code.moveCursorToEnd();
      await code.solved();
      await code.press("Insert table");
      assert.deepEqual(cells(await saved(code, name, opening)), plain);
    }

    const { status, stdout, stderr } = waitline(["check", "."], { cwd: code.folder });
    assert.equal(status, 0, stdout + stderr);
    const both = waitline(["check", "bank.md", "site.mdx"], { cwd: code.folder });
    assert.match(both.stdout + both.stderr, /2 fresh, 0 stale/);
  });
});
