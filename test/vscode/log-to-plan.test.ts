import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { waitline } from "../support/cli";
import { eventually } from "../support/eventually";
import { drawnChart, saved, shows, useWorkbench } from "../support/workbench";

describe("from a log to a day's plan in a document", function () {
  let code;
  const files = {
    "plan.md": "",
    "dates.csv": "when,wait,talk\n03/04/2025 9:00,5,60\n04/04/2025 9:10,0,90\n",
  };
  useWorkbench(this, { files }, (opened) => (code = opened));
  const headline = (pattern) => shows(code.panel.locator(".headline"), pattern);
  const path = (name) => join(code.folder, name);
  const check = () => waitline(["check", "plan.md"], { cwd: code.folder });

  it("asks about dates with two readings, over the log's first rows", async () => {
    await code.openFile("plan.md");
    await code.rightClick("dates.csv", "Waitline: Measure a Log");
    await shows(code.panel.getByRole("status"), /day or its month first/);
    await shows(code.panel.locator(".first-rows"), /03\/04\/2025/);
    await code.choose("Dates", "day first");
    await headline(/too few rows/);
  });

  it("measures a log that is right-clicked, and shows each guess", async () => {
    await code.rightClick("calls.csv", "Waitline: Measure a Log");
    await headline(/The model fits this log[^]*servers, 5, is inferred/);
    await shows(code.panel.locator(".summary"), /wait from Wait \(s\)/);
    assert.equal(await code.panel.getByRole("combobox").count(), 0);
    await code.unfold("How it is read");
    await shows(code.panel.locator("[data-option=wait] .field"), /^Wait\s+\(guess\)\s+Wait \(s\)/);
    await drawnChart(code.panel);
    await code.unfold("Time window");
    await code.field("Hours").fill("9:00-13:00");
    await headline(/09:00 to 13:00/);
    await code.solved();
  });

  it("inserts a block that names the log, and saves a scenario and a forecast", async () => {
    await code.press("Insert table");
    await saved(code, "plan.md", /waitline fit\noptions: { log: .\/calls.csv, hours: 9:00-13:00 }/);
    for (const [button, name, pattern] of [
      ["Save scenario…", "mine.waitline.yaml", /^# Measured by Waitline from calls.csv/],
      ["Save forecast…", "week.csv", /^\uFEFFstart,Priority,Regular/],
    ]) {
      await code.press(button);
      await code.answerDialog(name);
      await eventually(() => assert.match(readFileSync(path(name), "utf8"), pattern));
    }
  });

  it("does not save a forecast over the log itself", async () => {
    const log = readFileSync(path("calls.csv"), "utf8");
    await code.press("Save forecast…");
    await code.answerDialog("calls.csv", { replace: true });
    await shows(code.page.locator(".notifications-toasts"), /calls.csv is the log itself/);
    assert.equal(readFileSync(path("calls.csv"), "utf8"), log);
    await code.command("Notifications: Clear All Notifications");
  });

  it("takes up the scenario in one press, and plans from that forecast", async () => {
    await code.panel.locator(".headline").waitFor();
    await code.solved();
    await code.press("Use in calculator");
    await code.field("Level 2 target").fill("80% within 30 s");
    await code.showTab("Plan");
    await shows(code.panel.locator(".file"), /week.csv/);
    await code.solved();
    assert.equal(
      await code.panel.getByRole("textbox", { name: /^Servers|arrivals$|share$/ }).count(),
      0,
    );
    await code.choose("Period", "A typical day");
    await headline(/^By simulation, the plan peaks at \d+ servers at \d\d:\d\d/);
    await code.solved();
    await code.press("Insert chart");
    await saved(code, "plan.md", /forecast: .\/week.csv[^]*!\[Chart.*plan-plan.svg/);
    await code.press("Insert table");
    await saved(code, "plan.md", /plan-plan.svg[^]*forecast: .\/week.csv[^]*\| 08:00/);
    assert.equal(check().status, 0);
  });

  it("carries pasted cells inside a block, and can cancel a long plan", async () => {
    await code.press("Paste cells instead");
    await code
      .field("Or paste cells from a spreadsheet")
      .fill("\tMon\n8:00\t200000\n9:00\t300000\n");
    await headline(/^With each interval by itself, the plan/);
    await code.press("Cancel");
    await code.field("Or paste cells from a spreadsheet").fill("\tMon\n8:00\t40\n9:00\t70\n");
    await code.tick("Each interval by itself");
    await headline(/peaks at \d servers/);
    await code.field("Level 1 share").fill("25%");
    await eventually(async () =>
      assert.equal(await code.field("Level 2 share").inputValue(), "75%"),
    );
    await code.solved();
    await code.press("Insert table");
    await saved(code, "plan.md", /cells: "\\tMon\\n8:00\\t40/);
    assert.equal(check().status, 0);
  });

  it("leads from a log that does not fit to a number of runners, and inserts the chart", async () => {
    await code.rightClick("ci-jobs.csv", "Waitline: Measure a Log");
    await headline(/^The model does not fit/);
    await code.unfold("Time window");
    await code.field("Days").fill("Mon-Fri");
    await code.solved();
    await code.press("Replay this log");
    await code.press("“Target”");
    await code.field("Target").and(code.panel.locator(":focus")).fill("90% within 1 min");
    await headline(/You need 8 servers/);
    await code.press("Insert chart");
    await saved(code, "plan.md", /waitline replay\n[^]*ci-jobs.csv[^]*Mon-Fri[^]*plan-replay.svg/);
    assert.equal(check().status, 0);
  });

  it("warns of a chart that has gone, redraws it, and keeps it through the calculator", async () => {
    const block =
      "<!-- waitline queue\nload: 0.9\nhighFraction: 0.5\noptions: { chart: ./q.svg }\n-->\n<!-- /waitline -->\n";
    writeFileSync(path("chart.md"), block);
    waitline(["update", "chart.md"], { cwd: code.folder });
    const before = readFileSync(path("q.svg"), "utf8");
    await code.page.getByRole("treeitem", { name: "chart.md" }).waitFor();
    await code.openFile("chart.md");
    rmSync(path("q.svg"));
    await code.page.locator(".squiggly-warning").first().waitFor();
    await code.command("Waitline: Update Tables");
    await eventually(() => assert.equal(readFileSync(path("q.svg"), "utf8"), before));

    await code.moveCursor(2);
    await code.command("Waitline: Open in Calculator");
    await code.field("Load (r)").fill("0.5");
    await headline(/at most 4 for/);
    await code.press("Update block");
    await saved(code, "chart.md", /load: 0.5[^]*chart: .\/q.svg/);
    assert.equal(waitline(["check", "chart.md"], { cwd: code.folder }).status, 0);
  });

  it("keeps the block in the side bar while the preview has the focus", async () => {
    await code.command("View: Show Waitline");
    await code.openFile("chart.md");
    await code.moveCursor(2);
    await shows(code.sideBar.locator("h2"), /chart.md/);
    await code.command("Markdown: Open Preview");
    const preview = code.webview("iframe.webview[src*='markdown-language-features']");
    await eventually(async () =>
      assert.equal(await preview.locator("img").evaluate((img) => img.naturalWidth), 700),
    );
    await shows(code.sideBar.locator("h2"), /chart.md/);
    await code.command("Waitline: Open Calculator");
    await shows(code.sideBar.locator("h2"), /The calculator/);
  });
});
