import assert from "node:assert/strict";
import { toText } from "../../../src/formats/text";
import { parseScenario } from "../../../src/library";
import { ALL_MEASURE_NAMES } from "../../../src/reports/parts/named-measures";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";
import { exampleText, json, run } from "../../support/reports";

const hospital = parseScenario(exampleText("emergency"));
const pick = (rows, key) => rows.map((row) => row[key]);
const quick = { clients: 20_000 };

describe("a comparison", () => {
  it("gives the emergency department's table, after its answer", () => {
    const { headline, rows } = json("compare", hospital);
    assert.match(headline, /^Only “Interruptions” meets every target/);
    assert.deepEqual(pick(rows, "servers"), [6, 7, 7, 7]);
    assert.deepEqual(pick(rows, "serversNeeded"), [10, 10, 8, 7]);
    assert.deepEqual(pick(rows, "met"), [false, false, false, true]);
    [0.499, 0.729, 0.99, 1].forEach((share, i) => assertWithin(rows[i].achieved_0, share, 5e-4));
    [0.616, 0.932, 0.63, 0.932].forEach((share, i) =>
      assertWithin(rows[i].achieved_4, share, 5e-4),
    );
  });

  it("has in each row what summary gives for that variant", () => {
    const columns = "meanWait, p90 response, achieved, busy";
    const scenario = { ...hospital, target: undefined };
    for (const row of json("compare", scenario, { columns }).rows) {
      json("summary", scenario, { columns, variant: row.variant }).rows.forEach((level, k) => {
        assert.deepEqual(
          [row[`meanWait_${k}`], row[`p90Response_${k}`], row[`achieved_${k}`], row.busy],
          [level.meanWait, level.p90Response, level.achieved, level.busy],
        );
      });
    }
  });

  it("says whether another way of serving the queue would save servers, if there are no variants", () => {
    const plain = { ...hospital, target: undefined, variants: undefined };
    const { headline, rows } = json("compare", plain, quick);
    assert.match(
      headline,
      /would save doctors\. “Pre-emptive priority” needs the fewest: 7 .* need 10/,
    );
    assert.equal(rows.length, 6);
    const easy = {
      servers: 2,
      serviceTime: 1,
      levels: [1, 2].map(() => ({ arrivals: 0.6, target: "50% within 10" })),
    };
    assert.match(json("compare", easy, quick).headline, /^No other way .* would save a server/);
  });

  const one = { servers: 3, serviceTime: "1 s", arrivals: "2/s", target: "50% within 1 s" };

  it("marks a variant that is overloaded, and goes on", () => {
    const { rows, warnings } = json("compare", { ...one, variants: { Busy: { arrivals: "4/s" } } });
    assert.deepEqual(
      [pick(rows, "stable"), pick(rows, "met")],
      [
        [true, false],
        [true, false],
      ],
    );
    assert.match(warnings[0], /^“Busy”: The queue keeps growing/);
  });

  it("serves simulated variants the same clients, and prefers neither of two that are alike", () => {
    const scenario = { ...one, serviceCv: 0.5, variants: { Same: { title: "Same" } } };
    const { rows, best } = json("compare", scenario, quick);
    assert.ok(rows[0].achieved_0_margin > 0);
    assert.deepEqual([rows[1].achieved_0, best], [rows[0].achieved_0, ["as it is", "Same"]]);
  });

  it("draws a bar for each option at each target", () => {
    const [chart] = run("compare", hospital, quick).charts();
    assert.deepEqual([chart.series.length, chart.series[0].points.length], [5, 6]);
    assert.match(chart.title, /, partly simulated$/);
    const goals = new Set(pick(chart.series.at(-1).points, "y"));
    assert.deepEqual([...goals], [0.95, null, 0.8, 0.75, 0.7, 0.99]);
  });

  it("asks for a variant where there is one level", () => {
    assert.match(json("compare", one).headline, /nothing to compare.* Add a variant/);
  });
});

describe("the option columns", () => {
  const single = {
    servers: 1,
    serviceTime: "1 s",
    arrivals: "0.5/s",
    target: "50% within 1 s",
  };

  it("gives what the textbooks do for M/M/1", () => {
    const columns = ["waited", "Mean In System", "busy", "empty", "queueOver2", "p75Wait", "met"];
    const [row] = json("summary", single, { columns }).rows;
    const expected = {
      waited: 0.5,
      meanInSystem: 1,
      busy: 0.5,
      empty: 0.5,
      queueOver2: 0.5 ** 4,
      p75Wait: 2 * Math.LN2,
    };
    for (const [key, value] of Object.entries(expected)) assertDigits(row[key], value, 12, key);
    assert.equal(row.met, true);
  });

  it("takes every measure, in summary and in compare", () => {
    const scenario = { ...single, serverCost: "$115/h", variants: { Two: { servers: 2 } } };
    for (const report of ["summary", "compare"]) {
      const { rows } = toText(run(report, scenario, { columns: ALL_MEASURE_NAMES }));
      assert.equal(rows[0].filter(Boolean).length, 1 + ALL_MEASURE_NAMES.length, report);
    }
  });

  it("names a level before or after the measure", () => {
    const columns = "Resus.meanWait, meanQueue_total, p99.9Wait Non-urgent";
    const [row] = json("compare", hospital, { columns, ...quick }).rows;
    assert.deepEqual(Object.keys(row).slice(1, 4), [
      "meanWait_0",
      "meanQueue_total",
      "p99.9Wait_4",
    ]);
  });

  it("offers the nearest name for one that it does not know", () => {
    assertRefuses(() => run("summary", single, { columns: "meanWiat" }), /Did you mean "meanWait"/);
  });
});
