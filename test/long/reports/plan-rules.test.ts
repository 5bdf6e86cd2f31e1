import assert from "node:assert/strict";
import { mean, range, sum } from "d3-array";
import fc from "fast-check";
import { staff } from "../../../src/library";
import { assertWithin } from "../../support/assert";
import { plan } from "../../support/data";
import { clock, column, hourly } from "../../support/forecasts";
import { csvOf } from "../../support/logs";
import { daysOf, serveDay, sourceOf } from "../../support/periods";

const QUICK = { clients: 10_000 };
const withRoster = (rows, step = 1) =>
  csvOf([["start", "calls", "agents"], ...rows.map((row, i) => [clock(9 + i * step), ...row])]);

describe("every plan", () => {
  const TARGETS = [
    "80% within 30 min",
    "90% within 24 h",
    "mean wait < 40 min",
    "p90 response < 3 h",
    "mean response < 2 h",
    "abandon < 30%",
    "mean queue < 5",
    "p90 queue < 10",
  ];
  const level = fc.record({
    target: fc.constantFrom(...TARGETS, undefined),
    patience: fc.constantFrom("never", "never", "2 min"),
  });
  const cases = fc.record({
    levels: fc.array(level, { minLength: 1, maxLength: 2 }),
    counts: fc.array(fc.constantFrom(0, 6, 20, 20, 90), { minLength: 4, maxLength: 6 }),
    closes: fc.boolean(),
  });

  it("carries all the work, unless a target allows less", () => {
    const holds = ({ levels, counts, closes }) => {
      fc.pre(sum(counts) > 0 && levels.some(({ target }) => target));
      const scenario = {
        serviceTime: "10 min",
        levels: levels.map((each) => ({ ...each, arrivals: "1/h" })),
      };
      const day = closes ? counts : range(24).map((h) => counts[h % counts.length]);
      const found = plan(scenario, hourly(day), QUICK);
      const mayLose = levels.map(
        ({ target, patience }) => patience !== "never" && /^abandon/.test(target),
      );
      const work = (counts) => (sum(counts) / 6) * mean(mayLose, (may) => Number(!may));
      assert.doesNotMatch(found.warnings.join(), /still misses/);

      if (levels.every(({ patience }) => patience === "never")) {
        assert.ok(
          found.serverHours + (closes ? found.overtimeHours : 0) > (closes ? 0.98 : 1) * work(day),
        );
      } else if (levels.at(-1).patience !== "never" && !mayLose.at(-1)) {
        // Ten minutes' jobs all but fill a pool within the hour.
        found.rows.forEach(({ servers }, i) =>
          assert.ok(servers >= 0.99 * work([day[i]]), `hour ${i}`),
        );
      }
      found.rows.forEach(({ servers }, i) => {
        if (i > 0 && day[i] + day[i - 1] === 0) assert.equal(servers, 0);
      });
    };
    fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 40 });
  });

  it("does not let a level with no target fall behind for ever", () => {
    const levels = [{ arrivals: "2/h", target: "80% within 10 min" }, { arrivals: "40/h" }];
    const day = range(24).map((h) => (h % 6 === 2 ? 120 : 20));
    assert.ok(
      plan({ serviceTime: "10 min", levels }, hourly(day), QUICK).serverHours > sum(day) / 6,
    );
  });

  it("may lose clients where a target says how many", () => {
    const scenario = { serviceTime: "5 min", patience: "1 min", arrivals: "1/h" };
    const hoursFor = (target) =>
      plan({ ...scenario, target }, hourly([240, 360, 300], 9), QUICK).serverHours;
    assert.ok(hoursFor("ASA 30 s") > 75);
    assert.ok(hoursFor(["ASA 30 s", "abandon < 30%"]) < 65);
  });

  it("turns clients away only as far as a target allows, and says how many", () => {
    const lines = { serviceTime: "5 min", queueLimit: 0, arrivals: "1/h" };
    const planFor = (target) => plan({ ...lines, target }, hourly([240, 360, 300], 9), QUICK);
    const [carried, lossy] = ["ASA 30 s", "blocked < 30%"].map(planFor);
    assert.ok(carried.serverHours > 75 && carried.rows.every((row) => row.blocked_0 > 0.05));
    assert.ok(lossy.serverHours < 65 && lossy.rows.every((row) => row.blocked_0 <= 0.3));
  });

  it("gives a flat forecast what staff would, with a limit, a time-out or a target on the queue", () => {
    for (const more of [
      { queueLimit: 3, target: "blocked < 2%" },
      { timeout: "1 min", target: "abandon < 2%" },
      { target: "mean queue < 0.5" },
      { target: "p95 queue < 3" },
    ]) {
      const scenario = { serviceTime: "5 min", arrivals: "120/h", ...more };
      const text = hourly(Array(24).fill(120));
      const [whole, steady] = [false, true].map(
        (steady) => plan(scenario, text, { ...QUICK, steady }).rows[5],
      );
      assert.equal(whole.servers, staff(scenario).servers);
      assertWithin(whole.achieved_0, steady.achieved_0, 2 * whole.achieved_0_margin);
    }
  });

  it("counts its overtime, as a plain simulation does, and gives it once it is large", () => {
    const counts = [4, 8, 10, 8, 6, 4, 0, 0];
    const clinic = { serviceTime: "3 h", arrivals: "6/h", target: "80% within 1 h" };
    const found = plan(clinic, hourly(counts, 8), QUICK);
    const source = sourceOf(1);
    const days = daysOf({ usual: counts, days: 400 });
    const overtime = mean(days, (day) =>
      serveDay(day, column(found, "servers"), 10_800, source).overtime(),
    );
    assertWithin(found.overtimeHours, overtime, 0.06 * overtime);
    assert.match(found.headline, /hours of overtime/);
    assert.doesNotMatch(
      plan({ ...clinic, serviceTime: "2 min" }, hourly([90, 95], 8), QUICK).headline,
      /overtime/,
    );
  });

  it("asks for no servers for a level that has no arrivals", () => {
    const routine = { name: "Routine", arrivals: "200/h", target: "80% within 10 min" };
    const levels = [{ name: "Emergency", arrivals: "10/h", target: "99% within 5 s" }, routine];
    const text = csvOf([
      ["start", "Emergency", "Routine"],
      ...range(6).map((h) => [clock(8 + h), h < 2 ? 10 : 0, 200]),
    ]);
    for (const steady of [false, true]) {
      const { rows } = plan({ serviceTime: "3 min", levels }, text, { ...QUICK, steady });
      assert.equal(rows[4].servers, staff({ serviceTime: "3 min", levels: [routine] }).servers);
    }
  });

  it("is not said to miss by the luck of 48 comparisons", () => {
    const scenario = { serviceTime: "180 s", arrivals: "128/h", target: "80/20" };
    const text = csvOf([
      ["start", "calls", "agents"],
      ...range(48).map((i) => [clock(i / 2), 64, 9]),
    ]);
    for (const seed of [1, 2, 3, 4]) {
      const { warnings, onDutyMisses, peak } = plan(scenario, text, { seed, clients: 50_000 });
      assert.deepEqual([warnings, onDutyMisses, peak], [[], 0, 9]);
    }
  });
});

describe("the user's own roster", () => {
  const tickets = { serviceTime: "20 min", arrivals: "30/h", target: "90% within 24 h" };

  it("misses in every interval if nobody is on duty", () => {
    for (const steady of [false, true]) {
      assert.equal(
        plan(
          tickets,
          withRoster([
            [3, 0],
            [3, 0],
            [3, 0],
          ]),
          { ...QUICK, steady },
        ).onDutyMisses,
        3,
      );
    }
  });

  it("starts clients for only an hour after closing, and says how many are left", () => {
    for (const target of ["90% within 24 h", "mean wait < 24 h"]) {
      const found = plan({ ...tickets, target }, withRoster(range(8).map(() => [30, 4])), QUICK);
      // Four servers start 12 an hour for nine hours, and one each as they open, of the 240.
      assertWithin(
        Number(/With your roster, about (\d+)/.exec(found.warnings.join())[1]),
        240 - 112,
        5,
      );
      assert.ok(found.onDutyMisses >= 5);
    }
  });

  it("misses if it never closes, and falls behind", () => {
    const text = csvOf([
      ["start", "calls", "agents"],
      ...range(24).map((h) => [clock(h), 30.1, 10]),
    ]);
    const { onDutyMisses, warnings } = plan(tickets, text, QUICK);
    assert.equal(onDutyMisses, 24);
    assert.match(warnings.join(), /its queue keeps growing/);
  });

  it("misses if it meets a mean wait by losing its callers", () => {
    const scenario = {
      serviceTime: "5 min",
      patience: "1 min",
      arrivals: "1/h",
      target: "ASA 90 s",
    };
    const { onDutyMisses, warnings } = plan(
      scenario,
      withRoster([
        [120, 5],
        [120, 11],
      ]),
      QUICK,
    );
    assert.equal(onDutyMisses, 1);
    assert.match(warnings.join(), /At 09:00, your roster has fewer servers than the work needs/);
  });

  it("is judged as it is written, whatever the plan's interval", () => {
    const scenario = { serviceTime: "3 min", arrivals: "1/h", target: "80/20" };
    const text = withRoster(
      [
        [60, 18],
        [60, 0],
      ],
      0.5,
    );
    for (const steady of [false, true]) {
      // The first half hour's callers are answered at once, and the second's never.
      assertWithin(
        plan(scenario, text, { ...QUICK, steady, interval: "1h" }).rows[0].onDutyAchieved_0,
        0.5,
        0.02,
      );
    }
  });
});
