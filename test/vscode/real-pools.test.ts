import assert from "node:assert/strict";
import { statuses } from "../support/documents";
import { drawnChart, saved, shows, useWorkbench } from "../support/workbench";

describe("real pools in the calculator", function () {
  let code;
  useWorkbench(this, { files: { "plan.md": "" } }, (opened) => (code = opened));
  const basis = (pattern) => shows(code.panel.locator(".notes"), pattern);

  it("keeps patience behind one control, and solves it exactly", async () => {
    await code.openFile("plan.md");
    await code.command("Waitline: Open Calculator");
    await basis(/Exact \(M\/M\/c with priorities\)/);
    assert.equal(await code.field("Mean patience").count(), 0);
    await code.press("Queue and service");
    await code.field("Mean patience").fill("346 s");
    await shows(code.panel.locator(".headline"), /36.8% of arrivals wait and 5.74% leave/);
    await basis(/Exact \(.*with clients who leave\)/);
  });

  it("opens the field that an error asks for", async () => {
    await code.press("Queue and service");
    await code.field("Level 2 target").fill("blocked < 1%");
    await shows(code.panel.getByRole("alert"), /“Queue limit”/);
    await code.field("Queue limit").fill("3");
    await shows(code.panel.locator(".headline"), /are blocked/);
    assert.equal(await code.field("Level 2 time-out").count(), 0);
    await code.tick("Set these for each level");
    await code.field("Level 2 time-out").fill("1 min");
    await basis(/time-out/);
  });

  it("opens that control for a scenario that uses it, and sharpens a simulation", async () => {
    await code.press("Queue and service");
    await code.openExample("Short deploys, long builds");
    assert.equal(await code.field("Level 2 mean service time").inputValue(), "15 min");
    await code.solved();
    await basis(/Simulated from seed 1, with 95% margins \(.*\).\nThe model/);
    await drawnChart(code.panel);
  });

  it("inserts a simulated table that comes out the same when it is checked", async () => {
    await code.press("Insert table");
    assert.deepEqual(statuses(await saved(code, "plan.md", /±[^]*\/waitline/)), ["fresh"]);
  });
});
