import assert from "node:assert/strict";
import { range } from "d3-array";
import { solve } from "../../../src/library";
import { assertWithin } from "../../support/assert";
import { fit, inPieces, runOn } from "../../support/data";
import { clientsOf, MONDAY, plainLog } from "../../support/logs";

const [high, low] = [
  { name: "high", rate: 40, service: 200 },
  { name: "low", rate: 70, service: 200 },
];
const patient = { servers: 8, levels: [high, low], days: 20 };
const impatient = {
  ...patient,
  servers: 7,
  levels: [high, low].map((l) => ({ ...l, patience: 300 })),
};
const hours = "09:00-18:00";
const fitOf = (pool, options) => fit(plainLog(clientsOf(pool)), { hours, ...options });

describe("a fit of a log that the model made", () => {
  for (const [what, pool] of Object.entries({ patient, impatient })) {
    it(`recovers its inputs and raises no alarm: ${what}`, () => {
      for (const seed of range(1, 7)) {
        const { fits, warnings, scenario, rows, serversInferred } = fitOf({ ...pool, seed });
        assert.deepEqual([fits, warnings, serversInferred], [true, [], true], `seed ${seed}`);
        assert.equal(scenario.servers, pool.servers);
        assert.ok(solve(scenario).exact);
        assertWithin(parseFloat(scenario.serviceTime), 200, 6);
        if (pool === impatient) assertWithin(parseFloat(scenario.patience), 300, 25);
        else assert.equal(scenario.patience, undefined);
        rows.forEach((row, i) => assertWithin(3600 * row.arrivalRate, pool.levels[i].rate, 2));
      }
    });
  }

  it("raises no alarm near overload, where a small error in the load moves the waits far", () => {
    const levels = [high, { ...low, rate: 97 }];
    for (const seed of range(1, 5)) {
      const log = { ...patient, levels, days: 1, hours: [0, 96], seed };
      assert.notEqual(fitOf(log, { hours: "all", servers: 8 }).fits, false, `seed ${seed}`);
    }
  });

  it("infers the servers from those who left, if nearly all waited", () => {
    assert.equal(fitOf({ ...impatient, servers: 3, days: 5 }).scenario.servers, 3);
  });

  it("gives levels their own service and patience where they differ, and says so", () => {
    const levels = [
      { ...high, service: 100, cv: 0.4, patience: 600 },
      { ...low, service: 280, patience: 150 },
    ];
    const { scenario, fits, notes, exact } = fitOf({ ...impatient, levels });
    const [first, second] = scenario.levels;
    assert.deepEqual(
      [fits, exact, scenario.servers, second.serviceCv],
      [true, false, 7, undefined],
    );
    assertWithin(first.serviceCv, 0.4, 0.02);
    assertWithin(parseFloat(second.serviceTime), 280, 12);
    assertWithin(parseFloat(second.patience), 150, 12);
    assert.match(notes[0], /a service time for each level.*a patience for each level/);
  });

  it("keeps one service time where a difference is real but too small to matter", () => {
    const { scenario, notes } = fitOf({ ...patient, levels: [{ ...high, service: 180 }, low] });
    assert.ok(scenario.serviceTime && /one service time/.test(notes[0]));
  });
});

describe("a fit names what goes against the model", () => {
  for (const [cause, pool, options, words] of [
    ["batches", { batch: 5 }, {}, /in batches, of up to \d+/],
    ["rateWithin", { busyness: (_, hour) => (hour < 13 ? 1.1 : 0.5) }, {}, /within the window/],
    ["rateByDay", { busyness: (day) => (day % 2 ? 1.15 : 0.6) }, {}, /from day to day/],
    ["inversion", {}, { order: "low,high" }, /higher level waits longer/],
  ]) {
    it(cause, () => {
      const { causes, warnings, fits } = fitOf({ ...patient, ...pool }, options);
      assert.deepEqual(causes, [cause]);
      assert.match(warnings[0], words);
      if (cause === "batches" || cause === "inversion") assert.equal(fits, false);
    });
  }

  it("the wrong number of servers", () => {
    const { fits, headline, serversInferred } = fitOf(patient, { servers: 11 });
    assert.deepEqual([fits, serversInferred], [false, false]);
    assert.match(headline, /^The model does not fit this log: .*where it predicts/);
  });

  it("times that are rounded to the minute", () => {
    const minute = (time) => 60 * Math.round(time / 60);
    const clients = clientsOf(patient).map((client) => ({
      ...client,
      ...Object.fromEntries(["arrival", "start", "end"].map((key) => [key, minute(client[key])])),
    }));
    const { fits, causes, headline } = fit(plainLog(clients), { hours });
    assert.deepEqual([fits, causes], [null, ["rounding"]]);
    assert.match(headline, /too coarse to tell/);
  });

  it("too few rows", () => {
    const { fits, headline } = fitOf({ ...patient, days: 1 }, { hours: "10:00-11:00" });
    assert.ok(fits === null && /too few rows/.test(headline));
  });
});

describe("a fit's window", () => {
  const clients = clientsOf({
    ...patient,
    days: 9,
    busyness: (_, hour) => (hour >= 14 && hour < 15 ? 1 : 0.5),
  });
  const text = plainLog(clients);

  it("is the busiest hour unless told, and is marked on a chart", () => {
    const result = runOn("fit", text, { log: "data" });
    assert.deepEqual(result.charts()[1].band, {
      label: "Measured",
      from: 14 * 3600,
      to: 15 * 3600,
    });
    assert.equal(result.charts()[0].series.length, 4);
  });

  it("counts a day with no rows as closed", () => {
    const open = clients.filter(({ arrival }) => Math.floor((arrival - MONDAY) / 86_400) !== 2);
    assert.equal(fit(plainLog(open)).days, 8);
    assert.equal(fit(text, { days: "Sun-Mon" }).days, 3);
  });

  it("may run overnight", () => {
    const night = clientsOf({ ...patient, days: 6, hours: [22, 26] });
    const { rows, days } = fit(plainLog(night), { hours: "22:00-02:00" });
    assert.deepEqual([rows[0].count + rows[1].count, days], [night.length, 6]);
  });

  it("belongs to the day on which it opens", () => {
    const night = plainLog(clientsOf({ ...patient, days: 6, hours: [22, 26] }));
    assert.equal(fit(night, { hours: "22:00-02:00", days: "Sat-Sun" }).days, 1);
  });

  it("does not count the part of an hour that a short log leaves out", () => {
    const burst = clientsOf({
      servers: 30,
      levels: [{ ...high, rate: 9000, service: 9 }],
      days: 1,
      hours: [10, 10.25],
    });
    assertWithin(fit(plainLog(burst)).rows[0].arrivalRate, 2.5, 0.15);
  });

  it("changes without the file being read again", () => {
    const file = inPieces(text);
    let readings = 0;
    const counted = { ...file, pieces: () => (readings++, file.pieces()) };
    fit(counted);
    const first = readings;
    fit(counted, { hours: "9-12", days: "weekdays", servers: 9, order: "low" });
    assert.equal(readings, first);
    fit(counted, { level: "none" });
    assert.ok(readings > first);
  });
});
