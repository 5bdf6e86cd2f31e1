import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import fc from "fast-check";
import { solve } from "../../../src/library";
import references from "../../reference/limits.json";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";
import { between, forAll } from "../../support/property";

const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
const queueLimit = fc.integer({ min: 1, max: 25 });
const [patience, timeout] = [decades(-2, 1), decades(-2, 0.7)];

/** Each kind of pool that has an exact solution, from light load to overload. */
const poolsAt = (load) =>
  fc
    .tuple(
      fc.integer({ min: 1, max: 30 }),
      load,
      fc.oneof<fc.Arbitrary<Record<string, number>>[]>(
        fc.record({ queueLimit }),
        fc.record({ queueLimit, patience }),
        fc.record({ timeout }),
        fc.record({ timeout, patience }),
        fc.record({ queueLimit, high: between(0.05, 0.9) }),
      ),
    )
    .map(([servers, load, { high, ...keys }]) => ({
      servers,
      serviceTime: 1,
      ...keys,
      levels: (high ? [high, 1 - high] : [1]).map((part) => ({ arrivals: servers * load * part })),
    }));
const pools = poolsAt(between(0.2, 2.5));

/** Large, but not so large that the paper's solution stands in. */
const twoLevelLimit = ({ servers, levels }) =>
  Math.ceil(-45 / Math.log((levels[0].arrivals + levels[1].arrivals) / servers));

describe("the exact solutions with a limit or a time-out", () => {
  for (const { scenario, waitProbability, levels } of references.filter(({ exact }) => exact)) {
    it(`keep 12 digits of the reference: ${scenario.title}`, () => {
      const solution = solve(scenario);
      assert.ok(solution.exact);
      assertDigits(solution.waitProbability, waitProbability, 12);
      levels.forEach((expected, i) => {
        const level = solution.levels[i];
        assertDigits(level.wait().mean, expected.meanWait, 12, "mean");
        assertDigits(level.blocked, expected.blocked, 12, "blocked");
        assertDigits(level.abandoned, expected.abandoned, 12, "abandoned");
        for (const [t, p] of expected.servedWithin) assertDigits(level.servedWithin(t), p, 12);
        for (const [t, p] of expected.waitTail) assertDigits(level.wait().tail(t), p, 12, "tail");
        for (const [n, p] of expected.pmf) assertDigits(level.queue().pmf(n), p, 12, "pmf");
      });
    });
  }

  it("obey Little's law, and account for every arrival", () => {
    forAll([pools], (pool) => {
      solve(pool).levels.forEach((level, i) => {
        const mean = sum(level.queue().table({ count: 800 }).pmf, (p, n) => p * n);
        const letIn = pool.levels[i].arrivals * (1 - level.blocked);
        assertDigits(mean, letIn * level.wait().mean, 11);
        assertDigits(level.queue().mean, mean, 11);
        assertWithin(level.servedWithin(1e6) + level.abandoned + level.blocked, 1, 1e-12);
      });
    });
  });

  it("meet the solutions without them when they are large", () => {
    const large = (pool) => ({
      ...pool,
      ...(pool.timeout
        ? { timeout: 1e4 }
        : { queueLimit: pool.levels.length > 1 ? twoLevelLimit(pool) : 90 }),
    });
    const check = (pool) => {
      const [near, without] = [large(pool), { ...pool, queueLimit: undefined, timeout: undefined }];
      const [actual, expected] = [solve(near), solve(without)];
      assert.ok(actual.exact);
      const agree = (read) => assertDigits(read(actual), read(expected), 9, String(read));
      agree((solution) => solution.joint({ rows: 3, columns: 3 }).at(pool.levels.length - 1, 2));
      pool.levels.forEach((_, i) => {
        agree(({ levels }) => levels[i].meanWaitServed);
        agree(({ levels }) => levels[i].queue().variance);
        for (const conditional of [false, true]) {
          for (const of of ["wait", "response"]) {
            const times = ({ levels }) => levels[i][of]({ conditional });
            for (const at of ["pdf", "cdf", "tail"]) agree((each) => times(each)[at](0.1));
            agree((each) => times(each).quantile(0.99));
            agree((each) => times(each).variance);
          }
        }
      });
    };
    forAll([poolsAt(between(0.2, 0.65))], check, 25);
  });

  it("are Erlang B at a limit of 0, whatever the service times", () => {
    forAll([fc.integer({ min: 1, max: 300 }), decades(-1, 2.5)], (servers, offered) => {
      const blocked = range(1, servers + 1).reduce((b, k) => (offered * b) / (k + offered * b), 1);
      const levels = [
        { arrivals: offered / 4, serviceTime: 2, serviceCv: Math.SQRT1_2 },
        { arrivals: offered / 6, serviceTime: 3, serviceCv: 0 },
      ];
      const solution = solve({ servers, queueLimit: 0, levels });
      const [gamma, constant] = solution.levels;
      assert.ok(solution.exact);
      assertWithin(constant.blocked, blocked, 1e-11 * blocked + 1e-300);
      for (const t of [0.5, 40]) assertDigits(gamma.response().tail(t), (1 + t) * Math.exp(-t), 12);
      assert.equal(constant.response().quantile(0.5), 3);
      assert.equal(gamma.wait({ conditional: true }).quantile(0.99), 0);
      assert.equal(solution.joint({ conditional: true }).at(0, 0), 1);
    });
  });

  it("settle in overload, with every server at work", () => {
    const sizes = [
      ...[1, 1e6].flatMap((servers) => [
        { servers, queueLimit: 1e6 },
        { servers, queueLimit: 1e6, patience: 5 },
        { servers, timeout: 60 },
        { servers, timeout: 60, patience: 5 },
      ]),
    ].map((pool) => ({ ...pool, levels: [{ arrivals: 100 * pool.servers }] }));
    const shared = { servers: 2, queueLimit: 20, levels: [{ arrivals: 50 }, { arrivals: 150 }] };
    for (const pool of [...sizes, shared]) {
      const { exact, levels } = solve({ ...pool, serviceTime: 1 });
      assert.ok(exact);
      const served = sum(levels, (level, i) => level.servedWithin(1e9) * pool.levels[i].arrivals);
      assertDigits(served, pool.servers, 8, JSON.stringify(pool));
      for (const level of levels) {
        assertDigits(level.response().cdf(level.response().quantile(0.9)), 0.9, 8);
      }
    }
  });

  it("keep their digits at load 1, where the density is flat", () => {
    const pool = { servers: 1, serviceTime: 1, arrivals: 1 };
    assertDigits(solve({ ...pool, queueLimit: 1e4 }).levels[0].wait().mean, 5000, 11);
    const [level] = solve({ ...pool, timeout: 1e4 }).levels;
    assertDigits(level.abandoned, 1 / 10_002, 11);
    assertDigits(level.queue().pmf(5000), 1 / 10_002, 11);
    assertDigits(level.response().pdf(5000), 1 / 10_001, 11);
  });

  it("put an atom of the wait at the time-out", () => {
    const [level] = solve({ servers: 3, serviceTime: 7, arrivals: 1, timeout: 11 }).levels;
    const wait = level.wait();
    assertDigits(wait.tail(11 - 1e-12), level.abandoned, 10);
    assert.deepEqual([wait.cdf(11), wait.tail(11), wait.pdf(12)], [1, 0, 0]);
    assert.equal(wait.quantile(1.001 - level.abandoned), 11);
    assertDigits(wait.cdf(wait.quantile(0.999 - level.abandoned)), 0.999 - level.abandoned, 11);
  });

  it("give a joint distribution whose diagonals are the queue of one level", () => {
    const pool = { servers: 4, serviceTime: 1, queueLimit: 9 };
    const joint = solve({ ...pool, levels: [{ arrivals: 2 }, { arrivals: 3 }] }).joint();
    const whole = solve({ ...pool, levels: [{ arrivals: 5, queueLimit: 12 }] }).joint();
    for (const n of range(10)) {
      assertDigits(
        sum(range(n + 1), (h) => joint.at(h, n - h)),
        whole.at(0, n),
        12,
      );
    }
    assert.equal(joint.at(5, 5), 0);
  });

  it("solve any number of levels whose shared limit is out of reach", () => {
    const pool = { servers: 4, serviceTime: 1, queueLimit: 400 };
    const solution = solve({ ...pool, levels: [1, 1, 1].map((arrivals) => ({ arrivals })) });
    const [whole] = solve({ ...pool, arrivals: 3 }).levels;
    assert.ok(solution.exact);
    assertDigits(solution.levels[2].blocked, whole.blocked, 11);
    assertDigits(sum(solution.levels, (level) => level.wait().mean) / 3, whole.wait().mean, 11);
    assertDigits(solution.joint().at(0, 0), whole.queue().pmf(0), 11);
    assert.equal(solution.levels[2].queue().tail(400), 0);
    assertRefuses(() => solution.joint({ method: "fft" }), /paper's model/);
  });

  it("leave two levels to the simulation past the limit of work", () => {
    const levels = [{ arrivals: 1 }, { arrivals: 1 }];
    const pool = { servers: 2, serviceTime: 1, queueLimit: 5000, levels };
    assert.equal(solve(pool, { clients: 10_000 }).exact, false);
  });

  it("refuse the paper's methods", () => {
    for (const keys of [{ queueLimit: 0 }, { queueLimit: 3 }, { timeout: 2 }]) {
      const solution = solve({ servers: 2, serviceTime: 1, arrivals: 1, ...keys });
      assertRefuses(() => solution.levels[0].queue().table({ method: "fft" }), /paper's model/);
      assertRefuses(() => solution.joint({ method: "fft" }), /paper's model/);
    }
  });
});

describe("the reference cases with a limit that are simulated", () => {
  for (const { scenario, levels } of references.filter(({ exact }) => !exact)) {
    it(`are within twice their margins: ${scenario.title}`, () => {
      const run = solve(scenario, { clients: 100_000 });
      assert.equal(run.exact, false);
      levels.forEach(({ meanWait, blocked }, i) => {
        const covers = (read, truth) => assertWithin(read(run), truth, 2 * run.margin(read));
        covers((each) => each.levels[i].wait().mean, meanWait);
        covers((each) => each.levels[i].blocked, blocked);
      });
    });
  }
});
