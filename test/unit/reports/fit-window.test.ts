import assert from "node:assert/strict";
import { mean, range } from "d3-array";
import { assertWithin } from "../../support/assert";
import { fit, plan, runOn } from "../../support/data";
import { clientsOf, csvOf, MONDAY, plainLog } from "../../support/logs";

const [HOUR, DAY] = [3600, 86_400];
const level = { name: "All", rate: 120, service: 180 };
const flat = (pool) => clientsOf({ servers: 9, levels: [level], days: 1, ...pool });
const hourly = ({ rows }) => HOUR * rows[0].arrivalRate;
const shifted = (clients, by) =>
  clients.map((c) => ({ ...c, arrival: c.arrival + by, start: c.start + by, end: c.end + by }));
const reasons = ({ excluded }) => excluded.map(({ reason, count }) => `${count} ${reason}`).join();

describe("a fit's default window", () => {
  it("is not biased by having been chosen", () => {
    const rates = range(1, 41).map((seed) => hourly(fit(plainLog(flat({ hours: [0, 24], seed })))));
    assertWithin(mean(rates), 120, 1.2);
  });

  it("is the whole of a plateau, and none of its shoulders", () => {
    const busyness = (_, hour) => (hour >= 10 && hour < 15 ? 1 : 0.6);
    const clients = flat({ days: 5, busyness });
    const found = fit(plainLog(clients));
    const onPlateau = clients.filter(({ arrival }) => busyness(0, (arrival % DAY) / HOUR) === 1);
    assert.equal(found.hours, "10:00-15:00");
    assertWithin(hourly(found), onPlateau.length / 25, 1e-9);
  });

  it("runs overnight where the pool does", () => {
    const found = fit(plainLog(flat({ days: 4, hours: [22, 30] })));
    assert.deepEqual([found.hours, found.days], ["22:00-06:00", 4]);
    assertWithin(hourly(found), 120, 6);
  });

  it("leaves out a day that is closed in those hours", () => {
    const saturday = shifted(flat({ hours: [20, 22], levels: [{ ...level, rate: 60 }] }), 5 * DAY);
    const found = fit(plainLog([...flat({ days: 5, hours: [9, 12] }), ...saturday]));
    assert.deepEqual([found.hours, found.days, found.causes], ["09:00-12:00", 5, []]);
  });

  it("leaves out the hour that comes twice when clocks go back", () => {
    // From Saturday 25 October 2025. At 03:00 on the Sunday, the clocks go back to 02:00.
    const clients = shifted(flat({ hours: [0, 73] }), 229 * DAY);
    const change = MONDAY + 230 * DAY + 3 * HOUR;
    const local = clients.flatMap((each) => shifted([each], each.arrival < change ? 0 : -HOUR));
    const found = fit(plainLog(local));
    assertWithin(hourly(found), 120, 3);
    assert.match(reasons(found), /^2\d\d in the hour that came twice/);
    assert.equal(reasons(fit(plainLog(clients))), "");
  });

  it("does so where they go back at midnight", () => {
    // From Saturday 5 April 2025.
    const clients = shifted(flat({ hours: [0, 49] }), 26 * DAY);
    const local = clients.flatMap((c) => shifted([c], c.arrival < MONDAY + 27 * DAY ? 0 : -HOUR));
    assertWithin(hourly(fit(plainLog(local))), 120, 4);
  });
});

describe("the days of a log", () => {
  const day = flat({ hours: [9, 13] });
  const strays = (days) => days.flatMap((nth) => shifted([day[nth + 20]], nth * DAY));

  it("are not opened by stray rows, which are counted", () => {
    for (const options of [{}, { hours: "9-13" }, { hours: "all" }]) {
      const found = fit(plainLog([...day, ...strays([-9, -3, 1, 2, 3, 400])]), options);
      assert.deepEqual([found.days, found.rows[0].count], [1, day.length]);
      assert.match(reasons(found), /^6 a stray/);
    }
  });

  it("do not include those whose jobs are listed only for having ended later", () => {
    const earlier = day.slice(0, 60).map((each) => ({ ...each, arrival: each.arrival - DAY }));
    assert.equal(fit(plainLog([...earlier, ...day]), { hours: "9-13" }).days, 1);
  });

  it("include those on which nobody came, where few ever do", () => {
    const levels = [{ ...level, rate: 0.15 }];
    assertWithin(
      hourly(fit(plainLog(flat({ days: 900, levels })), { hours: "8-18" })),
      0.15,
      0.012,
    );
  });

  it("run from and to the dates given", () => {
    const text = plainLog(flat({ days: 5, hours: [9, 10] }));
    assert.equal(fit(text, { from: "2025-03-11", to: "12 March 2025" }).days, 2);
    assert.throws(() => fit(text, { from: "2025-04-01" }), /runs from 2025-03-10 to 2025-03-14/);
    assert.throws(() => fit(text, { from: "2025-03-12", to: "2025-03-11" }), /comes after/);
    assert.throws(() => fit(text, { to: "03/04/2025" }), /year first/);
  });
});

describe("a forecast saved from a log", () => {
  const scenario = { serviceTime: "3 min", levels: [{ name: "All", arrivals: "1/h" }] };
  const saved = (clients) =>
    csvOf(runOn("fit", plainLog(clients), { log: "data" }).next.products.forecast());
  const perHour = (clients, options) =>
    plan(scenario, saved(clients), { period: "day", interval: "1h", ...options }).rows.map(
      ({ arrivals }) => arrivals,
    );
  const assertFlat = (rates, hours) => {
    assert.equal(rates.length, hours);
    assertWithin(mean(rates), 120, 4);
    for (const rate of rates) assertWithin(rate, 120, 26);
  };

  it("has no zeros for the hours before the log starts, or after it ends", () => {
    const clients = flat({ hours: [14.2, 86] });
    assert.doesNotMatch(saved(clients), /,0$/m);
    assertFlat(perHour(clients), 24);
    assertWithin(hourly(fit(plainLog(clients), { hours: "all" })), 120, 3);
  });

  it("has only the opening hours of a pool that works overnight", () => {
    const clients = flat({ days: 12, hours: [22, 30] }).filter(
      ({ arrival }) => ![5, 6].includes(Math.floor((arrival - MONDAY) / DAY - 0.5)),
    );
    assertFlat(perHour(clients), 8);
  });

  it("has no zeros for hours in which the log was not kept", () => {
    const isLost = ({ arrival }) => Math.abs(arrival - MONDAY - DAY - 12 * HOUR) < 1.5 * HOUR;
    const clients = flat({ days: 4 }).filter((each) => !isLost(each));
    assertFlat(perHour(clients), 10);
    assertWithin(hourly(fit(plainLog(clients))), 120, 4);
  });

  it("is planned from the rows that where keeps", () => {
    const text = "Date,Time,Site,Calls\n2025-03-10,8:00,North,5\n,8:00,South,70\n,9:00,South,80\n";
    const { rows } = plan(scenario, text, { where: "Site=South" });
    assert.deepEqual(
      rows.map(({ start, arrivals }) => [start, arrivals]),
      [
        ["2025-03-10 08:00", 70],
        ["2025-03-10 09:00", 80],
      ],
    );
    assert.throws(() => plan(scenario, text, { where: "Site=West" }), /no row has Site=West/);
  });

  it("is planned from and to the dates given", () => {
    const text = saved(flat({ days: 4, hours: [9, 11] }));
    const { rows } = plan(scenario, text, { from: "2025-03-12", to: "2025-03-12" });
    assert.deepEqual([rows.length, rows[0].start], [4, "2025-03-12 09:00"]);
    assert.throws(
      () => plan(scenario, "Hour,Calls\n8:00,5\n9:00,6", { to: "2025-03-12" }),
      /needs a forecast with dates/,
    );
  });
});
