import assert from "node:assert/strict";
import { solve } from "../../../src/library";

const pool = (high = {}, low = {}, top = {}) => ({
  servers: 3,
  serviceTime: 1,
  levels: [
    { arrivals: 0.5, ...high },
    { arrivals: 0.7, ...low },
  ],
  ...top,
});
const SHORT = { clients: 20_000 };

describe("a level's verdict in the library", () => {
  it("is true, false, or null with no target", () => {
    const scenario = pool({ target: "50% within 1" }, {}, { target: "p99 queue <= 0" });
    const { levels, total } = solve(scenario);
    assert.deepEqual([levels[0].met, levels[1].met, total.met], [true, null, false]);
  });

  it("is false for a level that grows without bound", () => {
    assert.equal(solve(pool({}, { arrivals: 5, target: "50% within 1" })).levels[1].met, false);
  });

  it("is null where a simulation is too close to call", () => {
    const share = solve(pool({ serviceCv: 0 }), SHORT).levels[1].servedWithin(0.1);
    const target = `${(100 * share).toFixed(4)}% within 0.1`;
    assert.equal(solve(pool({ serviceCv: 0 }, { target }), SHORT).levels[1].met, null);
  });
});

describe("margins of a solution that borrows its total queue", () => {
  const solution = solve(pool({ reserved: 1 }), SHORT);

  it("are 0 for what is exact", () => {
    assert.equal(
      solution.margin(({ total }) => total.wait().tail(1)),
      0,
    );
    assert.equal(
      solution.margin(({ total }) => total.queue().mean),
      0,
    );
    assert.equal(
      solution.margin(({ levels }) => levels[1].queue().tail(1)),
      0,
    );
  });

  it("cover the chance of a queue, which lies between the levels' own and their sum", () => {
    const read = ({ total }) => total.queue().tail(0);
    const [high, low] = solution.levels.map((level) => level.queue().tail(0));
    const margin = solution.margin(read);
    assert.ok(margin > 0 && read(solution) + margin > low && read(solution) - margin < high + low);
  });

  it("allow for what a run could have missed, as do those of a simulation", () => {
    for (const each of [solution, solve(pool({ serviceCv: 0 }), SHORT)]) {
      const margin = each.margin(({ total }) => total.queue().cdf(500));
      assert.ok(Math.abs(margin / each.total.queue().resolution - 1) < 1e-6);
    }
  });

  it("are in doubt only once a run that is too short has been read", () => {
    const short = solve(pool({ reserved: 1 }, { arrivals: 1.5 }), { clients: 1000 });
    assert.equal(short.tooShort, undefined);
    short.total.queue().tail(0);
    assert.ok(short.tooShort.clientsNeeded > 1000);
  });
});
