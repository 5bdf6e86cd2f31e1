import assert from "node:assert/strict";
import axe from "axe-core";
import { reports } from "../../src/reports";
import { eventually } from "../support/eventually";
import { drawnChart, saved, shows, useWorkbench } from "../support/workbench";

const TABS = reports.map(({ info }) => info.label);

async function assertNoSeriousViolation(frame, where) {
  const main = frame.locator("main");
  if (await main.evaluate(() => !window.axe)) {
    await main.evaluate((_, source) => void (0, eval)(source), axe.source);
  }
  // Every rule still runs. Describing each element that passes takes longer than checking it.
  const violations = await main.evaluate(
    async (element) => (await window.axe.run(element, { resultTypes: ["violations"] })).violations,
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${where}: ${id}: ${html} ${failureSummary}`),
    ),
    [],
  );
}

describe("for everyone", function () {
  let code;
  useWorkbench(this, { files: { "plan.md": "" } }, (opened) => (code = opened));

  async function visitEveryTab(visit) {
    for (const tab of TABS) {
      await code.showTab(tab);
      const example = code.panel.getByRole("button", { name: "Try an example" });
      if (await example.count()) {
        await assertNoSeriousViolation(code.panel, `${tab}, empty`);
        await example.press("Enter");
        await code.panel.locator(".headline").waitFor();
        // Each tab is visited six times, and a simulated plan takes seconds.
        if (tab === "Plan") await code.tick("Each interval by itself");
      }
      if (tab === "Simulate") await code.field("Clients").fill("30000");
      await code.solved();
      await visit(tab);
    }
  }

  it("the keyboard alone changes a value, picks a tab and an option, and inserts a table", async () => {
    const { keyboard } = code.page;
    async function tabTo(control, key = "Tab") {
      await control.waitFor();
      for (
        let presses = 0;
        !(await control.evaluate((element) => element.matches(":focus")));
        presses++
      ) {
        assert.ok(presses < 40, "Tab never reaches it");
        await keyboard.press(key);
      }
    }
    await code.openFile("plan.md");
    await code.command("Waitline: Open Calculator");
    await tabTo(code.field("Servers"));
    await keyboard.type("10");
    await tabTo(code.panel.getByRole("tab", { name: "Summary" }), "Shift+Tab");
    await keyboard.press("ArrowRight");
    await tabTo(code.panel.getByRole("combobox", { name: "Level" }));
    await keyboard.press("ArrowDown");
    await tabTo(code.panel.getByRole("checkbox", { name: "Advanced" }));
    await shows(code.panel.getByRole("tooltip"), /seldom needed/);
    await keyboard.press("Space");
    await tabTo(code.panel.getByRole("button", { name: "Insert table" }));
    await keyboard.press("Enter");
    await saved(code, "plan.md", /waitline queue\n[^]*servers: 10\n[^]*level: 0/);
  });

  it("the keyboard alone chooses a log's column, and takes up its scenario", async () => {
    await code.showTab("Measure");
    await code.panel.getByRole("button", { name: "Try an example" }).press("Enter");
    await shows(code.panel.locator("thead").last(), /Priority\s+Regular/);
    await code.panel.getByRole("button", { name: "How it is read" }).press("Enter");
    await code.panel.getByRole("combobox", { name: "Level", exact: true }).press("End");
    await shows(code.panel.locator("thead").last(), /All/);
    await code.solved();
    await code.panel.getByRole("button", { name: "Use in calculator" }).press("Enter");
    await eventually(async () =>
      assert.equal(await code.field("Level 1 name").inputValue(), "All"),
    );
    await code.openExample("Bank call centre");
  });

  it("each chart has a text alternative", async () => {
    await code.command("View: Show Waitline");
    await visitEveryTab(async (tab) => {
      await drawnChart(code.panel);
      assert.match(
        await code.panel.locator("canvas[role=img]").first().getAttribute("aria-label"),
        /against .*\d/,
        tab,
      );
    });
  });

  for (const theme of [
    "Light Modern",
    "Dark Modern",
    "Dark High Contrast",
    "Light High Contrast",
  ]) {
    it(`axe finds no serious violation in ${theme}`, async () => {
      await code.setTheme(theme);
      await eventually(async () =>
        assert.match(
          await code.panel.locator("body").getAttribute("data-vscode-theme-name"),
          new RegExp(theme),
        ),
      );
      await visitEveryTab((tab) => assertNoSeriousViolation(code.panel, tab));
      await assertNoSeriousViolation(code.sideBar, "side bar");
      await code.showTab("Summary");
      await code.field("Servers").fill("many");
      await shows(code.panel.getByRole("alert"), /whole number/);
      await assertNoSeriousViolation(code.panel, "with an error");
      await code.field("Servers").fill("5");
      await code.press("Scenario");
      await code.panel.getByRole("img", { name: "Warning" }).first().waitFor();
      await assertNoSeriousViolation(code.panel, "folded, with a warning");
      await code.unfold("Scenario");
      await code.field("Servers").fill("8");
    });
  }

  it("at 320 px nothing overflows, the navigation stays put, and the actions stay in sight", async () => {
    await code.setPanelWidth(320);
    const boxes = (selector) =>
      code.panel
        .locator(selector)
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const places = { tasks: new Set(), rows: new Set(), actions: new Set() };
    await visitEveryTab(async (tab) => {
      await eventually(async () => {
        const overflows = await code.panel
          .locator("html, .page, nav")
          .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
        assert.deepEqual(overflows, [0, 0, 0], tab);
      });
      await code.panel.locator(".notes").scrollIntoViewIfNeeded();
      places.tasks.add(JSON.stringify(await boxes("nav .tasks button")));
      places.actions.add(JSON.stringify(await boxes(".actions vscode-button")));
      for (const { top } of await boxes("[aria-label=Reports] [role=tab], .more")) {
        places.rows.add(top);
      }
    });
    assert.deepEqual(
      Object.values(places).map(({ size }) => size),
      [1, 1, 1],
    );
    const [{ right, bottom }] = await boxes("main");
    const actions = await boxes(".actions vscode-button");
    assert.equal(actions.filter((box) => box.right <= right && box.bottom <= bottom).length, 4);
  });

  it("the side bar does not scroll sideways with five levels", async () => {
    await code.openExample("Five triage levels");
    await shows(code.sideBar.locator(".verdicts"), /Resuscitation[^]*Non-urgent/);
    const [width, overflow] = await code.sideBar
      .locator("html")
      .evaluate((html) => [innerWidth, html.scrollWidth - html.clientWidth]);
    assert.ok(width <= 300 && overflow === 0, `${overflow} px over ${width}`);
  });
});
