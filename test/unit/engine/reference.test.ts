import assert from "node:assert/strict";
import { solve, staff } from "../../../src/library";
import scenarios from "../../reference/scenarios.json";
import twoLevel from "../../reference/two-level.json";
import { assertDigits } from "../../support/assert";

const conditional = true;

describe("the direct method on the two-level reference", () => {
  for (const { load, highFraction, marginal, joint, wait } of twoLevel) {
    it(`keeps 12 digits at load ${load} and high fraction ${highFraction}`, () => {
      const solution = solve({ load, highFraction });
      const queue = solution.levels[1].queue({ conditional });
      const table = queue.table({ count: marginal.at(-1)[0] + 1 });
      for (const [n, pmf, tail] of marginal) {
        assertDigits(queue.pmf(n), pmf, 12, `pmf(${n})`);
        assertDigits(queue.tail(n), tail, 12, `tail(${n})`);
        assertDigits(table.pmf[n], pmf, 12, `table.pmf[${n}]`);
        assertDigits(table.tail[n], tail, 12, `table.tail[${n}]`);
      }

      const cells = solution.joint({ rows: 200, columns: 300, conditional });
      for (const [l, m, p] of joint) assertDigits(cells.at(l, m), p, 12, `at(${l}, ${m})`);

      const waiting = solution.levels[1].wait({ conditional });
      for (const [t, density, tail] of wait) {
        assertDigits(waiting.pdf(t), density, 12, `pdf(${t})`);
        assertDigits(waiting.tail(t), tail, 12, `tail(${t})`);
      }
    });
  }
});

describe("the reference scenarios", () => {
  for (const { note, scenario, expected } of scenarios) {
    it(note, () => {
      const solution = solve(scenario);
      assertDigits(solution.load, expected.load, 9);
      assertDigits(solution.waitProbability, expected.waitProbability, 9);
      expected.levels.forEach(({ stable, meanWait, waitQuantiles, queuePmf, waitCdf }, index) => {
        const level = solution.levels[index];
        assert.equal(level.stable, stable);
        if (!stable) return;
        const [wait, queue] = [level.wait(), level.queue()];
        assertDigits(wait.mean, meanWait, 9, "mean");
        for (const [p, t] of waitQuantiles) assertDigits(wait.quantile(p), t, 9, `quantile(${p})`);
        if (waitCdf) assertDigits(wait.cdf(waitCdf[0]), waitCdf[1], 9, "cdf");
        queuePmf.forEach((p, n) => {
          assertDigits(queue.pmf(n), p, 9, `pmf(${n})`);
          assertDigits(queue.table({ count: 6 }).pmf[n], p, 9, `table.pmf[${n}]`);
        });
      });
      if (expected.fewestServers) assert.equal(staff(scenario).servers, expected.fewestServers);
    });
  }
});
