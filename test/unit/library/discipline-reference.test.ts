import assert from "node:assert/strict";
import { parseScenario, solve, staff } from "../../../src/library";
import cases from "../../reference/disciplines.json";
import { assertDigits, assertWithin } from "../../support/assert";
import { exampleText } from "../../support/reports";

describe("a scenario with another discipline, or with reserved servers", () => {
  for (const { scenario, levels } of cases.filter(({ exact }) => exact)) {
    it(`has the reference values of "${scenario.title}"`, () => {
      const solution = solve(scenario);
      assert.ok(solution.exact);
      levels.forEach((expected, index) => {
        const level = solution.levels[index];
        const { waitTail, responseTail, pmf = [] } = expected;
        assertDigits(level.waitProbability, expected.waitProbability, 11, level.name);
        assertDigits(level.wait().mean, expected.meanWait, 11, level.name);
        assertDigits(level.response().mean, expected.meanResponse, 11, level.name);
        assertDigits(level.queue().mean, expected.meanQueue, 11, level.name);
        for (const [t, p] of waitTail) assertWithin(level.wait().tail(t), p, 1e-9, level.name);
        for (const [t, p] of responseTail) {
          assertWithin(level.response().tail(t), p, 1e-9, level.name);
        }
        for (const [n, p] of pmf) assertWithin(level.queue().pmf(n), p, 1e-9, level.name);
      });
    });
  }
});

describe("the emergency department of the examples", () => {
  const asItIs = parseScenario(exampleText("emergency"));
  const { levels } = asItIs;
  for (const [doctors, how, change] of [
    [10, "as it is", {}],
    [8, "with one kept free", { levels: levels.with(0, { ...levels[0], reserved: 1 }) }],
    [7, "with interruptions", { discipline: "preemptive" }],
  ]) {
    it(`needs ${doctors} doctors ${how}`, () => {
      assert.equal(staff({ ...asItIs, ...change }).servers, doctors);
    });
  }
});
