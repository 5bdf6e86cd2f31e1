import assert from "node:assert/strict";
import { PLAIN } from "../../../src/engine/features";
import { poolOf, scaleArrivals } from "../../../src/engine/pool";
import { solvePool, SOLVERS } from "../../../src/engine/solve";

const level = { ...PLAIN, name: "Only", offered: 1, serviceTime: 1, targets: [] };
const sampling = { clients: 1000, seed: 1 };

/** The solvers, by index, to which a pool is given when each of them declines it. */
function askedAbout(pool) {
  const asked = [];
  const declining = SOLVERS.map(({ accepts }, i) => ({ accepts, solve: () => void asked.push(i) }));
  assert.throws(() => solvePool(pool, sampling, declining), /No solver accepts/);
  return asked;
}

describe("a solver", () => {
  for (const property of Object.keys(PLAIN)) {
    it(`is given a pool with ${property} only if it accepts that`, () => {
      const accepting = SOLVERS.flatMap(({ accepts }, i) => (accepts.includes(property) ? i : []));
      assert.ok(accepting.length < SOLVERS.length);
      assert.deepEqual(
        askedAbout({ servers: 2, levels: [{ ...level, [property]: 1.5 }, level] }),
        accepting,
      );
    });
  }

  it("is never given a level with a property that it does not know", () => {
    assert.deepEqual(askedAbout({ servers: 2, levels: [{ ...level, retries: 2 }] }), []);
  });

  it("is never given a pool with one, even after its servers and arrivals change", () => {
    const changed = scaleArrivals(poolOf({ levels: [level], breakdowns: 0.1 }, 3), 2);
    assert.deepEqual(askedAbout(changed), []);
  });
});
