import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import fc from "fast-check";
import { solve, staff } from "../../../src/library";
import references from "../../reference/patience.json";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";
import { busyChain, erlangA } from "../../support/markov";
import { between, forAll } from "../../support/property";

const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);

/** Two or three levels, from light load to overload, where at least the last level leaves. */
const pools = fc
  .record({
    servers: fc.integer({ min: 1, max: 40 }),
    load: between(0.2, 2),
    weights: fc.array(between(0.05, 1), { minLength: 2, maxLength: 3 }),
    upper: decades(-1.5, 0.5),
    last: decades(-1.5, 0.5),
  })
  .map(({ servers, load, weights, upper, last }) => ({
    servers,
    serviceTime: 1,
    levels: weights.map((weight, i) => ({
      arrivals: (servers * load * weight) / sum(weights),
      patience: i === weights.length - 1 ? last : upper,
    })),
  }));

/** Simpson's rule on 0 to `end`, with its points crowded near 0. */
function integral(f, end, count = 4000) {
  const at = (i) => (3 * end * (i / count) ** 2 * f(end * (i / count) ** 3)) / count;
  return sum(range(0, count, 2), (i) => at(i) + 4 * at(i + 1) + at(i + 2)) / 3;
}

describe("the exact solution when clients leave", () => {
  for (const { scenario, waitProbability, levels } of references.filter(({ exact }) => exact)) {
    it(`keeps 12 digits of the reference: ${scenario.title}`, () => {
      const solution = solve(scenario);
      assert.ok(solution.exact);
      assertDigits(solution.waitProbability, waitProbability, 12);
      levels.forEach((expected, i) => {
        const level = solution.levels[i];
        assertDigits(level.wait().mean, expected.meanWait, 12);
        assertDigits(level.abandoned, expected.abandoned, 12);
        assertDigits(level.meanWaitServed, expected.meanWaitServed, 12);
        for (const [t, p] of expected.servedWithin) assertDigits(level.servedWithin(t), p, 12);
        for (const [t, p] of expected.waitTail) assertDigits(level.wait().tail(t), p, 11);
        for (const [n, p] of expected.pmf) assertDigits(level.queue().pmf(n), p, 11);
      });
    });
  }

  it("obeys Little's law", () => {
    forAll([pools], (pool) => {
      solve(pool).levels.forEach((level, i) => {
        const mean = sum(level.queue().table({ count: 1000 }).pmf, (p, n) => p * n);
        assertDigits(mean, pool.levels[i].arrivals * level.wait().mean, 11);
      });
    });
  });

  it("loses the mean wait over the patience, and serves the rest", () => {
    forAll([pools], (pool) => {
      solve(pool).levels.forEach((level, i) => {
        assertDigits(level.abandoned, level.wait().mean / pool.levels[i].patience, 11);
        assertWithin(level.servedWithin(1e4), 1 - level.abandoned, 1e-12);
      });
    });
  });

  it("has moments, densities and quantiles that agree with its tails", () => {
    forAll(
      [pools, fc.constantFrom("wait", "response"), fc.boolean()],
      (pool, measure, conditional) => {
        const time = solve(pool).levels.at(-1)[measure]({ conditional });
        const end = time.quantile(1 - 1e-14) || 1;
        assertWithin(integral(time.tail, end), time.mean, 1e-7 * time.mean + 1e-13);
        const square = integral((t) => 2 * t * time.tail(t), end);
        assertWithin(square - time.mean ** 2, time.variance, 1e-6 * square + 1e-12);
        assertWithin(integral(time.pdf, end / 9), time.cdf(end / 9) - time.cdf(0), 1e-7);
        for (const p of [0.01, 0.4, 0.999].filter((p) => p > time.cdf(0))) {
          assertDigits(time.cdf(time.quantile(p)), p, 10);
        }
      },
      25,
    );
  });

  it("gives Erlang A in total when all have one patience", () => {
    forAll(
      [pools],
      ({ servers, levels }) => {
        const { patience } = levels[0];
        const pool = { servers, serviceTime: 1, patience };
        const joint = solve({
          ...pool,
          levels: levels.map(({ arrivals }) => ({ arrivals })),
        }).joint({ rows: 30, columns: 30 });
        const expected = erlangA({ ...pool, arrivals: sum(levels, (l) => l.arrivals) }, 2000);
        for (const n of range(30).filter((n) => expected[n] > joint.resolution)) {
          const total = sum(range(n + 1), (high) => joint.at(high, n - high));
          assertDigits(total, expected[n], 10);
        }
      },
      40,
    );
  });

  it("has a joint distribution that sums to its marginals", () => {
    forAll(
      [pools],
      (pool) => {
        const solution = solve(pool);
        const joint = solution.joint({ level: 1 });
        for (const n of range(Math.min(joint.columns, 20))) {
          const total = sum(range(joint.rows), (high) => joint.at(high, n));
          assertWithin(total, solution.levels[1].queue().pmf(n), 2e-12);
        }
        for (const high of range(Math.min(joint.rows, 20))) {
          const total = sum(range(joint.columns), (n) => joint.at(high, n));
          assertWithin(total, solution.levels[0].queue().pmf(high), 2e-12);
        }
      },
      30,
    );
  });

  for (const [what, high, low] of [
    ["each with a patience", [0.6, 0.2], [0.7, 0.5]],
    ["patient above", [0.3, 0], [0.9, 0.4]],
    ["patient below", [0.5, 1.5], [0.2, 0]],
    ["overloaded from above", [2, 0.5], [0.5, 0.3]],
  ]) {
    it(`keeps 10 digits of a Markov chain's joint down to 1e-15: ${what}`, () => {
      const patience = (leaving) => (leaving > 0 ? 1 / leaving : "never");
      const levels = [high, low].map(([arrivals, t]) => ({ arrivals, patience: patience(t) }));
      const chain = busyChain(
        [high, low].map(([arrivals, leaving]) => ({ arrivals, leaving })),
        [70, 70],
      );
      const size = { rows: 40, columns: 40, conditional: true };
      const joint = solve({ servers: 1, serviceTime: 1, levels }).joint(size);
      for (const h of range(40)) {
        for (const n of range(40).filter((n) => chain[h][n] >= 1e-15)) {
          assertDigits(joint.at(h, n), chain[h][n], 10, `(${h}, ${n})`);
        }
      }
    });
  }

  it("meets the paper at great patience, to 10 digits as far out as 1e-15", () => {
    forAll(
      [fc.integer({ min: 1, max: 30 }), between(0.1, 0.9), between(0.05, 0.85)],
      (servers, load, fraction) => {
        const levels = [fraction, 1 - fraction].map((f) => ({ arrivals: f * load * servers }));
        const paper = solve({ servers, serviceTime: 1, levels }).levels[1];
        const solution = solve({ servers, serviceTime: 1, patience: 1e15, levels });
        const patient = solution.levels[1];
        assert.ok(solution.exact);
        assertDigits(patient.meanWaitServed, paper.wait().mean, 10);
        for (const part of ["wait", "response", "queue"]) {
          const [ours, theirs] = [patient, paper].map((each) => each[part]({ conditional: true }));
          assertDigits(ours.variance, theirs.variance, 10, part);
          for (const x of [0.01, 0.5, 1 - 1e-8, 1 - 1e-15].map(theirs.quantile)) {
            assertDigits(ours.tail(x), theirs.tail(x), 10, part);
            assertDigits(ours.cdf(x), theirs.cdf(x), 10, part);
          }
        }
      },
      20,
    );
  });

  it("settles in overload, with the servers doing all that they can", () => {
    forAll(
      [fc.integer({ min: 100, max: 400 }), between(2, 20), between(0.01, 0.99)],
      (servers, load, fraction) => {
        const rates = [fraction, 1 - fraction].map((f) => f * load * servers);
        const levels = rates.map((arrivals) => ({ arrivals }));
        const solution = solve({ servers, serviceTime: 1, patience: 0.5, levels });
        const served = sum(solution.levels, (level, i) => rates[i] * (1 - level.abandoned));
        assert.ok(solution.exact && solution.levels.every(({ stable }) => stable));
        assertDigits(served, servers, 6);
      },
      15,
    );
  });

  it("serves nobody below a patient level that fills the pool", () => {
    const levels = [{ arrivals: 3 }, { arrivals: 2, patience: 4 }];
    const solution = solve({ servers: 3, serviceTime: 1, levels });
    const [high, low] = solution.levels;
    assert.deepEqual([high.stable, low.stable, low.abandoned], [false, true, 1]);
    assert.deepEqual([low.servedWithin(9), low.meanWaitServed], [0, NaN]);
    assertDigits(low.wait().tail(6), Math.exp(-1.5), 14);
    assertDigits(low.queue().pmf(3), (8 ** 3 / 6) * Math.exp(-8), 13);
    assertRefuses(() => solution.joint(), /grows without bound/);
  });

  it("keeps a patient level stable only while those above leave it enough", () => {
    // Behind an endless queue, the high level's queue is empty for 1 / (e − 1) of the time.
    const low = (arrivals) =>
      solve({ servers: 1, serviceTime: 1, levels: [{ arrivals: 1, patience: 1 }, { arrivals }] });
    assert.ok(low(0.99 / (Math.E - 1)).levels[1].stable);
    assert.ok(!low(1.0001 / (Math.E - 1)).levels[1].stable);
    assert.equal(low(1).waitProbability, 1);
  });

  it("hands a pool past its limit of work to the simulation", () => {
    const levels = [{ arrivals: 9.999 }, { arrivals: 1, patience: 1e4 }];
    assert.ok(!solve({ servers: 10, serviceTime: 1, levels }, { clients: 1000 }).exact);
  });

  it("staffs as pyworkforce does", () => {
    const centre = { patience: "5 min", target: "80/20" };
    assert.equal(
      staff({ ...centre, arrivals: "100 per 30 min", serviceTime: "3 min" }).servers,
      13,
    );
    const large = staff({ ...centre, arrivals: "2000 per 30 min", serviceTime: "5 min" });
    assert.deepEqual([large.servers, large.exact], [334, true]);
  });
});

describe("response time in the paper's model", () => {
  it("is exponential for one server and one level", () => {
    const response = solve({ servers: 1, serviceTime: 1, arrivals: 0.75 }).levels[0].response();
    for (const t of [1e-9, 1, 400]) {
      assertDigits(response.tail(t), Math.exp(-t / 4), 13);
      assertDigits(response.cdf(t), -Math.expm1(-t / 4), 13);
      assertDigits(response.pdf(t), Math.exp(-t / 4) / 4, 13);
    }
  });

  it("holds where the wait's rate equals the service rate", () => {
    // With 2 servers at load 1/2, a third of arrivals wait, for an exponential time of mean 1.
    for (const arrivals of [1, 1 + 1e-14]) {
      const response = solve({ servers: 2, serviceTime: 1, arrivals }).levels[0].response();
      for (const t of [0.1, 3]) assertDigits(response.tail(t), Math.exp(-t) * (1 + t / 3), 12);
    }
  });
});
