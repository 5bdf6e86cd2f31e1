import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import fc from "fast-check";
import { UNLIMITED } from "../../../src/engine/pool";
import { simulator } from "../../../src/engine/simulation/solution";
import { solvePool } from "../../../src/engine/solve";
import { assertDigits, assertWithin } from "../../support/assert";
import { between, forAll } from "../../support/property";

const pools = fc
  .record({
    servers: fc.integer({ min: 1, max: 300 }),
    load: fc.oneof(between(0.2, 0.95), between(0.95, 0.999)),
    shares: fc.array(between(0.01, 1), { minLength: 2, maxLength: 6 }),
  })
  .map(({ servers, load, shares }) => ({
    servers,
    levels: shares.map((share, k) => ({
      ...UNLIMITED,
      name: `Level ${k}`,
      offered: (servers * load * share) / sum(shares),
      serviceTime: 2,
      serviceCv: 1,
      patience: Infinity,
      targets: [],
    })),
  }));

const changed = (pool, discipline, own = () => ({})) => ({
  ...pool,
  discipline,
  levels: pool.levels.map((level, k) => ({ ...level, ...own(k) })),
});
const merged = ({ servers, levels }) => ({
  servers,
  levels: [{ ...levels[0], offered: sum(levels, ({ offered }) => offered) }],
});
const weights = fc.array(between(-3, 3), { minLength: 6, maxLength: 6 });
const reserving = (pool, counts) =>
  changed(pool, undefined, (k) => ({ reserved: k < pool.levels.length - 1 ? counts[k] : 0 }));
const counts = fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 2, maxLength: 2 });

function assertSameWait(level, expected, tolerance = 1e-9) {
  for (const timing of ["wait", "response"]) {
    const [found, wanted] = [level[timing](), expected[timing]()];
    assertDigits(found.mean, wanted.mean, -Math.log10(tolerance), timing);
    for (const p of [0.1, 0.9, 0.999]) {
      const t = expected[timing]({ conditional: true }).quantile(p);
      assertWithin(found.tail(t), wanted.tail(t), Math.max(tolerance, found.error ?? 0), timing);
    }
  }
}

describe("accumulating priority", () => {
  it("is first come, first served where the weights all but agree", () => {
    forAll(
      [pools],
      (pool) => {
        const { levels } = solvePool(
          changed(pool, "accumulating", (k) => ({ weight: 1 - k * 1e-14 })),
        );
        for (const level of levels) assertSameWait(level, solvePool(merged(pool)).levels[0]);
      },
      30,
    );
  });

  it("is the paper's model, queue and all, where the weights are far apart", () => {
    forAll(
      [pools],
      (pool) => {
        const { levels } = solvePool(
          changed(pool, "accumulating", (k) => ({ weight: 1e-20 ** k })),
        );
        solvePool(pool).levels.forEach((expected, k) => {
          assertSameWait(levels[k], expected);
          const [queue, wanted] = [levels[k].queue(), expected.queue()];
          for (const n of [0, 1, 31, 32, 33, 100, 3000]) {
            assertWithin(queue.pmf(n), wanted.pmf(n), queue.error ?? 1e-12);
          }
          assert.equal(queue.quantile(0.99), wanted.quantile(0.99));
          assertDigits(queue.variance, wanted.variance, 6);
        });
      },
      30,
    );
  });

  it("conserves work, whatever the weights and their order", () => {
    forAll([pools, weights], (pool, powers) => {
      const { levels } = solvePool(
        changed(pool, "accumulating", (k) => ({ weight: 10 ** powers[k] })),
      );
      const whole = solvePool(merged(pool)).levels[0].queue();
      assertDigits(
        sum(levels, (level) => level.queue().mean),
        whole.mean,
        11,
      );
    });
  });

  it("lets no level keep up in overload", () => {
    const [pool] = fc.sample(pools, { seed: 1, numRuns: 1 });
    const { levels } = solvePool(changed(pool, "fifo", () => ({ offered: pool.servers * 0.6 })));
    assert.ok(levels.every(({ stable }) => !stable));
  });
});

describe("pre-emptive priority", () => {
  it("gives the top level a pool to itself", () => {
    forAll(
      [pools],
      (pool) => {
        const alone = solvePool({ ...pool, levels: pool.levels.slice(0, 1) });
        assertSameWait(solvePool(changed(pool, "preemptive")).levels[0], alone.levels[0]);
      },
      20,
    );
  });

  it("keeps the whole queue of M/M/c, with the interrupted in it", () => {
    forAll([pools], (pool) => {
      const { levels, total } = solvePool(changed(pool, "preemptive"));
      const whole = solvePool(merged(pool)).levels[0].queue();
      assertDigits(
        sum(levels, (level) => level.queue().mean),
        whole.mean,
        11,
      );
      assertDigits(total.queue().tail(20), whole.tail(20), 11);
    });
  });

  it("is first come, first served for a level with hardly anybody above it", () => {
    forAll(
      [pools],
      (pool) => {
        const [first, second] = pool.levels;
        const levels = [{ ...first, offered: 1e-15 }, second];
        const alone = solvePool({ ...pool, levels: [second] }).levels[0];
        assertSameWait(solvePool({ ...pool, discipline: "preemptive", levels }).levels[1], alone);
      },
      20,
    );
  });
});

describe("reserved servers", () => {
  it("that nobody comes for leave the paper's model with so many fewer", () => {
    forAll(
      [pools],
      (pool) => {
        const absent = { ...pool.levels[0], offered: 0, reserved: 3 };
        const { levels } = solvePool({
          servers: pool.servers + 3,
          levels: [absent, ...pool.levels],
        });
        solvePool(pool).levels.forEach((expected, k) => assertSameWait(levels[k + 1], expected));
      },
      30,
    );
  });

  it("can starve a level at a load under 1, and leave those above it their results", () => {
    const [{ levels }] = fc.sample(pools, { seed: 1, numRuns: 1 });
    const [high, low] = [
      { ...levels[0], offered: 1, reserved: 1 },
      { ...levels[0], offered: 0.5 },
    ];
    const solved = solvePool({ servers: 2, levels: [high, low] });
    assert.deepEqual(
      solved.levels.map(({ stable }) => stable),
      [true, false],
    );
    // One server is always busy, and the other is M/M/1 at half its load.
    assertDigits(solved.levels[0].waitProbability, 1 / 2, 12);
  });
});

describe("a distribution that is inverted from a transform", () => {
  it("has the mean that the recurrences give", () => {
    const anyKind = fc.oneof(
      fc.tuple(pools, counts).map(([pool, each]) => reserving(pool, each)),
      fc
        .tuple(pools, weights)
        .map(([pool, powers]) =>
          changed(pool, "accumulating", (k) => ({ weight: 10 ** powers[k] })),
        ),
      pools.map((pool) => changed(pool, "preemptive")),
    );
    forAll(
      [anyKind],
      (pool) => {
        for (const level of solvePool(pool).levels.filter(({ stable }) => stable)) {
          for (const times of [
            level.wait({ conditional: true }),
            level.response({ conditional: true }),
          ]) {
            // The trapezoid rule in log t converges quickly. Far out, only rounding is left.
            const ts = range(-16, 16, 0.25).map((x) => times.mean * Math.exp(x));
            const mean = sum(ts, (t) =>
              times.tail(t) > times.resolution ? 0.25 * t * times.tail(t) : 0,
            );
            assertDigits(mean, times.mean, 3);
          }
        }
      },
      25,
    );
  });
});

describe("all levels together", () => {
  it("wait as one level does, first come, first served", () => {
    forAll(
      [pools],
      (pool) => {
        const [{ total }, [one]] = [
          solvePool(changed(pool, "fifo")),
          solvePool(merged(pool)).levels,
        ];
        assertSameWait(total, one, 1e-11);
        assertDigits(
          total.wait({ conditional: true }).quantile(0.9),
          one.wait({ conditional: true }).quantile(0.9),
          10,
        );
      },
      20,
    );
  });

  it("have the mean wait and the queue of M/M/c under strict priority", () => {
    forAll(
      [pools],
      (pool) => {
        const [{ total }, [one]] = [solvePool(pool), solvePool(merged(pool)).levels];
        assertDigits(total.wait().mean, one.wait().mean, 10);
        assertDigits(total.queue().tail(20), one.queue().tail(20), 11);
      },
      20,
    );
  });
});

describe("a rare level, which a simulation pads with extra clients", () => {
  for (const discipline of ["fifo", "accumulating"]) {
    it(`waits as the exact solution says under ${discipline}`, () => {
      const [{ levels }] = fc.sample(pools, { seed: 1, numRuns: 1 });
      const two = [0.03, 1.8].map((offered, k) => ({
        ...levels[0],
        offered,
        weight: discipline === "fifo" ? undefined : 1 + k,
      }));
      const pool = { servers: 2, discipline, levels: two };
      const run = solvePool(pool, { clients: 300_000, seed: 1 }, [simulator]);
      // The ratio to the common level's wait is far less noisy than either wait.
      const ratio = ({ levels: [rare, common] }) => rare.wait().mean / common.wait().mean;
      assertWithin(ratio(run), ratio(solvePool(pool)), 2 * run.margin(ratio));
    });
  }
});
