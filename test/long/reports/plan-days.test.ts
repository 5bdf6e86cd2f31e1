import assert from "node:assert/strict";
import { mean, range, sum } from "d3-array";
import { assertWithin } from "../../support/assert";
import { plan, runOn } from "../../support/data";
import { clock, column, hourly } from "../../support/forecasts";
import { csvOf } from "../../support/logs";
import { dateOf, daysOf, delivered, historyOf, serveDay, sourceOf } from "../../support/periods";

const calls = { serviceTime: "6 min", arrivals: "1/h", target: "80% within 20 s" };
const usual = [200, 400, 350, 250];
const QUICK = { clients: 60_000, period: "day" };
const servedBy = (found, days) => delivered(days, () => column(found, "servers"), 360, 20);

describe("a plan from a history", () => {
  const shape = { usual, spread: 0.15, swell: 0.1 };
  const later = daysOf({ ...shape, days: 250, seed: 2 });
  const history = daysOf({ ...shape, days: 80 });
  let found, average;
  before(() => {
    found = plan(calls, historyOf(history), QUICK);
    average = plan(calls, historyOf(history), { ...QUICK, forecastError: 0 });
  });

  it("meets its target on the days that follow, where one for the average day does not", () => {
    assertWithin(servedBy(found, later), 0.83, 0.04);
    assert.ok(servedBy(average, later) < 0.74);
  });

  it("says what the variation costs, and on what share of days the target holds", () => {
    const source = sourceOf(3);
    const holds = (counts) =>
      mean(serveDay(counts, column(found, "servers"), 360, source).waits, (wait) =>
        Number(wait <= 20),
      ) >= 0.8;
    assertWithin(
      found.daysMet,
      mean(later, (counts) => Number(holds(counts))),
      0.08,
    );
    assertWithin(found.variationHours, found.serverHours - average.serverHours, 2);
    assert.match(
      found.headline,
      /About \d+ of those hours are for days that differ.* holds on .*% of days/,
    );
    assert.match(average.headline, /takes the average day as exact/);
  });

  it("warns of a typical week that is only one real week", () => {
    const warned = (count) =>
      /single date/.test(
        plan(calls, historyOf(daysOf({ usual, days: count })), {
          period: "week",
          steady: true,
        }).warnings.join(),
      );
    assert.deepEqual([warned(7), warned(14)], [true, false]);
  });

  it("draws quiet and busy days round the arrivals", () => {
    const { series } = runOn(
      "plan",
      historyOf(history),
      { forecast: "data", steady: true },
      calls,
    ).charts()[0];
    const [middle, busy, quiet] = series.map(({ points }) => points[1].y);
    // One day in ten is 1.28 standard deviations out.
    assertWithin((busy - quiet) / middle, 2 * 1.28 * Math.hypot(0.15, 0.1), 0.08);
  });

  it("is warned against by steady, which stays as it was", () => {
    const steady = plan(calls, historyOf(history), { steady: true });
    assert.deepEqual(column(steady, "servers"), column(average, "steadyServers"));
    assert.match(steady.warnings.join(), /vary by about 1\d/);
    assert.deepEqual(
      plan(calls, historyOf(daysOf({ usual, days: 80 })), { steady: true }).warnings,
      [],
    );
  });

  it("costs at most 3% more if its days differ only by chance", () => {
    for (const [days, scale] of [
      [5, 1],
      [30, 1],
      [30, 0.2],
    ]) {
      const text = historyOf(daysOf({ usual: usual.map((n) => n * scale), days }));
      const [varied, plain] = [undefined, 0].map((forecastError) =>
        plan(calls, text, { ...QUICK, forecastError }),
      );
      assert.ok(varied.serverHours <= 1.03 * plain.serverHours, `${days} days`);
    }
  });

  it("adds chance to dates that hold smooth expected values", () => {
    const smooth = range(20).map((day) =>
      usual.map((n) => Math.round(n * (day % 2 ? 1.05 : 0.95))),
    );
    const real = range(120).map(
      (day) => daysOf({ usual: smooth[day % 2], days: 1, seed: day + 1 })[0],
    );
    const found = plan(calls, historyOf(smooth), QUICK);
    assert.ok(servedBy(found, real) >= 0.8);
    assertWithin(found.forecastError, 0.05, 0.005);
  });

  it("holds for a typical week, whose few dates of each day borrow from the others", () => {
    const week = { usual: [100, 200], spread: 0.15, byWeekday: (day) => (day < 5 ? 1 : 0.4) };
    const found = plan(calls, historyOf(daysOf({ ...week, days: 56 })), {
      ...QUICK,
      period: "week",
    });
    const serversOn = (day) => column(found, "servers").slice(2 * (day % 7), 2 * (day % 7) + 2);
    assertWithin(
      delivered(daysOf({ ...week, days: 700, seed: 5 }), serversOn, 360, 20),
      0.83,
      0.04,
    );
    assert.match(found.notes.join(), /borrows/);
  });

  it("allows for a level whose own arrivals vary, and for handle times that do", () => {
    const levels = ["High", "Low"].map((name) => ({
      name,
      arrivals: "1/h",
      target: "80% within 20 s",
    }));
    const textOf = (row) =>
      csvOf([
        ["start", "High", "Low", "AHT"],
        ...range(20).flatMap((day) =>
          range(2).map((h) => [`${dateOf(day)} ${clock(9 + h)}`, ...row(day % 2 ? 1 : -1)]),
        ),
      ]);
    const hoursFor = (row) =>
      plan({ serviceTime: "6 min", levels }, textOf(row), QUICK).serverHours;
    const alike = hoursFor(() => [100, 100, 360]);
    assert.ok(hoursFor((sign) => [100, 100 + 60 * sign, 360]) > 1.1 * alike);
    assert.ok(hoursFor((sign) => [100, 100, 360 + 110 * sign]) > 1.1 * alike);
  });
});

describe("forecastError", () => {
  it("plans a single forecast for days that stray so far", () => {
    const real = daysOf({ usual, spread: 0.15, days: 250 });
    const found = plan(calls, hourly(usual, 9), { clients: 60_000, forecastError: "15%" });
    assertWithin(servedBy(found, real), 0.83, 0.04);
    assert.match(
      plan(calls, hourly(usual, 9), { clients: 5000 }).headline,
      /takes the forecast as exact/,
    );
  });

  it("is refused where it would have no effect", () => {
    assert.throws(
      () => plan(calls, hourly(usual), { steady: true, forecastError: "10%" }),
      /no effect/,
    );
  });
});

describe("holdOut", () => {
  const days = daysOf({ usual, spread: 0.1, days: 50 });
  const grown = days.map((counts, day) => counts.map((n) => (day < 30 ? n : Math.round(1.25 * n))));

  it("plans without the last days, and serves their real counts", () => {
    const found = plan(calls, historyOf(days), { clients: 60_000, holdOut: 20 });
    const without = plan(calls, historyOf(days.slice(0, 30)), QUICK);
    assert.deepEqual(column(found, "servers"), column(without, "servers"));
    const { days: count, from, achieved_0: achieved } = found.heldOut;
    assert.deepEqual([count, from], [20, dateOf(30)]);
    assertWithin(
      achieved,
      servedBy(
        found,
        range(10).flatMap(() => days.slice(30)),
      ),
      0.02,
    );
    assert.doesNotMatch(found.warnings.join(), /drifted/);
  });

  it("warns of traffic that has drifted", () => {
    const { warnings, heldOut } = plan(calls, historyOf(grown), { steady: true, holdOut: 20 });
    assertWithin(
      heldOut.drift,
      sum(grown.slice(30).flat()) / 20 / (sum(grown.slice(0, 30).flat()) / 30) - 1,
      0.02,
    );
    assert.match(warnings.join(), /drifted: the days held out had 2\d.*% more/);
  });

  it("works round the clock", () => {
    const text = historyOf(daysOf({ usual: Array(24).fill(20), days: 12 }), 0);
    const { heldOut, rows } = plan(calls, text, { steady: true, holdOut: 6 });
    assertWithin(
      heldOut.achieved_0,
      mean(rows, (row) => row.achieved_0),
      0.08,
    );
  });

  it("needs dates, some days to plan from, and a typical day or week", () => {
    assert.throws(() => plan(calls, hourly(usual), { holdOut: 1 }), /needs a history with dates/);
    assert.throws(() => plan(calls, historyOf(days), { holdOut: 50 }), /has only 50/);
    assert.throws(() => plan(calls, historyOf(days), { holdOut: 5, period: "all" }), /day or week/);
  });
});

describe("a file with steps under 15 minutes", () => {
  it("names an interval that it covers in part, and the hours to schedule", () => {
    const rows = range(13).map((i) => `${clock(8 + i / 12)},10`);
    const found = plan(calls, rows.join("\n"), {
      steady: true,
      interval: "30 min",
      shrinkage: "50%",
    });
    assert.match(found.notes.join(), /less than 30 min from 09:00/);
    assert.match(found.headline, new RegExp(`schedule ${2 * found.peak} at the peak`));
  });

  it("is planned at its own step, and a longer one is suggested", () => {
    const text = csvOf([["start", "calls"], ...range(12).map((i) => [clock(9 + i / 12), 10])]);
    const { rows, notes } = plan(calls, text, { steady: true });
    assert.equal(rows.length, 12);
    assert.match(notes.join(), /try the option interval: 30 min/);
    assert.doesNotMatch(
      plan(calls, text, { steady: true, interval: "5 min" }).notes.join(),
      /30 min/,
    );
  });
});
