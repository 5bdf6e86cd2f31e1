import assert from "node:assert/strict";
import { lossBounds } from "../../../src/engine/loss-bounds";
import { UNLIMITED } from "../../../src/engine/pool";
import { simulatePool } from "../../../src/engine/simulation/solution";
import { solvePool } from "../../../src/engine/solve";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import cases from "../../reference/disciplines.json";
import { assertWithin } from "../../support/assert";

const PLAIN = { ...UNLIMITED, serviceTime: 1, serviceCv: 1, patience: Infinity, targets: [] };

const poolWith = (servers, discipline, ...levels) => ({
  servers,
  discipline,
  levels: levels.map((level, k) => ({ ...PLAIN, name: `Level ${k}`, ...level })),
});
const simulate = (pool, clients = 100_000) => simulatePool(pool, { clients, seed: 1 });
const keepsUp = (pool) => simulate(pool, 30_000).levels.map(({ stable }) => stable);

/** Two margins are four standard errors, which hundreds of comparisons need. */
function assertAgrees(run, read, expected, share = 0) {
  const allowed = 2 * run.margin(read) + share * expected;
  assertWithin(read(run), expected, allowed, String(read));
}

const MEANS = {
  waitProbability: (level) => level.waitProbability,
  meanWait: (level) => level.wait().mean,
  meanResponse: (level) => level.response().mean,
  meanQueue: (level) => level.queue().mean,
};

describe("a simulated discipline", () => {
  for (const { scenario, levels } of cases.filter(({ exact }) => !exact)) {
    it(`matches the reference: ${scenario.title}`, () => {
      const run = simulate(poolOfScenario(checkScenario(scenario)), 200_000);
      levels.forEach((expected, k) => {
        for (const [name, read] of Object.entries(MEANS)) {
          assertAgrees(run, (each) => read(each.levels[k]), expected[name], 0.01);
        }
        for (const [t, tail] of expected.waitTail) {
          assertAgrees(run, (each) => each.levels[k].wait().tail(t), tail, 0.01);
        }
      });
    });
  }

  for (const [discipline, own] of [
    ["fifo", {}],
    ["accumulating", { weight: 4 }],
    ["preemptive", {}],
    ["priority", { reserved: 1 }],
  ]) {
    it(`matches the exact ${discipline} ${JSON.stringify(own)}, in both views, with a rare level`, () => {
      const rest = discipline === "accumulating" ? { weight: 1 } : {};
      const levels = [
        { offered: 1.2, ...own },
        ...[0.05, 0.8].map((offered) => ({ offered, ...rest })),
      ];
      const pool = poolWith(discipline === "priority" ? 4 : 3, discipline, ...levels);
      const [run, exact] = [simulate(pool), solvePool(pool)];
      const reads = [(each) => each.waitProbability];
      for (const view of [{}, { conditional: true }]) {
        reads.push((each) => each.total.queue(view).mean);
        if (!own.reserved) reads.push((each) => each.total.queue(view).tail(1));
        for (const k of levels.keys()) {
          reads.push(
            (each) => each.levels[k].waitProbability,
            (each) => each.levels[k].wait(view).tail(0.5),
            (each) => each.levels[k].response(view).mean,
            (each) => each.levels[k].response(view).tail(2),
            (each) => each.levels[k].queue(view).mean,
          );
          if (discipline !== "preemptive") reads.push((each) => each.levels[k].queue(view).pmf(0));
        }
      }
      for (const read of reads) assertAgrees(run, read, read(exact));
    });
  }

  it("pads a rare level without changing its share of a weighted choice", () => {
    const rare = { offered: 0.05, weight: 1 };
    const pool = poolWith(2, "weighted", rare, { offered: 3, weight: 4 });
    // Beside an endless queue, a level is an M/M/1 that is served at its share of the starts.
    const wait = 1 / (2 / 5 - 0.05);
    assertAgrees(simulate(pool, 200_000), (each) => each.levels[0].wait().mean, wait);
  });

  it("keeps whole those who take exactly a constant service, though others are interrupted", () => {
    const run = simulate(
      poolWith(1, "preemptive", { offered: 0.3 }, { offered: 0.3, serviceCv: 0 }),
    );
    assertAgrees(run, (each) => each.levels[1].response().cdf(1), 0.4 * Math.exp(-0.3));
  });

  it("gives the top level the losses that it would have alone, if it interrupts", () => {
    for (const losing of [{ patience: 2 }, { timeout: 0.5 }, { queueLimit: 1 }]) {
      const top = { offered: 1.8, ...losing };
      const [alone] = solvePool(poolWith(2, undefined, top)).levels;
      const run = simulate(poolWith(2, "preemptive", top, { offered: 1, patience: 1 }), 50_000);
      const lost = ({ abandoned, blocked }) => abandoned + blocked;
      assertAgrees(run, (each) => lost(each.levels[0]), lost(alone));
    }
  });

  it("refuses a joint distribution", () => {
    const run = simulate(poolWith(2, "fifo", { offered: 0.5 }, { offered: 0.5 }), 1000);
    assert.throws(() => run.joint(), /needs strict priority/);
  });
});

// prettier-ignore
describe("which levels keep up", () => {
  for (const [name, pool, expected] of [
    ["none in overload, by age", poolWith(2, "fifo", { offered: 0.1 }, { offered: 1.9 }), [false, false]],
    ["a patient one beside an impatient crowd", poolWith(2, "fifo", { offered: 1.9 }, { offered: 5, patience: 9 }), [true, true]],
    ["one within its weighted share", poolWith(4, "weighted", { offered: 5, weight: 3 }, { offered: 0.99, weight: 1 }), [false, true]],
    ["none at its weighted share", poolWith(4, "weighted", { offered: 5, weight: 3 }, { offered: 1, weight: 1 }), [false, false]],
    ["one whose weighted rival gives up", poolWith(4, "weighted", { offered: 5, weight: 3, queueLimit: 0 }, { offered: 3, weight: 1 }), [true, true]],
    ["none whose weighted rival is slow to give up", poolWith(4, "weighted", { offered: 5, weight: 3, patience: 9 }, { offered: 3, weight: 1 }), [true, false]],
    ["those below a capped one", poolWith(5, "priority", { offered: 2, maxServers: 2 }, { offered: 2.5 }), [false, true]],
    ["none that a capped one leaves too little", poolWith(5, "priority", { offered: 9, maxServers: 2 }, { offered: 3.5 }), [false, false]],
    ["one with a server reserved, by age", poolWith(3, "fifo", { offered: 0.3, reserved: 1 }, { offered: 4 }), [true, false]],
  ]) {
    it(`is ${name}`, () => assert.deepEqual(keepsUp(pool), expected));
  }

  it("agrees with the exact solution where reserved servers starve a level", () => {
    const found = [0.8, 1.1, 1.6, 1.9].map((offered) => {
      const pool = poolWith(4, "priority", { offered: 1, reserved: 2 }, { offered });
      assert.deepEqual(keepsUp(pool), solvePool(pool).levels.map(({ stable }) => stable));
      return keepsUp(pool)[1];
    });
    assert.deepEqual([found[0], found[3]], [true, false]);
  });
});

// prettier-ignore
describe("a run under other rules", () => {
  it("has not settled while a capped level is near its limit, at a low load", () => {
    const capped = (own) => simulate(poolWith(50, "priority", { offered: 1 }, { maxServers: 2, ...own }));
    assert.equal(capped({ offered: 1.5 }).isUnsettled, false);
    assert.equal(capped({ offered: 1.99 }).isUnsettled, true);
    assert.equal(capped({ offered: 2.2, queueLimit: 5000 }).isUnsettled, true);
    assert.equal(capped({ offered: 4, queueLimit: 50 }).isUnsettled, false);
  });

  it("loses shares that are within their bounds", () => {
    for (const losing of [{ patience: 30 }, { queueLimit: 30 }, { sharedLimit: 30 }]) {
      for (const [discipline, top, low] of [
        ["fifo"], ["preemptive"], ["weighted", { weight: 1 }, { weight: 9 }],
        ["priority", { maxServers: 1 }], ["priority", { reserved: 3 }],
      ]) {
        const pool = poolWith(4, discipline, { offered: 3, ...losing, ...top }, { offered: 3, ...losing, ...low });
        const run = simulate(pool, 20_000);
        run.levels.forEach(({ abandoned, blocked }, k) => {
          const { least, most } = lossBounds(pool, k).lost;
          const margin = 2 * run.margin(({ levels }) => levels[k].abandoned + levels[k].blocked);
          const lost = abandoned + blocked;
          assert.ok(least - margin <= lost && lost <= most + margin, JSON.stringify([pool, k, lost]));
        });
      }
    }
  });
});
