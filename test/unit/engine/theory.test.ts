import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import * as main from "../../../src/library";
import * as theory from "../../../src/library/theory";
import twoLevel from "../../reference/two-level.json";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";

const POINTS = {
  pole: { load: 0.9, highFraction: 0.5 },
  critical: { load: 0.8, highFraction: 0.8 },
  cut: { load: 0.6, highFraction: 0.9 },
};

const conditional = true;
const binomial = (n, k) => range(k).reduce((product, i) => (product * (n - i)) / (i + 1), 1);

for (const [name, point] of Object.entries(POINTS)) {
  describe(`the theory in the ${name} regime`, () => {
    const solution = main.solve(point);
    const queue = solution.levels[1].queue({ conditional });
    const wait = solution.levels[1].wait({ conditional });
    const { pmf } = queue.table({ count: 400 });
    const joint = solution.joint({ rows: 30, columns: 400, conditional });
    const rLo = point.load * (1 - point.highFraction);

    it("names the regime", () => assert.equal(theory.regime(point), name));

    it("has generating functions that are the sums of their series", () => {
      const [size, angle] = [0.8, 2];
      const z = { re: size * Math.cos(angle), im: size * Math.sin(angle) };
      const { re, im } = theory.marginalPgf(point, z);
      assertDigits(
        re,
        sum(pmf, (p, n) => p * size ** n * Math.cos(n * angle)),
        12,
      );
      assertDigits(
        im,
        sum(pmf, (p, n) => p * size ** n * Math.sin(n * angle)),
        12,
      );
      assertDigits(theory.marginalPgf(point, 1).re, 1, 14);
      assertDigits(
        theory.jointPgf(point, 3, 0.7).re,
        sum(range(400), (m) => joint.at(3, m) * 0.7 ** m),
        12,
      );
    });

    it("has a moment generating function that is the transform of the density", () => {
      const times = range(-40, 7, 0.1).map(Math.exp);
      const transform = 0.1 * sum(times, (t) => t * wait.pdf(t) * Math.exp(-0.3 * t));
      assertDigits(theory.waitMgf(point, -0.3).re, transform, 12);
    });

    it("splits each distribution into a pole and a cut that add up", () => {
      const parts = [
        [theory.marginalParts(point, 17), pmf[17]],
        [theory.waitParts(point, 2.5), wait.pdf(2.5)],
        [theory.jointParts(point, 2, 60), joint.at(2, 60)],
        [theory.jointParts(point, 20, 3), joint.at(20, 3)],
      ];
      for (const [{ pole, cut }, whole] of parts) {
        assertDigits(pole + cut, whole, 10);
        assert.equal(pole > 0, name === "pole");
      }
    });

    it("has Laguerre coefficients that are the binomial transform of the PMF", () => {
      theory.laguerreCoefficients(point, 8).forEach((gamma, n) => {
        const transform = sum(range(n + 1), (k) => (-1) ** k * binomial(n, k) * pmf[k]);
        assertWithin(gamma, transform, 1e-13);
      });
    });

    it("has a Laguerre series that converges to the density", () => {
      for (const t of [0, 1 / rLo]) {
        assertDigits(theory.laguerreWaitDensity(point, t, 3000), wait.pdf(t), 10);
      }
      assert.ok(Math.abs(theory.laguerreWaitDensity(point, 0, 2) / wait.pdf(0) - 1) > 1e-3);
    });

    it("has an asymptote that the PMF approaches", () => {
      const miss = (n) => Math.abs(theory.marginalAsymptote(point, n) / queue.pmf(n) - 1);
      const [near, far] = name === "cut" ? [40, 500] : [30, 1000];
      assert.ok(miss(far) < 0.03 && miss(far) < miss(near) / 5, `${miss(near)}, then ${miss(far)}`);
    });

    it("has an asymptote that the joint approaches as the high queue grows", () => {
      const tall = solution.joint({ rows: 501, columns: 3, conditional });
      const miss = (l) => Math.abs(theory.jointAsymptote(point, l, 2) / tall.at(l, 2) - 1);
      assert.ok(miss(500) < 0.05 && miss(500) < miss(50) / 5, `${miss(50)}, then ${miss(500)}`);
    });
  });
}

describe("the hypergeometric forms", () => {
  const critical = twoLevel.filter(({ load, highFraction }) => load === highFraction);
  const others = twoLevel.filter((point) => !critical.includes(point));

  it("Appell's F1 gives the reference marginal", () => {
    for (const point of others) {
      for (const [n, p] of point.marginal) assertDigits(theory.appellMarginal(point, n), p, 11);
    }
  });

  it("Gauss's 2F1 gives it at the critical point", () => {
    assert.equal(critical.length, 5);
    for (const { load, marginal } of critical) {
      for (const [n, p] of marginal) assertDigits(theory.criticalMarginal(load, n), p, 11);
    }
  });

  it("Humbert's Phi1 gives the reference density", () => {
    for (const point of others) {
      for (const [t, density] of point.wait) {
        assertDigits(theory.humbertWaitDensity(point, t), density, 11);
      }
    }
  });

  it("the singular forms point to the right one at the critical point", () => {
    assertRefuses(() => theory.appellMarginal(POINTS.critical, 1), /Use criticalMarginal/);
    assertRefuses(() => theory.humbertWaitDensity(POINTS.critical, 1), /Use waitParts/);
  });
});

describe("the Q-functions", () => {
  const chi = 1.3;
  const Q = (m, l) => theory.qFunction(m, l, chi);

  it("are the Legendre polynomials at l = 0", () => {
    assertDigits(Q(3, 0), (5 * chi ** 3 - 3 * chi) / 2, 14);
  });

  it("equal their explicit expansion", () => {
    for (const [m, l] of [
      [0, 4],
      [1, 1],
      [5, 2],
      [3, 9],
      [20, 7],
    ]) {
      const term = (k) => binomial(m + l, k + l) * binomial(k + m, m) * ((chi - 1) / 2) ** k;
      assertDigits(Q(m, l), sum(range(m + 1), term), 13, `Q(${m}, ${l})`);
    }
  });

  it("obey their recurrence in l, on both sides of 0", () => {
    for (const l of range(-3, 4)) {
      const next = (2 * chi * Q(6, l) - 2 * Q(5, l) - (chi + 1) * Q(6, l - 1)) / (chi - 1);
      assertDigits(Q(6, l + 1), next, 12);
    }
  });
});

describe("the theory's entry", () => {
  it("is apart from the main one", () => {
    assert.deepEqual(Object.keys(main).sort(), [
      "WaitlineError",
      "parseScenario",
      "solve",
      "staff",
    ]);
  });

  it("refuses points outside the region, and senseless indices", () => {
    assertRefuses(() => theory.regime({ load: 1, highFraction: 0.5 }), /^load must be/);
    assertRefuses(() => theory.regime({ load: 0.5, highFraction: 0 }), /both levels/);
    assertRefuses(() => theory.marginalParts(POINTS.cut, 1.5), /^n must be/);
    assertRefuses(() => theory.marginalPgf(POINTS.cut, NaN), /^z must be finite/);
    assertRefuses(() => theory.laguerreCoefficients(POINTS.cut, 1e9), /limit of 10,000 terms/);
    assertRefuses(() => theory.qFunction(5000, 0, 10), /too large/);
  });
});
