import assert from "node:assert/strict";
import { simulatePool } from "../../../src/engine/simulation/solution";
import { solvePool } from "../../../src/engine/solve";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import { assertDigits, assertWithin } from "../../support/assert";
import { json } from "../../support/reports";

const rowFor = (scenario, options = {}) =>
  json("summary", scenario, { columns: "empty", ...options }).rows[0];
const one = { servers: 3, serviceTime: 1, arrivals: 2 };
const two = (shared, high = {}) => ({
  servers: 3,
  serviceTime: 1,
  levels: [{ arrivals: 0.8, ...high }, { arrivals: 0.7 }],
  ...shared,
});

describe("the chance of an empty system", () => {
  const exact = {
    "strict priority": two({}),
    patience: two({ servers: 1, patience: 0.5 }),
    "one impatient level": two({ servers: 2 }, { patience: 0.5 }),
    "a time-out": { ...one, servers: 2, timeout: 0.5 },
    "no room to wait": two({ queueLimit: 0 }, { serviceTime: 2, serviceCv: 0 }),
    "a limit": { ...one, servers: 2, queueLimit: 2 },
    "a shared limit": two({ servers: 2, queueLimit: 2 }),
    "a distant limit": two({ queueLimit: 500 }),
    "no priorities": two({ discipline: "fifo" }),
    "pre-emption": two({ servers: 2, discipline: "preemptive" }),
    "a reserved server": two({}, { reserved: 1 }),
  };
  for (const [name, scenario] of Object.entries(exact)) {
    it(`is what a simulation counts, with ${name}`, () => {
      const pool = poolOfScenario(checkScenario(scenario));
      const [solved, run] = [solvePool(pool), simulatePool(pool, { clients: 60_000, seed: 1 })];
      const margin = run.margin((each) => each.emptyProbability());
      assert.ok(solved.exact && margin < 0.012);
      assertWithin(solved.emptyProbability(), run.emptyProbability(), 2 * margin);
    });
  }

  it("is that of endless servers, where they are ample or patience is the service time", () => {
    assertDigits(rowFor({ ...one, servers: 1e6, arrivals: 500 }).empty, Math.exp(-500), 11);
    assertDigits(rowFor({ ...one, arrivals: 60, patience: 1 }).empty, Math.exp(-60), 9);
  });

  it("is 0 in overload, and where a million servers are nearly all busy", () => {
    assert.equal(rowFor({ ...one, arrivals: 4 }).empty, 0);
    assert.equal(rowFor({ ...one, arrivals: 4, serviceCv: 0 }, { clients: 10_000 }).empty, 0);
    assert.equal(rowFor({ ...one, servers: 1e6, arrivals: 999_000 }).empty, 0);
  });

  it("has a margin if it is simulated, even if the run was never empty", () => {
    const steady = { ...one, serviceCv: 0 };
    const row = rowFor({ ...steady, servers: 1, arrivals: 0.6 }, { clients: 50_000 });
    assertWithin(row.empty, 0.4, 2 * row.empty_margin);
    const never = rowFor({ ...steady, servers: 40, arrivals: 35 }, { clients: 20_000 });
    assert.ok(never.empty === 0 && never.empty_margin > 0);
  });
});
