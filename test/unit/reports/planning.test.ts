import assert from "node:assert/strict";
import { solve, staff } from "../../../src/library";
import { toText } from "../../../src/formats/text";
import scenarios from "../../reference/scenarios.json";
import { assertDigits, assertRefuses } from "../../support/assert";
import { between, forAll, pools } from "../../support/property";
import { bank, json, overloaded, run } from "../../support/reports";

const calls = { ...scenarios[1].scenario, servers: undefined };

describe("staffing", () => {
  it("agrees with pyworkforce on one level", () => {
    const pair = ({ servers, scheduled }) => [servers, scheduled];
    assert.deepEqual(pair(staff(calls, { shrinkage: 0.3 })), [14, 20]);
    const capped = staff(calls, { shrinkage: "30%", maxOccupancy: "70%" });
    assert.deepEqual(pair(capped), [15, 22]);
    assert.equal(capped.decidedBy, "occupancy");
  });

  it("schedules 30, not 31, for 21 servers at 30% shrinkage", () => {
    const result = staff({ serviceTime: 1, levels: [{ arrivals: 20.5 }] }, { shrinkage: 0.3 });
    assert.deepEqual([result.servers, result.scheduled, result.decidedBy], [21, 30, "stability"]);
  });

  it("finds a number that is enough, where one fewer is not", () => {
    forAll(
      [pools, between(0.5, 0.999), between(0, 2)],
      (pool, share, patience) => {
        const time = patience * pool.serviceTime;
        const levels = pool.levels.map((level) => ({
          ...level,
          target: `${share} within ${time}`,
        }));
        const copes = (servers) =>
          solve({ ...pool, servers }).levels.every((l) => l.stable && l.wait().cdf(time) >= share);
        const { servers } = staff({ ...pool, levels });
        assert.ok(copes(servers) && (servers === 1 || !copes(servers - 1)));
      },
      40,
    );
  });

  it("names the level that decides", () => {
    const lenient = { ...bank.levels[0], target: "50% within 1 min" };
    assert.equal(staff(bank).decidingLevel, 0);
    assert.equal(staff({ ...bank, levels: [lenient, bank.levels[1]] }).decidingLevel, 1);
  });

  it("does not blame a target when one server fewer would be overloaded", () => {
    const levels = [{ arrivals: 10.5, target: "1% within 20" }];
    assert.equal(staff({ serviceTime: 1, levels }).decidedBy, "stability");
  });

  it("gives what Erlang C would say for the same targets", () => {
    const merged = { ...bank, levels: [{ arrivals: "120.2/h", target: bank.levels[0].target }] };
    assert.equal(staff(bank).withoutPriorities, staff(merged).servers);
    assert.ok(staff(bank).withoutPriorities > staff(bank).servers);
  });

  it("says why no number will do", () => {
    const absolute = [{ name: "VIP", arrivals: "1/h", target: "100% within 1 h" }];
    assertRefuses(() => staff({ ...bank, levels: absolute }), /100% for VIP: arrivals are random/);
    assertRefuses(
      () => staff({ serviceTime: 1, levels: [{ arrivals: 2e6 }] }),
      /limit of 1,000,000/,
    );
  });

  it("refuses senseless options", () => {
    for (const shrinkage of [1, -0.1, NaN, 30]) {
      assertRefuses(() => staff(bank, { shrinkage }), /^shrinkage/);
    }
    assertRefuses(() => staff(bank, { maxOccupancy: 0 }), /^maxOccupancy/);
    assertRefuses(() => staff(bank, { shrinkge: 0.1 }), /Did you mean "shrinkage"/);
  });

  it("reports a few servers either side", () => {
    const { rows, servers } = json("staff", { ...bank, servers: undefined });
    assert.equal(servers, 9);
    assert.deepEqual(
      rows.map((row) => row.servers),
      [6, 7, 8, 9, 10, 11, 12],
    );
    assertDigits(rows[2].achieved_1, scenarios[0].expected.levels[1].waitCdf[1], 9);
  });
});

describe("a sweep", () => {
  const withArrivals = (high, low) => ({
    ...bank,
    levels: [high, low].map((rate, i) => ({ ...bank.levels[i], arrivals: `${rate}/h` })),
  });
  const total = (0.5 * 8 * 3600) / 196;
  const DIALS = [
    [
      { vary: "servers", from: 10, to: 12 },
      { ...bank, servers: 10 },
    ],
    [
      { vary: "serviceTime", from: "2 min", to: "3 min" },
      { ...bank, serviceTime: "2 min" },
    ],
    [{ vary: "arrivals", from: 0.5, to: 1 }, withArrivals(27.6, 32.5)],
    [{ vary: "levelArrivals", level: "Regular", from: "10/h", to: "20/h" }, withArrivals(55.2, 10)],
    [
      { vary: "load", from: "50%", to: "60%" },
      withArrivals((total * 55.2) / 120.2, (total * 65) / 120.2),
    ],
    [{ vary: "highFraction", from: 0.5, to: 1 }, withArrivals(60.1, 60.1)],
  ];
  for (const [options, changed] of DIALS) {
    it(`of ${options.vary} gives what that scenario gives, and marks today in its default range`, () => {
      const level = solve(changed).levels[1];
      const measures = {
        meanWait: level.wait().mean,
        percentile: level.wait().quantile(0.99),
        withinTarget: level.wait().cdf(120),
        meanQueue: level.queue().mean,
      };
      for (const [measure, value] of Object.entries(measures)) {
        const { rows } = json("sweep", bank, {
          ...options,
          measure,
          count: 2,
          ...(measure === "percentile" && { percentile: "p99" }),
        });
        assertDigits(rows[0].value_1, value, 11, measure);
      }
      const [{ marks, x }] = run("sweep", bank, { vary: options.vary }).charts();
      assert.ok(x.min < marks[0].x && marks[0].x < x.max);
    });
  }

  it("shades the overloaded part, and draws no numbers there", () => {
    const [{ band, series }] = run("sweep", bank).charts();
    assertDigits(band.from, 1 / scenarios[0].expected.load, 12);
    const inside = series.flatMap(({ points }) => points).filter(({ x }) => x >= band.from);
    assert.ok(inside.length > 0 && inside.every(({ y }) => y === null));
  });

  it("states the headroom, at which the first target is just met", () => {
    const {
      headroomFactor: factor,
      firstToFail,
      headline,
    } = json("sweep", { ...bank, servers: 9 });
    const grown = solve({ ...withArrivals(55.2 * factor, 65 * factor), servers: 9 });
    assertDigits(grown.levels[firstToFail].wait().cdf([20, 120][firstToFail]), 0.8, 9);
    assert.match(headline, /can grow by [\d.]+% before Priority misses/);
  });

  it("says so when there is no headroom, or no target", () => {
    assert.match(json("sweep", overloaded).headline, /no headroom/);
    assert.match(
      json("sweep", { load: 0.8, highFraction: 0.5 }).headline,
      /grow by 25% before the servers are overloaded/,
    );
  });

  it("prints loads near 1 so that they differ", () => {
    const { rows } = toText(
      run("sweep", bank, { vary: "load", from: 0.999, to: 0.9999, count: 3 }),
    );
    assert.deepEqual(
      rows.map(([load]) => load),
      ["0.999", "0.99945", "0.9999"],
    );
  });

  it("refuses an option that would have no effect", () => {
    assertRefuses(
      () => run("sweep", bank, { percentile: 99 }),
      /no effect unless the option measure is percentile/,
    );
  });

  it("refuses a range that makes no sense", () => {
    assertRefuses(
      () => run("sweep", bank, { from: 2, to: 1 }),
      /from must be less than the option to/,
    );
    assertRefuses(() => run("sweep", bank, { vary: "serviceTime", from: 60 }), /from has no unit/);
  });
});
