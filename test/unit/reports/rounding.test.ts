import assert from "node:assert/strict";
import { toText } from "../../../src/formats/text";
import { between, forAll } from "../../support/property";
import { run } from "../../support/reports";

/** A summary's only row, by header, and its verdict in the panel. */
function summaryOf(scenario) {
  const text = toText(run("summary", { servers: 1, serviceTime: "1 s", ...scenario }));
  const row = Object.fromEntries(text.header.map((label, j) => [label, text.rows[0][j]]));
  return { ...row, text, verdict: text.verdicts[0].details[0] };
}
const one = (arrivals, target, rest = {}) =>
  summaryOf({ ...rest, levels: [{ arrivals: `${arrivals}/s`, target }] });

// With one server, the load is the share who wait, and the mean wait is r / (1 − r).
describe("a result that misses its target", () => {
  it("is not rounded to that share", () => {
    const { Achieved, Target, Met, verdict } = one(0.20004, "80% within 0 s");
    assert.deepEqual([Achieved, Target, Met], ["79.996%", "80%", "no"]);
    assert.match(verdict, /^79\.996% .*target 80%/);
  });

  it("is not rounded to that mean, in any column", () => {
    const found = one(20.004 / 21.004, "mean wait < 20 s");
    assert.deepEqual([found.Achieved, found["Mean wait"]], ["20.004 s", "20.004 s"]);
  });

  it("is not rounded to that share blocked", () => {
    const blocking = (share, target) => one(share / (1 - share), target, { queueLimit: 0 });
    const found = blocking(0.010004, "blocked < 1%");
    assert.deepEqual([found.Achieved, found.Blocked], ["1.0004%", "1.0004%"]);
  });

  it("stays on its own side of a target with any digits", () => {
    forAll([between(0.1, 0.9), between(2, 8)], (near, zeros) => {
      const goal = Number((100 * near).toFixed(2));
      const { Achieved, Target } = one(1 - goal / 100 + 10 ** -zeros, `${goal}% within 0 s`);
      assert.ok(parseFloat(Achieved) < parseFloat(Target), `${Achieved} against ${Target}`);
    });
  });

  it("is not rounded to its target in a sweep", () => {
    const scenario = { servers: 1, serviceTime: "1 s", arrivals: `${20.004 / 21.004}/s` };
    const options = { from: 1, to: 1.01, count: 2 };
    const { rows } = toText(run("sweep", { ...scenario, target: "mean wait < 20 s" }, options));
    assert.equal(rows[0].at(-1), "20.004 s");
  });

  it("is the only one to get more digits", () => {
    assert.equal(one(0.19996, "80% within 0 s").Achieved, "80%");
  });
});
