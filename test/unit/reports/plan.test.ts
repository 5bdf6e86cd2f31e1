import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { staff } from "../../../src/library";
import { toText } from "../../../src/formats/text";
import { assertRefuses, assertWithin } from "../../support/assert";
import { plan, runOn } from "../../support/data";
import { csvOf } from "../../support/logs";
import { sharesByChain } from "../../support/markov";
import { bank } from "../../support/reports";

const clock = (hours) => new Date(Math.round(3_600_000 * hours)).toISOString().slice(11, 16);
const hourly = (counts, from = 0) =>
  csvOf([["start", "arrivals"], ...counts.map((n, h) => [clock(from + h), n])]);
const column = ({ rows }, key) => rows.map((row) => row[key]);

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
      /would take 513, and miss in (\d+) of the 24 intervals, down to (\S+) ± (\S+)%/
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
    assert.match(headline, /The servers on duty take 35, and miss in \d of the 5/);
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

describe("a forecast", () => {
  const read = (text, options) => plan(bank, text, { steady: true, ...options });
  const lines = (found) => found.rows.map(({ start, arrivals }) => `${start} ${arrivals}`);

  for (const [what, text] of Object.entries({
    "start times": "Time,Calls\n8:00,30\n8:30,50\n",
    "pasted cells with no header": "8:00 AM\t30\n8:30 AM\t50",
    "ranges that end a minute early":
      "Interval;Offered\n08:00 - 08:29;30,0\n08:30 - 08:59;50,0\nTotal;80\n",
    "a column for each level": "start,regular,PRIORITY\n08:00,20,10\n08:30,30,20\n",
    "a column of levels":
      "start,queue,n\n08:30,Regular,30\n08:00,Priority,10\n08:00,Regular,20\n08:30,Priority,20\n",
    "a column of row numbers": "rownames,t,y\n1,08:00,30\n2,08:30,50\n",
    JSON: '[{"time":"08:00","volume":30},{"time":"08:30","volume":50}]',
  })) {
    it(`may have ${what}`, () => assert.deepEqual(lines(read(text)), ["08:00 30", "08:30 50"]));
  }

  it("may be a grid, either way round", () => {
    const expected = ["Mon 08:00 1", "Mon 09:00 2", "Tue 08:00 3", "Tue 09:00 4"];
    assert.deepEqual(
      lines(read("\tMonday\tTuesday\tTotal\n8:00\t1\t3\t4\n9:00\t2\t4\t6\n")),
      expected,
    );
    assert.deepEqual(lines(read("Day,08:00,09:00\nMon,1,2\nTue,3,4\n")), expected);
  });

  it("gives each level its own arrivals, or splits a total as the scenario does", () => {
    const needs = (rates) =>
      staff({ ...bank, levels: bank.levels.map((l, i) => ({ ...l, arrivals: `${rates[i]}/h` })) })
        .servers;
    assert.deepEqual(column(read("start,Priority,Regular\n8:00,300,0\n9:00,0,300\n"), "servers"), [
      needs([300, 0]),
      needs([0, 300]),
    ]);
    assert.equal(read(hourly([1202, 0])).rows[0].servers, needs([552, 650]));
    assertRefuses(
      () => read("start,level,n\n8:00,Priority,1\n9:00,Gold,1\n"),
      /level "Gold", which the scenario lacks/,
    );
  });

  it("takes handle times as means, as totals, or as dashes for none", () => {
    const expected = staff({ ...bank, serviceTime: "400 s" }).servers;
    const amazon =
      "QueueName,TimeStamp,IntervalDuration,IncomingContactVolume,AverageHandleTime\nA,2025-01-06T08:00:00Z,30mins,60.1,400\nA,2025-01-06T08:30:00Z,30mins,60.1,-\n";
    assert.deepEqual(column(read(amazon), "servers"), [expected, 9]);
    const genesys =
      "Interval Start UTC Date,Queue,Offered,Interactions Handled,Total Handle Time (Seconds)\n2025-01-06T08:00:00Z,A,60.1,50,20000\n2025-01-06T08:30:00Z,A,0,0,0\n";
    assert.equal(read(genesys).rows[0].servers, expected);
  });

  it("merges intervals, and keeps a short last one at its own rate", () => {
    const found = read(csvOf(range(7).map((i) => [clock(8 + i / 12), 10])), { interval: "30 min" });
    assert.deepEqual(lines(found), ["08:00 60", "08:30 10"]);
    assert.equal(found.rows[0].servers, found.rows[1].servers);
    assertWithin(found.serverHours, (found.rows[0].servers * 35) / 60, 1e-12);
  });

  const days = (
    count,
    row = (day, hour) => [[`2025-03-${String(day).padStart(2, "0")} ${clock(hour)}`, day]],
  ) => csvOf(range(1, count + 1).flatMap((day) => range(24).flatMap((hour) => row(day, hour))));

  it("is averaged into a day past 14 days, or into a week if asked", () => {
    assert.equal(read(days(14)).rows.length, 14 * 24);
    assert.equal(lines(read(days(15)))[0], "00:00 8");
    assert.equal(lines(read(days(15), { days: "Sun" }))[0], "2025-03-02 00:00 2");
    assert.equal(lines(read(days(15), { period: "week" }))[0], "Mon 00:00 6.5");
  });

  it("says how it read missing intervals", () => {
    const text = "start,n\nMon 8:00,5\nMon 9:00,5\nMon 10:00,5\nTue 8:00,5\nTue 10:00,5\n";
    const found = read(text);
    assert.equal(lines(found)[4], "Tue 09:00 0");
    assert.match(found.notes.join(" "), /read as closed.*1 in all, are read as zero/);
    assert.deepEqual(
      [read(text, { missing: "closed" }).rows.length, read(text, { missing: "zero" }).rows.length],
      [5, 48],
    );
  });

  it("takes a clock change in its stride", () => {
    const row = (day, hour) => [`2025-03-0${day} ${clock(hour)}`, 6];
    for (const times of [0, 2]) {
      const found = read(
        days(3, (day, hour) => Array(day === 2 && hour === 2 ? times : 1).fill(row(day, hour))),
      );
      assert.deepEqual(
        [found.warnings, found.rows.length, sum(column(found, "arrivals"))],
        [[], 72, times ? 432 : 426],
      );
      assert.match(found.notes.join(" "), /wraps round/);
    }
  });

  it("is refused if it is a log, past the limit, or for a scenario with no units", () => {
    assertRefuses(() => read("t,n\n08:00:05,1\n08:00:47,1\n08:03:10,1\n"), /not evenly spaced/);
    assertRefuses(
      () => read(days(28), { period: "all", interval: "5 min" }),
      /limit of 5,000 intervals/,
    );
    assertRefuses(() => plan(bank, hourly([1e6, 1e6])), /limit of 1,000,000 arrivals/);
    assertRefuses(
      () => plan({ load: 0.5, highFraction: 0.5 }, hourly([1, 2])),
      /real rates and units/,
    );
  });

  it("gives the panel the steady plan at once, and a week a heat map", () => {
    const draft = runOn("plan", days(7), { forecast: "data" }, bank, { draft: true });
    assert.ok(draft.isDraft);
    assert.match(toText(draft).headline, /^With each interval by itself/);
    const [map] = draft.charts();
    assert.deepEqual([map.kind, map.xs.length, map.ys.length], ["map", 24, 7]);
  });
});
