import assert from "node:assert/strict";
import { solve } from "../../../src/library";
import { blocked, leavers } from "../../../src/reports/parts/levels";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import { solvePool } from "../../../src/engine/solve";

const quiet = { servers: 20, serviceTime: "1 s", serviceCv: 0.5, arrivals: "2/s" };
const lossy = { ...quiet, timeout: "60 s", queueLimit: 100 };
const sampling = { clients: 20_000, seed: 1 };

describe("the library's margin, where a simulation saw nobody wait", () => {
  it("is the bound that reports show for those who leave or are blocked", () => {
    const pool = poolOfScenario(checkScenario(lossy));
    const solved = { pool, solution: solvePool(pool, sampling) };
    const solution = solve(lossy, sampling);
    for (const [key, shown] of Object.entries({ abandoned: leavers, blocked })) {
      assert.equal(solution.levels[0][key], 0);
      assert.equal(
        solution.margin(({ levels }) => levels[0][key]),
        shown(solved, 0).margin,
      );
    }
  });

  it("is about 3 clients of the run for any share, by the rule of three", () => {
    const solution = solve(lossy, sampling);
    for (const read of [
      ({ waitProbability }) => waitProbability,
      ({ levels }) => levels[0].abandoned,
      ({ levels }) => 1 - levels[0].servedWithin(5),
      ({ levels }) => levels[0].wait().cdf(1),
    ]) {
      const clients = solution.margin(read) * sampling.clients;
      assert.ok(clients > 2.5 && clients < 3.5, `${clients} for ${read}`);
    }
    assert.ok(solution.margin(({ levels }) => levels[0].queue().cdf(0)) > 0);
  });

  it("stays 0 for a share that cannot be anything else, and for what is no share", () => {
    const solution = solve(quiet, sampling);
    for (const read of [
      ({ levels }) => levels[0].abandoned + levels[0].blocked,
      ({ levels }) => levels[0].wait().quantile(0.5),
      ({ load }) => load,
    ]) {
      assert.equal(solution.margin(read), 0);
    }
  });
});
