import assert from "node:assert/strict";
import { solve } from "../../../src/library";
import twoLevel from "../../reference/two-level.json";
import { assertDigits, assertRefuses } from "../../support/assert";
import { between, forAll } from "../../support/property";

const conditional = true;
const moderate = twoLevel.filter(({ load }) => load <= 0.95);

const METHODS = [
  { how: { method: "quadrature", rule: "midpoint" }, marginal: 12, joint: 9.5 },
  { how: { method: "quadrature", rule: "trapezoid" }, marginal: 12, joint: 9.5 },
  { how: { method: "legendre" }, marginal: 12, joint: 9.5 },
  { how: { method: "recurrence" }, marginal: 12, joint: 12 },
  { how: { method: "fft" }, marginal: 10, joint: 10 },
];

for (const { how, ...digits } of METHODS) {
  describe(`the method ${Object.values(how).join(", ")}`, () => {
    it(`keeps ${digits.marginal} digits of the marginal above 1e-12, up to load 0.95`, () => {
      for (const { load, highFraction, marginal } of moderate) {
        const rows = marginal.filter(([, pmf]) => pmf > 1e-12);
        const queue = solve({ load, highFraction }).levels[1].queue({ conditional });
        const table = queue.table({ ...how, count: rows.at(-1)[0] + 1 });
        for (const [n, pmf, tail] of rows) {
          assertDigits(table.pmf[n], pmf, digits.marginal, `${load} ${highFraction} ${n}:`);
          assertDigits(table.tail[n], tail, digits.marginal, `${load} ${highFraction} ${n}:`);
        }
      }
    });

    it(`keeps ${digits.joint} digits of the joint above 1e-6, up to load 0.95`, () => {
      for (const { load, highFraction, joint } of moderate) {
        const cells = joint.filter(([, , p]) => p > 1e-6);
        const [rows, columns] = [0, 1].map((i) => Math.max(...cells.map((cell) => cell[i])) + 1);
        const { at } = solve({ load, highFraction }).joint({ ...how, rows, columns, conditional });
        for (const [l, m, p] of cells) {
          assertDigits(at(l, m), p, digits.joint, `${load} ${highFraction} (${l}, ${m}):`);
        }
      }
    });

    it("agrees with direct between the reference points, for all arrivals", () => {
      forAll(
        [between(0.05, 0.95), between(0, 1)],
        (load, highFraction) => {
          const queue = solve({ load, highFraction, servers: 3 }).levels[1].queue();
          queue.table({ ...how, count: 80 }).pmf.forEach((p, n) => {
            if (p > 1e-12) assertDigits(p, queue.pmf(n), digits.marginal);
          });
        },
        25,
      );
    });

    it("is a computation of its own, with its own rounding", () => {
      const queue = solve({ load: 0.9, highFraction: 0.7 }).levels[1].queue();
      assert.notDeepEqual(queue.table({ ...how, count: 50 }).pmf, queue.table({ count: 50 }).pmf);
    });

    it("refuses minutes of work at once, and points to direct", () => {
      const solution = solve({ load: 0.9999, highFraction: 0.9999 });
      const advice = /work limit. Use the direct method/;
      assertRefuses(() => solution.levels[1].queue().table({ ...how, count: 1e7 }), advice);
      // The Q-functions take constant time a cell, so the limit on cells is limit enough.
      if (how.method === "legendre") return;
      assertRefuses(() => solution.joint({ ...how, rows: 5, columns: 5e6 }), advice);
    });
  });
}

describe("the quadrature", () => {
  const queue = solve({ load: 0.9, highFraction: 0.8999 }).levels[1].queue();

  it("says so when it cannot reach its tolerance", () => {
    const hopeless = { method: "quadrature", tolerance: 1e-16, count: 40 };
    assertRefuses(() => queue.table(hopeless), /did not converge to 1e-16/);
  });

  it("reaches a loose tolerance", () => {
    const { pmf } = queue.table({ method: "quadrature", tolerance: 1e-3, count: 40 });
    assertDigits(pmf[39], queue.pmf(39), 3);
  });
});
