import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { poolOf } from "../../../src/engine/pool";
import { observePool } from "../../../src/engine/simulation/observe";
import { simulatePool } from "../../../src/engine/simulation/solution";
import { checkScenario } from "../../../src/scenario/check";
import { assertWithin } from "../../support/assert";

const sampling = { clients: 200_000, seed: 1 };
const poolFor = (scenario) => poolOf(checkScenario(scenario), scenario.servers);
const assertCovers = (solution, read, expected) =>
  assertWithin(read(solution), expected, 2 * solution.margin(read) + 3 / sampling.clients);

/** The chances of 0, 1, 2… in the system, from the balance of a birth and death chain. */
function chain({ servers, arrivals, places, patience = Infinity }) {
  const weights = [1];
  for (const n of range(1, servers + places + 1)) {
    weights.push(
      (weights[n - 1] * arrivals) / (Math.min(n, servers) + Math.max(n - servers, 0) / patience),
    );
  }
  return weights.map((weight) => weight / sum(weights));
}

describe("a simulated queue with a limit", () => {
  for (const [what, arrivals, places, patience] of [
    ["no room at all", 4, 0, Infinity],
    ["overload", 9, 40, Infinity],
    ["clients who leave from the middle, and so make room", 9, 6, 1.5],
  ]) {
    it(`agrees with its chain, whatever the levels: ${what}`, () => {
      const levels = [0.01, 0.39, 0.6].map((part) => ({ arrivals: part * arrivals }));
      const scenario = {
        servers: 5,
        serviceTime: 1,
        queueLimit: places,
        patience: patience < Infinity ? patience : "never",
        levels,
      };
      const solution = simulatePool(poolFor(scenario), sampling);
      const p = chain({ servers: 5, arrivals, places, patience });
      const waiting = sum(p, (chance, n) => chance * Math.max(n - 5, 0));
      for (const k of [0, 2]) assertCovers(solution, (each) => each.levels[k].blocked, p.at(-1));
      assertCovers(solution, (each) => each.waitProbability, sum(p.slice(5)));
      assertCovers(solution, (each) => sum(each.levels, (level) => level.queue().mean), waiting);
      const { abandoned, blocked, servedWithin } = solution.levels[1];
      assertWithin(abandoned + blocked + servedWithin(1e9), 1, 1e-12);
    });
  }

  it("lets a level with no limit grow without bound below one that has its own", () => {
    const stable = (arrivals) =>
      simulatePool(
        poolFor({
          servers: 2,
          serviceTime: 1,
          levels: [{ arrivals: 3, queueLimit: 1 }, { arrivals }],
        }),
        sampling,
      ).levels.map((level) => level.stable);
    assert.deepEqual(
      [stable(0.1), stable(1)],
      [
        [true, true],
        [true, false],
      ],
    );
  });

  it("counts the queue that arrivals find, for a target on it", () => {
    const pool = poolFor({ servers: 2, serviceTime: 1, arrivals: 1.5 });
    const targets = [
      { kind: "meanQueue", length: 1 },
      { kind: "queue", share: 0.9, length: 2 },
    ];
    const [{ achieved }] = observePool(
      { ...pool, levels: [{ ...pool.levels[0], targets }] },
      sampling,
    ).levels;
    const p = chain({ servers: 2, arrivals: 1.5, places: 200 });
    assertWithin(
      achieved[0].value,
      sum(p, (chance, n) => chance * Math.max(n - 2, 0)),
      2 * achieved[0].margin,
    );
    assertWithin(achieved[1].value, sum(p.slice(0, 5)), 2 * achieved[1].margin);
  });
});

describe("a simulated time-out", () => {
  it("loses the share that Barrer's formula gives for one server, and keeps nobody for longer", () => {
    const [load, timeout] = [1.2, 2];
    const solution = simulatePool(
      poolFor({ servers: 1, serviceTime: 1, arrivals: load, timeout }),
      sampling,
    );
    const decay = Math.exp(-(1 - load) * timeout);
    const lost = ((1 - load) * load * decay) / (1 - load ** 2 * decay);
    assertCovers(solution, (each) => each.levels[0].abandoned, lost);
    const wait = solution.levels[0].wait();
    assert.deepEqual([wait.quantile(0.9), wait.tail(timeout)], [timeout, 0]);
    assertWithin(wait.tail(0.999 * timeout), lost, 0.02);
  });
});
