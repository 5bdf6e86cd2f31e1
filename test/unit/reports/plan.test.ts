import assert from "node:assert/strict";
import { staff } from "../../../src/library";
import { assertWithin } from "../../support/assert";
import { plan } from "../../support/data";
import { clock, column, hourly } from "../../support/forecasts";
import { csvOf } from "../../support/logs";
import { sharesByChain } from "../../support/markov";
import { bank } from "../../support/reports";

/** The hourly means of a British emergency department, 2014 to 2019 (Bahman Rostami-Tabar). */
const EMERGENCY_DAY = [
  8.55, 6.72, 5.97, 5.21, 4.48, 3.89, 3.55, 6.67, 11.2, 19.6, 22.5, 24.7, 23.9, 22.6, 21.7, 21.7,
  22.5, 21.9, 23.5, 20.4, 18.5, 15.6, 13, 10.8,
];
const beds = { serviceTime: "75 min", arrivals: "15/h", target: "80% within 30 min" };

const byChain = (counts, servers, wraps) =>
  sharesByChain(
    counts.map((arrivals, i) => ({ seconds: 3600, arrivals, servers: servers[i] })),
    { serviceTime: 4500, within: 1800, wraps, dt: 60, longest: 50 },
  );

describe("the plan of an emergency department's day", () => {
  let found;
  before(() => (found = plan(beds, hourly(EMERGENCY_DAY))));

  it("meets every hour by a Markov chain, with at most 528 server-hours", () => {
    assert.ok(found.serverHours <= 528, String(found.serverHours));
    byChain(EMERGENCY_DAY, column(found, "servers"), true).forEach((share, i) => {
      const { achieved_0: achieved, achieved_0_margin: margin } = found.rows[i];
      assert.ok(share >= 0.8 && achieved >= 0.8, `${share} at ${i}`);
      assertWithin(achieved, share, 2 * margin, `hour ${i}`);
    });
  });

  it("says what a plan made hour by hour would miss", () => {
    const shares = byChain(EMERGENCY_DAY, column(found, "steadyServers"), true);
    const [, misses, worst, margin] =
      /would take 513 server-hours, and miss in (\d+) of the 24 intervals, with as few as (\S+) ± (\S+)%/
        .exec(found.headline)
        .map(Number);
    assert.equal(misses, shares.filter((share) => share < 0.8).length);
    assertWithin(worst, 100 * Math.min(...shares), 2 * margin);
    assert.equal(found.exact, false);
  });

  it("gives each hour what staff would, with steady", () => {
    const steady = plan(beds, hourly(EMERGENCY_DAY), {
      steady: true,
      shrinkage: "30%",
      maxOccupancy: 0.8,
    });
    const expected = EMERGENCY_DAY.map((n) =>
      staff({ ...beds, arrivals: `${n}/h` }, { shrinkage: 0.3, maxOccupancy: 0.8 }),
    );
    assert.deepEqual(
      steady.rows.map(({ servers, scheduled }) => [servers, scheduled]),
      expected.map(({ servers, scheduled }) => [servers, scheduled]),
    );
    assert.ok(steady.exact);
  });
});

describe("a roster that is given", () => {
  it("is judged as a Markov chain judges it, as numbers fall and rise and the day closes", () => {
    const [counts, onDuty] = [
      [6, 9, 3, 8, 7],
      [7, 12, 2, 9, 5],
    ];
    const text = csvOf([
      ["time", "calls", "agents"],
      ...counts.map((n, h) => [clock(8 + h), n, onDuty[h]]),
    ]);
    const { rows, headline } = plan(beds, text, { clients: 100_000 });
    byChain(counts, onDuty, false).forEach((share, i) => {
      assertWithin(
        rows[i].onDutyAchieved_0,
        share,
        2 * rows[i].onDutyAchieved_0_margin + 0.003,
        `hour ${i}`,
      );
      assert.equal(rows[i].gap, onDuty[i] - rows[i].servers);
    });
    assert.match(headline, /Your roster has 35 server-hours.*, and misses in \d of the 5/);
  });
});

describe("a flat forecast", () => {
  const leaving = { ...bank, patience: "4 min" };
  for (const [what, scenario, hours] of [
    ["all day", bank, 24],
    ["by day", bank, 8],
    ["with patience", leaving, 24],
  ]) {
    it(`gives staff's answer: ${what}`, () => {
      const { rows } = plan(scenario, hourly(Array(hours).fill(120.2)), { clients: 100_000 });
      assert.deepEqual([...new Set(rows.map(({ servers }) => servers))], [staff(scenario).servers]);
      const steady = plan(scenario, hourly([120.2, 120.2]), { steady: true }).rows[0];
      for (const key of [
        "achieved_0",
        "achieved_1",
        ...(scenario === leaving ? ["abandoned_1"] : []),
      ]) {
        assertWithin(rows[4][key], steady[key], 2 * rows[4][`${key}_margin`], key);
      }
    });
  }
});

describe("a day that opens empty", () => {
  it("starts with fewer servers than a full pool would need, and meets its target", () => {
    const counts = [20, 20, 20, 24];
    const { rows } = plan(beds, hourly(counts, 8), { clients: 100_000 });
    assert.ok(rows[0].servers < 0.8 * rows[0].steadyServers);
    const servers = rows.map((row) => row.servers);
    for (const share of byChain(counts, servers, false)) assert.ok(share >= 0.8, String(share));
  });

  it("has nobody on duty through a stretch with no arrivals, once the queue is served", () => {
    const servers = column(
      plan(bank, hourly([60, 0, 0, 0, 90], 8), { clients: 20_000 }),
      "servers",
    );
    assert.deepEqual(servers.map(Boolean), [true, true, false, false, true]);
  });
});
