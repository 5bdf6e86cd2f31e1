import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { solve } from "../../../src/library";
import { assertDigits, assertWithin } from "../../support/assert";
import { between, forAll, points, pools } from "../../support/property";

const conditional = true;
const isProbability = (p) => p >= 0 && p <= 1;

describe("over the whole ergodic region", () => {
  it("the PMF and its tail sum to 1", () => {
    forAll([points], (point) => {
      for (const view of [{}, { conditional }]) {
        const { pmf, tail } = solve(point).levels[1].queue(view).table({ count: 300 });
        assertWithin(sum(pmf) + tail[299], 1, 1e-12);
      }
    });
  });

  it("a table agrees with single values, which are computed another way", () => {
    forAll([points, between(0, 2000)], (point, length) => {
      const n = Math.floor(length);
      const queue = solve(point).levels[1].queue();
      const { pmf, tail } = queue.table({ count: n + 20 });
      if (queue.tail(n) < 1e-280) return;
      assertDigits(pmf[n], queue.pmf(n), 11.5);
      assertDigits(tail[n], queue.tail(n), 11.5);
    });
  });

  it("the two queues together are geometric (aggregation)", () => {
    forAll([points], (point) => {
      const r = point.load;
      const joint = solve(point).joint({ rows: 25, columns: 25, conditional });
      for (const k of range(25)) {
        assertDigits(
          sum(range(k + 1), (l) => joint.at(l, k - l)),
          (1 - r) * r ** k,
          12,
        );
      }
    });
  });

  it("with no low client waiting, the high queue is geometric in the smaller root (xhi)", () => {
    forAll([points], (point) => {
      const { load: r, highFraction: nu } = point;
      const root = (2 * r * nu) / (1 + r + Math.sqrt((1 - r) ** 2 + 4 * r * (1 - nu)));
      const joint = solve(point).joint({ rows: 12, columns: 40, conditional });
      for (const l of range(12)) assertDigits(joint.at(l, 0), (1 - r) * root ** l, 12);
    });
  });

  it("with no high client waiting, the joint is the marginal one step back (xlo)", () => {
    forAll([points], (point) => {
      const solution = solve(point);
      const joint = solution.joint({ rows: 30, columns: 12, conditional });
      const queue = solution.levels[1].queue({ conditional });
      const rLo = point.load * (1 - point.highFraction);
      for (const m of range(1, 12)) assertDigits(joint.at(0, m), rLo * queue.pmf(m - 1), 12);
    });
  });

  it("a quantile of the wait inverts its CDF", () => {
    forAll([points, between(0, 12)], (point, nines) => {
      const p = 1 - 10 ** -nines;
      const wait = solve(point).levels[1].wait();
      const t = wait.quantile(p);
      if (t === 0) assert.ok(wait.cdf(0) >= p - 1e-15);
      else assertDigits(wait.tail(t), 1 - p, 10);
    });
  });

  it("a quantile of the queue is the least length whose CDF reaches p", () => {
    forAll([points, between(0, 0.9999)], (point, p) => {
      const queue = solve(point).levels[1].queue({ conditional });
      const n = queue.quantile(p);
      assert.ok(queue.cdf(n) >= p);
      assert.ok(n === 0 || queue.cdf(n - 1) < p);
    });
  });

  it("nothing is negative, above 1 or NaN", () => {
    forAll([points, between(-6, 12)], (point, exponent) => {
      const solution = solve(point);
      const joint = solution.joint({ rows: 20, columns: 20 });
      assert.ok(range(400).every((i) => isProbability(joint.at(i % 20, Math.floor(i / 20)))));
      for (const level of solution.levels) {
        const [wait, queue] = [level.wait(), level.queue()];
        const [t, n] = [10 ** exponent, Math.floor(10 ** exponent)];
        const { pmf, tail } = queue.table({ count: 200 });
        const chances = [wait.cdf(t), wait.tail(t), queue.pmf(n), queue.cdf(n), queue.tail(n)];
        assert.ok([...chances, ...pmf, ...tail].every(isProbability));
        const amounts = [wait.pdf(t), wait.mean, wait.variance, queue.mean, queue.variance];
        assert.ok(amounts.every((amount) => amount >= 0 && Number.isFinite(amount)));
      }
    });
  });
});

describe("for any number of levels and servers", () => {
  const momentOf = (pmf, power) => sum(pmf, (p, n) => p * n ** power);

  it("the PMF's mean is arrivals times mean wait (Little's law)", () => {
    forAll(
      [pools],
      (scenario) => {
        solve(scenario).levels.forEach((level, index) => {
          const { pmf } = level.queue().table({ count: 5000 });
          assertDigits(momentOf(pmf, 1), scenario.levels[index].arrivals * level.wait().mean, 10);
          assertDigits(momentOf(pmf, 1), level.queue().mean, 10);
          assertDigits(momentOf(pmf, 2) - momentOf(pmf, 1) ** 2, level.queue().variance, 9);
        });
      },
      40,
    );
  });

  it("the wait's mean and variance are those of its tail", () => {
    forAll(
      [pools],
      (scenario) => {
        const wait = solve(scenario).levels.at(-1).wait({ conditional });
        const times = range(-30, 12, 0.2).map((x) => wait.mean * Math.exp(x));
        const integral = (f) => 0.2 * sum(times, (t) => f(t) * t);
        assertDigits(integral(wait.tail), wait.mean, 9);
        assertDigits(integral((t) => 2 * t * wait.tail(t)) - wait.mean ** 2, wait.variance, 9);
      },
      20,
    );
  });

  it("priorities move waiting between levels, and leave its total as Erlang C has it", () => {
    forAll([pools], (scenario) => {
      const { levels, load, waitProbability } = solve(scenario);
      assertDigits(
        sum(levels, (level) => level.queue().mean),
        (waitProbability * load) / (1 - load),
        11,
      );
    });
  });

  it("a joint distribution's margins are the level's queue and a geometric queue above it", () => {
    forAll(
      [pools],
      (scenario) => {
        const level = Math.floor(scenario.levels.length / 2);
        const solution = solve(scenario);
        const joint = solution.joint({ level, conditional });
        const above =
          (sum(scenario.levels.slice(0, level), (l) => l.arrivals) * scenario.serviceTime) /
          scenario.servers;
        assertWithin(
          sum(range(joint.rows), (l) => joint.at(l, 1)),
          solution.levels[level].queue({ conditional }).pmf(1),
          1e-11,
        );
        assertWithin(
          sum(range(joint.columns), (m) => joint.at(0, m)),
          1 - above,
          1e-11,
        );
      },
      30,
    );
  });
});
