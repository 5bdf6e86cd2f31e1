import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { solve } from "../../../src/library";
import { serviceCdf, serviceQuantile } from "../../../src/engine/service";
import { simulatePool } from "../../../src/engine/simulation/solution";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import references from "../../reference/patience.json";
import { assertDigits, assertWithin } from "../../support/assert";

const simulate = (scenario, clients = 200_000) =>
  simulatePool(poolOfScenario(checkScenario(scenario)), { clients, seed: 1 });

/** Twice the 95% margin is over four standard errors. */
function assertCovers(solution, read, expected) {
  const margin = solution.margin(read);
  assert.ok(margin < 0.5 * expected, `${read} has the margin ${margin}`);
  assertWithin(read(solution), expected, 2 * margin, String(read));
}

describe("the simulation", () => {
  for (const { scenario, levels } of references.filter(({ exact }) => !exact)) {
    it(`covers the true mean wait for at least 90% of 200 seeds: ${scenario.title}`, () => {
      const runs = range(200).map((seed) => solve(scenario, { clients: 20_000, seed }));
      assert.ok(!runs[0].exact);
      levels.forEach(({ meanWait }, i) => {
        const read = (solution) => solution.levels[i].wait().mean;
        const covered = runs.filter((run) => Math.abs(read(run) - meanWait) <= run.margin(read));
        assert.ok(covered.length >= 180 && covered.length < 200, `${covered.length} of 200`);
      });
    });
  }

  for (const conditional of [false, true]) {
    it(`agrees with every part of an exact solution${conditional ? ", if waiting" : ""}`, () => {
      const { scenario } = references[2];
      const [exact, run] = [solve(scenario), simulate(scenario)];
      const view = { conditional };
      const ofLevel = [
        (level) => level.abandoned,
        (level) => level.meanWaitServed,
        (level) => level.servedWithin(30),
        ...["wait", "response"].flatMap((measure) => [
          (level) => level[measure](view).mean,
          (level) => level[measure](view).variance,
          (level) => level[measure](view).tail(90),
          (level) => level[measure](view).pdf(40),
          (level) => level[measure](view).quantile(0.9),
        ]),
        (level) => level.wait(view).pdf(0),
        (level) => level.queue(view).mean,
        (level) => level.queue(view).variance,
        (level) => level.queue(view).pmf(0),
        (level) => level.queue(view).tail(3),
      ];
      const reads = [
        (solution) => solution.waitProbability,
        (solution) => solution.joint(view).at(0, 0),
        (solution) => solution.joint(view).at(2, 1),
        ...[0, 1].flatMap((i) => ofLevel.map((read) => (solution) => read(solution.levels[i]))),
      ];
      for (const read of reads) assertCovers(run, read, read(exact));
    });
  }

  it("gives Cobham's mean waits for one server with constant and gamma service", () => {
    const levels = [
      { arrivals: 0.3, serviceTime: 1, serviceCv: 0 },
      { arrivals: 0.1, serviceTime: 3, serviceCv: 1.5 },
    ];
    const run = solve({ servers: 1, levels });
    const residual = (0.3 + 0.1 * 9 * (1 + 1.5 ** 2)) / 2;
    assertCovers(run, (each) => each.levels[0].wait().mean, residual / 0.7);
    assertCovers(run, (each) => each.levels[1].wait().mean, residual / (0.7 * 0.4));
    assert.equal(run.levels[0].response().cdf(0.999), 0);
    assertCovers(run, (each) => each.levels[0].response().cdf(1), 0.4);
  });

  it("measures a level with few arrivals, or none, without disturbing the others", () => {
    const levels = [{ arrivals: 0 }, { arrivals: 1.5 }, { arrivals: 0.01 }];
    const scenario = { servers: 2, serviceTime: 1, levels };
    const [exact, run] = [solve(scenario), simulate(scenario)];
    for (const i of [0, 1, 2]) {
      assertCovers(run, (each) => each.levels[i].wait().mean, exact.levels[i].wait().mean);
    }
    assertCovers(run, (each) => each.levels[2].queue().tail(0), exact.levels[2].queue().tail(0));
    assert.equal(run.levels[0].queue().pmf(0), 1);
  });

  it("finds whether a patient level settles behind one that leaves", () => {
    for (const arrivals of [0.55, 0.61]) {
      const levels = [{ arrivals: 1, patience: 1 }, { arrivals }];
      const scenario = { servers: 1, serviceTime: 1, levels };
      const [exact, run] = [solve(scenario), simulate(scenario)];
      assert.equal(run.levels[1].stable, arrivals < 1 / (Math.E - 1));
      assertCovers(run, (each) => each.levels[0].abandoned, exact.levels[0].abandoned);
    }
  });

  it("lets everybody leave below a level that grows without bound", () => {
    const levels = [{ arrivals: 2 }, { arrivals: 1, patience: 5 }];
    const run = solve({ servers: 2, serviceTime: 1, serviceCv: 0, levels });
    assert.deepEqual([run.levels[0].stable, run.levels[1].abandoned], [false, 1]);
    assertCovers(run, (each) => each.levels[1].queue().pmf(5), (5 ** 5 / 120) * Math.exp(-5));
  });

  it("leaves out a tail beyond what it saw", () => {
    const level = solve(references[13].scenario, { clients: 10_000 }).levels[0];
    assert.deepEqual(
      [level.wait().tail(1e5), level.wait().quantile(1 - 1e-6), level.queue().tail(99)],
      [NaN, NaN, NaN],
    );
  });

  it("has a joint that sums to its marginal", () => {
    const run = solve(references[11].scenario, { clients: 20_000 });
    const joint = run.joint();
    const total = sum(range(joint.rows), (high) => joint.at(high, 1));
    assertDigits(total, run.levels[2].queue().pmf(1), 12);
  });

  it("gives the same numbers for a seed, and close ones for a close pool", () => {
    const wait = (arrivals, seed) =>
      solve(
        { servers: 5, serviceTime: 1, serviceCv: 2, arrivals },
        { clients: 20_000, seed },
      ).levels[0].wait().mean;
    assert.equal(wait(4, 1), wait(4, 1));
    assert.notEqual(wait(4, 1), wait(4, 2));
    const waits = range(10).map((i) => wait(4 + i / 500, 1));
    assert.deepEqual(
      waits,
      waits.toSorted((a, b) => a - b),
    );
  });

  it("says when a run is too short for its load, or for a level", () => {
    const pool = (arrivals) => ({ servers: 10, serviceTime: 1, serviceCv: 0.5, arrivals });
    assert.ok(solve(pool(9.99), { clients: 50_000 }).tooShort.clientsNeeded > 1e8);
    assert.deepEqual(solve(pool(2), { clients: 50_000 }).tooShort, { sparseLevels: [0] });
    assert.equal(solve(pool(8), { clients: 50_000 }).tooShort, undefined);
  });
});

describe("a service time", () => {
  it("is exponential at a variation of 1, and Erlang at 1 / √2", () => {
    assertDigits(serviceQuantile({ serviceTime: 1, serviceCv: 1 }, 0.99), Math.log(100), 11);
    const erlang = { serviceTime: 2, serviceCv: Math.SQRT1_2 };
    assertDigits(serviceCdf(erlang, 3), 1 - 4 * Math.exp(-3), 13);
  });
});
