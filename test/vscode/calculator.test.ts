import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import scenarios from "../reference/scenarios.json";
import { assertDigits } from "../support/assert";
import { waitline } from "../support/cli";
import { statuses } from "../support/documents";
import { eventually } from "../support/eventually";
import { HOSTILE_NAMES } from "../support/reports";
import { drawnChart, saved, shows, useWorkbench } from "../support/workbench";

describe("the calculator, installed from the VSIX", function () {
  let code;
  const requests = [];
  useWorkbench(
    this,
    {
      files: { "plan.md": "# Plan\n", "plan-queue.svg": "mine", "pools.md": "", "options.md": "" },
    },
    (opened) => {
      code = opened;
      code.page.on("request", (request) => requests.push(request));
    },
  );
  const headline = (pattern) => shows(code.panel.locator(".headline"), pattern);
  const file = (name) => eventually(() => readFileSync(join(code.folder, name)));

  it("opens beside a document, on a solved example with a drawn chart", async () => {
    await code.openFile("plan.md");
    await code.moveCursorToEnd();
    await code.command("Waitline: Open Calculator");
    await headline(/With 8 servers[^]*\s49.7% of arrivals wait/);
    await shows(code.panel.locator("tbody"), /Mean wait\s+19.5 s\s+107 s/);
    await drawnChart(code.panel);
    await shows(
      code.panel.locator(".verdicts li").first(),
      /Missed\s+Priority\s+70.1% .*target 80%/,
    );
  });

  it("follows a change from 8 servers to 9, in numbers and chart", async () => {
    const before = await drawnChart(code.panel);
    await code.field("Servers").fill("9");
    await headline(/With 9 servers, every target is met/);
    assert.notEqual(await drawnChart(code.panel), before);
  });

  it("keeps a series hidden that was hidden by its legend, through a change of tab", async () => {
    const canvas = code.panel.locator("canvas");
    const orangePixels = () =>
      canvas.evaluate((each) => {
        const { data } = each.getContext("2d").getImageData(0, 0, each.width, each.height);
        return data.filter((red, i) => i % 4 === 0 && red > data[i + 2] + 150).length;
      });
    const whole = await orangePixels();
    // Its key in the legend and its target's mark stay.
    const isDrawn = (expected) =>
      eventually(async () => {
        await drawnChart(code.panel);
        assert.equal((await orangePixels()) > 0.7 * whole, expected);
      });
    const { width, height } = await canvas.boundingBox();
    const clickRegular = () => canvas.click({ position: { x: width / 2 + 30, y: height - 12 } });
    await clickRegular();
    await isDrawn(false);
    await code.showTab("Wait");
    await code.showTab("Summary");
    await code.solved();
    await isDrawn(false);
    await clickRegular();
    await isDrawn(true);
  });

  it("explains a field on hover, and to a screen reader", async () => {
    const box = code.panel.getByRole("checkbox", { name: "Only those who wait" });
    await box.hover();
    await shows(code.panel.getByRole("tooltip"), /find every server busy/);
    assert.match(await box.getAttribute("aria-description"), /find every server busy/);
  });

  it("inserts the right PMF table, as one undoable edit", async () => {
    await code.showTab("Queue");
    await code.field("Rows").fill("5");
    await code.field("Digits").fill("10");
    await code.press("Insert table");
    const text = await saved(
      code,
      "plan.md",
      /^# Plan\n\n<!-- waitline queue\n[^]*servers: 9\n[^]*<!-- \/waitline -->\n$/,
    );
    assert.deepEqual(statuses(text), ["fresh"]);

    // The top level's queue is geometric while every server is busy, which Erlang C gives.
    const offered = (120.2 * 196) / 3600;
    let blocking = 1;
    for (let k = 1; k <= 9; k++) blocking = (offered * blocking) / (k + offered * blocking);
    const busy = blocking / (1 - (offered / 9) * (1 - blocking));
    const high = (55.2 * 196) / 3600 / 9;
    const rows = text.match(/^\| +\d.*/gm).map((row) => row.split("|").map(Number));
    assert.equal(rows.length, 5);
    assert.match(text, /columns: pmf/);
    const header = /^\|(.*)\|$/m
      .exec(text)[1]
      .split("|")
      .map((cell) => cell.trim());
    assert.equal(header.length, 3);
    assert.deepEqual(await code.panel.locator("thead th").allInnerTexts(), header);
    for (const [, n, pmf] of rows.slice(1)) assertDigits(pmf, busy * (1 - high) * high ** n, 9);

    await code.openFile("plan.md");
    await code.page.keyboard.press("ControlOrMeta+z");
    await saved(code, "plan.md", /^# Plan\n$/);
  });

  it("copies the table, and saves it as CSV in full precision", async () => {
    await code.field("Servers").fill("8");
    await code.press("Copy table");
    await eventually(async () =>
      assert.match(
        await code.page.evaluate("navigator.clipboard.readText()"),
        /\| +0.6213048028 \|/,
      ),
    );
    await code.press("Copy as LaTeX");
    await eventually(async () =>
      assert.match(
        await code.page.evaluate("navigator.clipboard.readText()"),
        /\\toprule[^]*0.6213048028/,
      ),
    );
    await code.press("Save CSV");
    await code.answerDialog("queue.csv");
    const row = String(await file("queue.csv"))
      .split("\n")[1]
      .split(",");
    assertDigits(Number(row[2]), scenarios[0].expected.levels[1].queuePmf[0], 12);
  });

  it("inserts a chart as a block and an SVG, and overwrites no file", async () => {
    await code.press("Insert chart");
    const text = await saved(
      code,
      "plan.md",
      /chart: .\/plan-queue-2.svg[^]*!\[Chart: .*\]\(.\/plan-queue-2.svg\)/,
    );
    assert.doesNotMatch(text, /^\|/m);
    assert.equal(String(await file("plan-queue.svg")), "mine");
    assert.match(String(await file("plan-queue-2.svg")), /Regular: highest with 0.621 at 0/);
    assert.equal(waitline(["check", "plan.md"], { cwd: code.folder }).status, 0);
  });

  it("saves a picture on white whatever the theme", async () => {
    await code.setTheme("Dark Modern");
    await code.press("Save as PNG");
    await code.answerDialog("queue.png");
    const [corner, darkest] = await code.page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, 80);
        return [[...data.slice(0, 4)], data.reduce((a, b) => Math.min(a, b))];
      },
      [...(await file("queue.png"))],
    );
    assert.deepEqual(corner, [255, 255, 255, 255]);
    assert.ok(darkest < 60, "the title is dark");
  });

  it("shows a bad field's message beside it, and keeps the last results as out of date", async () => {
    await code.showTab("Summary");
    await headline(/With 8 servers/);
    await code.field("Level 2 arrivals").fill("1,200/h");
    await shows(code.panel.locator(".levels li").nth(1), /could mean 1200\/h or 1.2\/h/);
    await shows(code.panel.getByRole("status"), /Out of date/);
    await shows(code.panel.locator(".outdated"), /107 s/);
    assert.ok(await code.panel.getByRole("button", { name: "Insert table" }).isDisabled());
    await code.field("Level 2 arrivals").fill("65/h");
    await code.panel.locator(".outdated").first().waitFor({ state: "detached" });
  });

  it("applies the number of servers that would meet every target", async () => {
    await code.press("Use 9 servers");
    await headline(/With 9 servers, every target is met/);
    assert.equal(await code.field("Servers").inputValue(), "9");
  });

  it("adds, reorders and removes levels, and shows their names as text", async () => {
    const header = () => code.panel.locator("thead th").allInnerTexts();
    await code.press("Add level");
    await code.press("Move level 3 up");
    for (const name of HOSTILE_NAMES) {
      await code.field("Level 2 name").fill(name);
      await eventually(async () =>
        assert.deepEqual(await header(), ["Level", "Priority", name, "Regular"]),
      );
    }
    await code.press("Remove level 2");
    await eventually(async () =>
      assert.deepEqual(await header(), ["Level", "Priority", "Regular"]),
    );
  });

  it("shows the progress of long work, which can be cancelled or replaced", async () => {
    await code.showTab("Simulate");
    await code.field("Clients").fill("100000000");
    await code.panel.getByRole("progressbar").waitFor();
    await code.press("Cancel");
    await shows(code.panel.getByRole("status"), /cancelled/);
    await code.press("Try again");
    await code.field("Clients").fill("30000");
    await headline(/30,000 simulated clients/);
  });

  it("gives a cell's value on hover over the joint map", async () => {
    await code.showTab("Joint");
    await headline(/Both queues are empty/);
    const before = await drawnChart(code.panel);
    await code.panel.locator("canvas").hover();
    await eventually(async () => assert.notEqual(await drawnChart(code.panel), before));
  });

  it("reproduces a figure of the paper in one click", async () => {
    await code.showTab("Methods");
    await code.press("Figure 3: xhi tests");
    await code.panel.getByRole("img", { name: /^Xhi test at load 0.9,/ }).waitFor();
    await code.press("Figure 7: CDF sections");
    await code.panel.getByRole("img", { name: /^CDF sections with at most/ }).waitFor();
  });

  it("follows the paper's sliders, and switches to those who wait", async () => {
    await code.showTab("Summary");
    await code.panel.getByRole("slider", { name: "Load (r)" }).fill("0.5");
    await headline(/load of 50%/);
    await shows(code.panel.locator("p.caption"), /for those who have to wait/);
    await code.tick("Only those who wait");
    await shows(code.panel.locator("p.caption"), /all arrivals/);
  });

  it("keeps the form when it is hidden, and when the window reloads", async () => {
    await code.field("Load (r)").fill("0.625");
    await headline(/load of 62.5%/);
    await code.openFile("triage.waitline.yaml", "Last");
    await code.command("Waitline: Open Calculator");
    await code.page.locator(".tab.active", { hasText: /^Waitline$/ }).waitFor();
    assert.equal(await code.field("Load (r)").inputValue(), "0.625");

    await code.press("Scenario");
    const reloaded = code.page.waitForEvent("load");
    await code.command("Developer: Reload Window");
    await reloaded;
    await headline(/load of 62.5%/);
    await shows(code.panel.locator(".summary"), /^load 0.625 · high fraction/);
    assert.equal(await code.field("Load (r)").count(), 0);
    await code.unfold("Scenario");
    await code.choose("Describe by", "Real rates");
    await headline(/With 9 servers/);
  });

  it("has a strict policy, and loads nothing from the network", async () => {
    const policy = await code.panel
      .locator("meta[http-equiv=Content-Security-Policy]")
      .getAttribute("content");
    assert.match(policy, /^default-src 'none'; script-src 'nonce-[\w-]+';/);
    const ours = requests.filter(
      (request) => !request.serviceWorker() && request.frame().name() === "pending-frame",
    );
    const files = new Set(ours.map((request) => new URL(request.url()).pathname.split("/").at(-1)));
    assert.deepEqual([...files].sort(), ["fake.html", "main.css", "main.js"]);
  });

  describe("with real pools", () => {
    const basis = (pattern) => shows(code.panel.locator(".notes"), pattern);

    it("keeps patience behind one control, and solves it exactly", async () => {
      await code.openFile("pools.md");
      await code.openExample("Bank call centre");
      await headline(/With 8 servers/);
      await basis(/8 servers, 3 min 16 s of service; Priority 55\.2\/h, Regular 65\/h\. Exact\./);
      assert.equal(await code.field("Mean patience").count(), 0);
      await code.press("Queue and service");
      await code.field("Mean patience").fill("346 s");
      await headline(/36.8% of arrivals wait and 5.74% leave/);
      await basis(/5 min 46 s of patience.*\. Exact\./);
    });

    it("opens the field that an error asks for", async () => {
      await code.press("Queue and service");
      await code.field("Level 2 target").fill("blocked < 1%");
      await shows(code.panel.getByRole("alert"), /“Queue limit”/);
      await code.field("Queue limit").fill("3");
      await headline(/are blocked/);
      assert.equal(await code.field("Level 2 time-out").count(), 0);
      await code.tick("Set these for each level");
      await code.field("Level 2 time-out").fill("1 min");
      await basis(/time-out/);
    });

    it("shows a level's field only for the choice that uses it, and keeps its value", async () => {
      await code.openExample("Emergency department");
      const kept = code.field("Level 1 servers kept free");
      const staffs = (count) =>
        shows(code.panel.locator("#results"), new RegExp(`Use ${count} doctors`));
      await staffs(10);
      await code.choose("Who is served next", "Keep servers free, or cap a level");
      await kept.fill("1");
      await staffs(8);
      await code.choose("Who is served next", "Higher levels interrupt");
      await staffs(7);
      assert.equal(await kept.count(), 0);
      await code.choose("Who is served next", "Keep servers free, or cap a level");
      assert.equal(await kept.inputValue(), "1");
    });

    it("opens that control for a scenario that uses it, and sharpens a simulation", async () => {
      await code.press("Queue and service");
      await code.openExample("Short deploys, long builds");
      assert.equal(await code.field("Level 2 mean service time").inputValue(), "15 min");
      await code.solved();
      await basis(/Simulated from seed 1, with 95% margins\.\nThe model/);
      await drawnChart(code.panel);
    });

    it("inserts a simulated table that comes out the same when it is checked", async () => {
      await code.press("Insert table");
      assert.deepEqual(statuses(await saved(code, "pools.md", /±[^]*\/waitline/)), ["fresh"]);
    });

    it("makes a hospital's table of options from nothing, and inserts it", async () => {
      const levels = [
        ["Resus", "0.3/h", "95% within 2 min"],
        ["Emergency", "1.7/h", "80% within 10 min"],
        ["Urgent", "4.2/h", "75% within 30 min"],
        ["Semi-urgent", "3.6/h", "70% within 1 h"],
        ["Non-urgent", "1/h", "70% within 2 h"],
      ];
      await code.openFile("options.md");
      await code.openExample("Bank call centre");
      await code.field("Title").fill("Emergency department");
      await code.field("Servers").fill("6 doctors");
      await code.field("Mean service time").fill("30 min");
      for (const [i, texts] of levels.entries()) {
        if (i > 1) await code.press("Add level");
        for (const [j, key] of ["name", "arrivals", "target"].entries()) {
          await code.field(`Level ${i + 1} ${key}`).fill(texts[j]);
        }
      }
      await code.press("Queue and service");
      await code.panel.getByRole("textbox", { name: /^Target/ }).fill("p99 queue <= 20");
      await code.field("Cost of one server").fill("£150/h");
      await code.press("Queue and service");
      await code.showTab("Compare");
      await headline(/would save (servers|doctors)/);

      async function keep(name, change) {
        await code.field("Servers").fill("7");
        await change?.();
        await code.field("Variant name").fill(name);
        await code.press("Keep as variant");
        await eventually(async () =>
          assert.equal(await code.field("Servers").inputValue(), "6 doctors"),
        );
      }
      await keep("One more doctor");
      await keep("One kept free", async () => {
        await code.choose("Who is served next", "Keep servers free, or cap a level");
        await code.field("Level 1 servers kept free").fill("1");
      });
      await keep("Interruptions", () =>
        code.choose("Who is served next", "Higher levels interrupt"),
      );
      await headline(/Only “Interruptions” meets every target/);
      await drawnChart(code.panel);
      await code.press("Insert table");
      const text = await saved(code, "options.md", /\/waitline/);
      assert.match(text, /One kept free: { servers: 7, levels: { Resus: { reserved: 1 } } }/);
      assert.match(text, /as it is +\| +6 \| +£900.00 \| +49.9% \| +61.6% \|.* 10 \|/);
      assert.match(text, /One kept free +\| +7 \| +£1,050.00 \| +99% \| +63% \|.*8 \|/);
      assert.deepEqual(statuses(text), ["fresh"]);
    });
  });
});
