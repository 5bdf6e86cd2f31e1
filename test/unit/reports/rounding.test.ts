import assert from "node:assert/strict";
import { formatEstimate } from "../../../src/formats/margins";
import { formatNumber } from "../../../src/formats/numbers";
import { toText } from "../../../src/formats/text";
import { between, forAll } from "../../support/property";
import { run } from "../../support/reports";

const percent = (share, digits = 3) =>
  formatNumber("share", share, { digits, timeUnit: "seconds" });

/** A summary's only row, by header, and its verdict in the panel. */
function summaryOf(scenario) {
  const text = toText(run("summary", { servers: 1, serviceTime: "1 s", ...scenario }));
  const row = Object.fromEntries(text.header.map((label, j) => [label, text.rows[0][j]]));
  return { ...row, text, verdict: text.verdicts[0].details[0] };
}
const one = (arrivals, target, rest = {}) =>
  summaryOf({ ...rest, levels: [{ arrivals: `${arrivals}/s`, target }] });

describe("a share", () => {
  it("is not rounded to 100% from either side", () => {
    const shares = [1.0004, 0.99996, 1.004, 1.000001, 1, 0.1 * 3 + 0.7 + 2e-16, 1.05];
    assert.deepEqual(
      shares.map((share) => percent(share)),
      ["100.04%", "99.996%", "100.4%", "100.0001%", "100%", "100%", "105%"],
    );
    const { Load, text } = one(1.0004, undefined, { queueLimit: 5 });
    assert.equal(Load, "100.04%");
    assert.match(text.headline, /load of 100\.04%/);
  });

  it("has no exponent, and is a bound where it is all but 0", () => {
    assert.deepEqual(
      [9.9996e-7, 6.61e-132, 1.23e-6, 1e-9, 0].map((share) => percent(share)),
      ["<0.0001%", "<0.0001%", "0.000123%", "0.0000001%", "0%"],
    );
    assert.equal(formatEstimate("share", 1.234e-9, 0, "seconds"), "≈<0.0001%");
    forAll([between(0, 320), between(1, 15)], (zeros, digits) =>
      assert.match(percent(10 ** -zeros, Math.round(digits)), /^[<>]?[\d.]+%$/),
    );
  });
});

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

  it("is not rounded to that share blocked, however small", () => {
    const blocking = (share, target) => one(share / (1 - share), target, { queueLimit: 0 });
    const found = blocking(0.010004, "blocked < 1%");
    assert.deepEqual([found.Achieved, found.Blocked], ["1.0004%", "1.0004%"]);
    const tiny = blocking(3.217e-9, "blocked < 0.0000001%");
    assert.match(tiny.verdict, /^0\.00000032\d*% blocked \(target 0\.0000001%\)/);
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
