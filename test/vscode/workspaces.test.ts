import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { shows, useWorkbench } from "../support/workbench";

describe("a Windows-1252 scenario, and a workspace with no folders", function () {
  let code;
  const files = { "none.code-workspace": '{ "folders": [] }' };
  useWorkbench(this, { files }, (opened) => (code = opened));
  const file = (name) => eventually(() => readFileSync(join(code.folder, name), "utf8"));

  it("the side bar reads its letters", async () => {
    const text = "title: Café\nload: 0.9\nhighFraction: 0.5\n";
    writeFileSync(join(code.folder, "western.waitline.yaml"), text, "latin1");
    await code.command("View: Show Waitline");
    await code.openFile("western.waitline.yaml");
    await shows(code.sideBar.locator("main"), /western.waitline.yaml[^]*Café/);
  });

  it("with no folders, Save CSV, Save as and Open work", async () => {
    const address = new URL(code.page.url());
    address.search = `workspace=${encodeURIComponent(join(code.folder, "none.code-workspace"))}`;
    await code.page.goto(address.href);
    await code.page.getByText("You have not yet added a folder").waitFor();
    await code.command("Waitline: Open Calculator");
    await code.solved();

    await code.press("Save CSV");
    await code.answerDialog("summary.csv");
    assert.match(await file("summary.csv"), /Regular/);
    await code.press("Save as…");
    await code.answerDialog("new.waitline.yaml");
    assert.match(await file("new.waitline.yaml"), /servers: 8/);
    await shows(code.panel.locator(".link"), /Editing new.waitline.yaml/);
    await code.press("Open…");
    await code.answerDialog("triage.waitline.yaml");
    await shows(code.panel.locator(".link"), /Editing triage.waitline.yaml/);
  });
});
