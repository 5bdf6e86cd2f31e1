import assert from "node:assert/strict";
import { sum } from "d3-array";
import { figures } from "../../../src/reports/methods/figures";
import { digitsOfAgreement } from "../../../src/reports/parts/cross-check";
import { assertDigits, assertRefuses } from "../../support/assert";
import { json, overloaded, run } from "../../support/reports";

const point = { load: 0.8, highFraction: 0.8 };

describe("the methods report", () => {
  it("measures agreement as the paper does, by the logarithm of the ratio", () => {
    assertDigits(digitsOfAgreement(Math.exp(1e-5), 1), 5, 9);
    assert.equal(digitsOfAgreement(0.3, 0.3), 16);
    assert.equal(digitsOfAgreement(0, 0.3), 0);
  });

  for (const test of ["pairwise", "aggregation", "xhi", "xlo"]) {
    it(`runs the ${test} test on five methods, and marks the critical point`, () => {
      const options = { test, count: 3, limit: 1e-6 };
      const { rows } = json("methods", point, options);
      assert.deepEqual(
        rows.map((row) => row.highFraction),
        [0.25, 0.5, 0.75, 0.8],
      );
      for (const row of rows) {
        const digits = Object.values(row).slice(1);
        assert.equal(digits.filter((value) => value >= 9.5).length, 5, JSON.stringify(row));
      }
      assert.equal(run("methods", point, options).charts()[0].marks[0].x, 0.8);
    });
  }

  it("shows its curves as they grow", () => {
    const lengths = [];
    run("methods", point, { count: 3 }, (_, charts) =>
      lengths.push(charts()[0].series[0].points.length),
    );
    assert.deepEqual(lengths, [1, 2, 3, 4]);
  });

  it("puts every cell at 16 digits when a method meets itself, and fewer when it meets another", () => {
    const counts = (second) =>
      json("methods", point, { test: "histogram", first: "fft", second }).rows.map(
        ({ cells }) => cells,
      );
    assert.equal(counts("fft")[16], sum(counts("fft")));
    assert.ok(counts("direct")[16] < sum(counts("direct")) / 2);
  });

  it("asks for a load when the scenario is overloaded", () => {
    assertRefuses(() => run("methods", overloaded), /Set the option load/);
  });

  it("has a preset that draws each of the paper's seven figures", () => {
    assert.equal(figures.length, 7);
    for (const { report, scenario, options, label } of figures) {
      const coarse =
        report === "methods" && options.test !== "histogram" ? { ...options, count: 1 } : options;
      const [chart] = run(report, scenario, coarse).charts();
      assert.ok((chart.values ?? chart.series[0].points).length > 1, label);
    }
  });
});
