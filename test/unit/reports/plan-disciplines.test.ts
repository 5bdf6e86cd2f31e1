import assert from "node:assert/strict";
import { mean, range } from "d3-array";
import { poolOf } from "../../../src/engine/pool";
import { drawBatches } from "../../../src/engine/simulation/period/arrivals";
import { runRoster } from "../../../src/engine/simulation/period/run";
import { solvePool } from "../../../src/engine/solve";
import { staff } from "../../../src/library";
import { judgeRoster } from "../../../src/planning/period/judge";
import { attainments } from "../../../src/planning/targets";
import { checkScenario } from "../../../src/scenario/check";
import { json } from "../../support/reports";

const quick = { clients: 10_000 };
const pool = (top, high, low) => ({
  serviceTime: "30 min",
  ...top,
  levels: [
    { name: "High", arrivals: "2/h", ...high },
    { name: "Low", arrivals: "4/h", ...low },
  ],
});

/** A day that never closes, in six parts, each with its arrivals an hour and perhaps its servers. */
function day(rates, onDuty?) {
  const rows = rates.map((rate, i) => [`${4 * i}:00`, 4 * rate, ...(onDuty ? [onDuty[i]] : [])]);
  return [`start,arrivals${onDuty ? ",on duty" : ""}`, ...rows].join("\n");
}
const flat = range(6).map(() => 6);
const serversIn = ({ rows }) => rows.map(({ servers }) => servers);

function runSteadily(scenario, servers, count = 1, repeats = 1000) {
  const workload = checkScenario(scenario);
  const each = { ...workload, seconds: 86_400 / count, follows: true, day: 0 };
  const intervals = range(count).map(() => each);
  const duty = intervals.map(() => servers);
  const batches = drawBatches(intervals, repeats, 1, undefined, () => undefined);
  return judgeRoster(intervals, duty, runRoster(intervals, batches, duty));
}

describe("a period whose rates never change", () => {
  const [wait, response] = [
    "80% within 10 min",
    ["80% response within 1 h", "mean response < 1 h"],
  ];
  const total = [wait, "p90 queue <= 2", "mean queue < 1"];
  for (const [name, scenario] of Object.entries({
    fifo: pool({ discipline: "fifo", target: total }, { target: wait }, { target: wait }),
    accumulating: pool(
      { discipline: "accumulating" },
      { target: wait, weight: 4 },
      { target: wait, weight: 1 },
    ),
    preemptive: pool({ discipline: "preemptive", target: total }, {}, { target: response }),
    reserved: pool({ target: wait }, { reserved: 1, target: wait }, { arrivals: "2/h" }),
  })) {
    it(`has the exact values of ${name}`, () => {
      const steady = poolOf(checkScenario(scenario), 4);
      const exact = attainments(steady, solvePool(steady));
      const [{ attained }] = runSteadily(scenario, 4).results;
      assert.equal(attained.length, exact.length);
      attained.forEach(({ value, margin }, i) =>
        assert.ok(Math.abs(value - exact[i].value) < 2 * margin, `${value}, ${exact[i].value}`),
      );
    });

    it(`keeps them under ${name} in intervals with few clients`, () => {
      const steady = poolOf(checkScenario(scenario), 4);
      const exact = attainments(steady, solvePool(steady));
      const { results } = runSteadily(scenario, 4, 48, 200);
      exact.forEach(({ value }, i) => {
        const [seen, margin] = ["value", "margin"].map((key) =>
          mean(results, ({ attained }) => attained[i][key]),
        );
        assert.ok(Math.abs(seen - value) < margin / 2, `${seen} ± ${margin}, ${value}`);
      });
    });
  }

  it("falls behind just where reserved servers starve a level", () => {
    const verdicts = ["2.6/h", "3.4/h", "4.2/h"].map((arrivals) => {
      const scenario = pool({}, { reserved: 1 }, { arrivals });
      const { stable } = solvePool(poolOf(checkScenario(scenario), 3)).levels[1];
      assert.equal(runSteadily(scenario, 3).whole.fallsBehind, !stable, arrivals);
      return stable;
    });
    assert.deepEqual(new Set(verdicts), new Set([true, false]));
  });

  it("leaves every level behind in an overload, if all share one queue", () => {
    const scenario = pool({ discipline: "fifo" }, { target: "mean wait < 100 days" }, {});
    assert.equal(runSteadily(scenario, 3, 1, 20).results[0].attained[0].verdict, "missed");
  });

  for (const [name, scenario] of Object.entries({
    "reserved servers": pool({}, { reserved: 2, target: "50% within 1 h" }, {}),
    interruptions: pool({ discipline: "preemptive" }, { target: "95% within 1 min" }, {}),
    "a target on the total alone": pool({ target: "p95 queue <= 3" }, {}, {}),
  })) {
    it(`gets the servers of staff with ${name}`, () => {
      const expected = flat.map(() => staff(scenario).servers);
      for (const steady of [true, false]) {
        const planned = json("plan", scenario, { cells: day(flat), steady, ...quick });
        assert.deepEqual(serversIn(planned), expected);
      }
    });
  }
});

describe("a plan with servers held back", () => {
  const target = "80% within 10 min";
  const peaked = [1, 1, 12, 4, 1, 1];

  it("always has one more than are reserved", () => {
    const cells = "start,arrivals\n8:00,1\n8:15,1\n8:30,12\n8:45,1";
    const planned = json("plan", pool({}, { reserved: 3, target }, {}), { cells, clients: 2000 });
    assert.ok(Math.min(...serversIn(planned)) >= 4);
  });

  it("misses wherever a roster has only the reserved", () => {
    const scenario = pool({}, { reserved: 2 }, { target: "50% within 1 min" });
    for (const steady of [true, false]) {
      const cells = day(flat, [9, 2, 9, 9, 1, 9]);
      const { rows, warnings } = json("plan", scenario, { cells, steady, ...quick });
      assert.deepEqual(
        [rows[1].onDutyAchieved_1 < 0.01, rows[4].onDutyAchieved_1 < 0.01],
        [true, true],
      );
      assert.match(warnings.join(), /04:00 and 16:00.*reserved/);
    }
  });

  it("lets a capped level catch up after a peak, unless each interval stands alone", () => {
    const scenario = pool({}, { target }, { maxServers: 2 });
    const options = { cells: day(peaked), ...quick };
    const { rows, warnings } = json("plan", scenario, options);
    assert.ok(
      rows.every((row) => row.achieved_0 >= 0.8 && row.servers < 10 && row.steadyServers === null),
    );
    assert.deepEqual(warnings, []);
    assert.throws(() => json("plan", scenario, { ...options, steady: true }), /maxServers/);
  });

  it("refuses a cap that no staffing makes up for", () => {
    const plan = (low) => json("plan", pool({}, { target }, low), { cells: day(peaked), ...quick });
    assert.throws(() => plan({ maxServers: 1 }), /work done while maxServers holds back Low/);
    assert.throws(() => plan({ maxServers: 2, target }), /every target while maxServers/);
  });
});

describe("simulate, with other disciplines", () => {
  const scenario = pool(
    { servers: 5, target: ["80% within 10 min", "p90 queue <= 2", "mean queue < 1"] },
    { reserved: 1 },
    { target: "mean response < 1 h" },
  );

  for (const [name, each] of Object.entries({
    reserved: scenario,
    preemptive: {
      ...scenario,
      discipline: "preemptive",
      levels: scenario.levels.with(0, { arrivals: "2/h" }),
    },
  })) {
    it(`agrees with each exact value of ${name}, and calls no other exact`, () => {
      const { rows } = json("simulate", each, { clients: 100_000 });
      const known = rows.filter(({ exact }) => exact !== null);
      assert.equal(rows.length - known.length, name === "reserved" ? 1 : 0);
      assert.equal(rows.filter(({ level }) => level === "All levels").length, 5);
      for (const { exact, simulated, low, high } of known) {
        assert.ok(Math.abs(simulated - exact) < high - low, `${simulated}, ${exact}`);
      }
    });
  }

  it("replaces a lognormal shape by the CV that it is given", () => {
    const run = (serviceTime) =>
      json("simulate", { servers: 1, arrivals: "1/h", serviceTime }, { serviceCv: 2, ...quick });
    assert.equal(run("mean 30 min, p50 9 min").rows[0].simulated, run("30 min").rows[0].simulated);
  });
});
