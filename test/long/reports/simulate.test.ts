import assert from "node:assert/strict";
import { mean, range } from "d3-array";
import { assertRefuses, assertWithin } from "../../support/assert";
import { bank, json, overloaded, run } from "../../support/reports";

describe("the simulation", () => {
  it("gives the same table for the same seed, and another for another", () => {
    const rowsFor = (seed) => json("simulate", bank, { seed, clients: 20000 }).rows;
    assert.deepEqual(rowsFor(7), rowsFor(7));
    assert.notDeepEqual(rowsFor(7), rowsFor(8));
  });

  for (const serviceCv of [0, 0.5, 1, 2]) {
    it(`matches the M/G/1 priority mean waits at a variation of ${serviceCv}`, () => {
      const scenario = {
        servers: 1,
        serviceTime: 2,
        levels: [{ arrivals: 0.15 }, { arrivals: 0.2 }],
      };
      const residual = (0.35 * 2 ** 2 * (1 + serviceCv ** 2)) / 2;
      const exact = [residual / (1 - 0.3), residual / ((1 - 0.3) * (1 - 0.7))];
      const { rows } = json("simulate", scenario, { serviceCv, clients: 3e6 });
      rows
        .filter(({ measure }) => measure === "Mean wait")
        .forEach(({ simulated }, level) => {
          assertWithin(simulated, exact[level], 0.025 * exact[level]);
        });
    });
  }

  it("has intervals that cover the exact values about 95 times in 100", () => {
    const levels = [1, 1.25, 1.5].map((arrivals) => ({ arrivals, target: "80% within 0.2" }));
    const runs = range(300).map((seed) =>
      json("simulate", { servers: 5, serviceTime: 1, levels }, { seed, clients: 40000 }),
    );
    assert.ok(runs.every(({ tooShort }) => !tooShort));
    const coverage = range(9).map((row) => mean(runs, ({ rows }) => Number(rows[row].covered)));
    // One standard error of 300 runs is 0.0126.
    for (const share of coverage) assertWithin(share, 0.95, 3.5 * 0.0126);
    assertWithin(mean(coverage), 0.95, 2 * 0.0126);
  });

  it("lays the simulated waits over the exact ones", () => {
    const [{ series }] = run("simulate", { load: 0.5, highFraction: 1 }).charts();
    const dots = series.find(({ label }) => label === "High, simulated").points;
    assert.ok(dots.length > 10);
    for (const { x, y } of dots) assertWithin(y, 0.5 * Math.exp(-0.5 * x), 0.005);
  });

  it("says when a run is too short for its load", () => {
    const { warnings, tooShort } = json(
      "simulate",
      { load: 0.99, highFraction: 0.5 },
      { clients: 1e5 },
    );
    assert.ok(tooShort);
    assert.match(warnings[0], /too short for its load/);
  });

  it("doubts a target that nobody missed, and does not claim certainty", () => {
    const levels = [{ ...bank.levels[0], target: "80% within 10 min" }, bank.levels[1]];
    const { rows, warnings } = json("simulate", { ...bank, levels });
    assert.ok(rows[2].simulated === 1 && rows[2].covered);
    assert.match(warnings[0], /too short for Priority/);
  });

  it("measures the levels that settle in an overloaded pool", () => {
    for (const { simulated, exact, level } of json("simulate", overloaded).rows) {
      assert.notEqual(level, "Nightly");
      assertWithin(simulated, exact, 0.05 * exact);
    }
  });

  it("reports its progress, and states its limit", () => {
    const fractions = [];
    run("simulate", bank, { clients: 1000 }, (fraction) => fractions.push(fraction));
    assert.ok(fractions.length >= 10 && fractions.at(-1) === 1);
    assertRefuses(
      () => run("simulate", bank, { clients: 1e9 }),
      /limit of 100,000,000 simulated clients/,
    );
  });
});
