import assert from "node:assert/strict";
import { toCsv } from "../../../src/formats/data";
import { toText } from "../../../src/formats/text";
import { solve } from "../../../src/library";
import { runReport } from "../../../src/reports";
import { fitsFile } from "../../../src/reports/sizes";
import { json, run } from "../../support/reports";

const levels = [
  { name: "High", arrivals: 0.6 },
  { name: "Middle", arrivals: 0.5 },
  { name: "Low", arrivals: 0.5 },
];
const plain = { servers: 2, serviceTime: 1, levels };
const withTop = (keys, servers = 2) => ({
  ...plain,
  servers,
  levels: levels.with(0, { ...levels[0], ...keys }),
});
const preemptive = { ...plain, discipline: "preemptive" };
const reserved = withTop({ reserved: 1 }, 3);
const accumulating = {
  ...plain,
  discipline: "accumulating",
  levels: levels.map((level, i) => ({ ...level, weight: 3 - i })),
};

// M/M/2 at a load of 0.8.
const WAITS = (2 * 0.8 ** 2) / 1.8;
const moreThan = (n) => WAITS * 0.8 ** (n + 1);
const near = (actual, expected, within = 1e-12) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);
const SHORT = { clients: 20_000 };

describe("all levels together", () => {
  it("tells by default how often more than 20 wait", () => {
    const { rows, exact } = json("queue", plain, { level: "total" });
    near(rows[20].tail_total, moreThan(20));
    assert.equal(exact, true);
  });

  it("answers for a target on the total, and marks it on the chart", () => {
    const result = run("queue", { ...plain, target: "p99 queue <= 25" }, { level: "Total" });
    assert.match(toText(result).headline, /More than 25 are waiting for 0\.215% of the time/);
    assert.deepEqual(
      result.charts()[0].marks.map(({ x }) => x),
      [25],
    );
  });

  it("gives the wait of all arrivals", () => {
    const options = { level: "total", until: 4, count: 3 };
    const { rows } = json("wait", { ...plain, discipline: "fifo" }, options);
    for (const { t, tail_total } of rows) near(tail_total, WAITS * Math.exp(-0.4 * t));
  });

  it("gives the jump at each level's time-out", () => {
    const timed = { ...plain, levels: levels.map((level, i) => ({ ...level, timeout: 1 + i })) };
    const { prose } = run("wait", timed, { level: "total", ...SHORT });
    const left = solve(timed, SHORT).levels.map(
      ({ abandoned }, i) => (abandoned * levels[i].arrivals) / 1.6,
    );
    assert.equal(prose.notes.length, 3);
    prose.notes.forEach(([jump], i) => near(jump.value, left[i], 0.1 * left[i]));
  });

  it("leaves the word to a level that is named total", () => {
    for (const report of ["queue", "wait", "sweep"]) {
      const { columns } = json(report, withTop({ name: "Total" }), { level: "total" });
      assert.match(columns.at(-1).key, /_0$/);
    }
  });

  it("sweeps a measure of the total, with its losses", () => {
    const options = { level: "total", measure: "meanQueue", from: 0.5, to: 1, count: 2 };
    near(json("sweep", plain, options).rows[1].value_total, WAITS * 4);
    // Each who waits leaves at the rate 1/2.
    const [, row] = json("sweep", { ...plain, patience: 2 }, options).rows;
    near(row.abandoned_total, row.value_total / 2 / 1.6, 1e-9);
  });

  it("shows every level while one level's arrivals vary", () => {
    const { columns } = json("sweep", plain, { vary: "levelArrivals", level: "Low" });
    assert.deepEqual(
      columns.map(({ label }) => label),
      ["Low arrivals", "Load", "High", "Middle", "Low"],
    );
    assert.throws(
      () => run("sweep", plain, { vary: "levelArrivals", level: "total" }),
      /vary: arrivals/,
    );
  });
});

describe("reports under other disciplines", () => {
  const rules = {
    "discipline: fifo": { ...plain, discipline: "fifo" },
    reserved,
    maxServers: withTop({ maxServers: 1 }),
    interrupts: withTop({ interrupts: true }),
  };
  for (const [rule, scenario] of Object.entries(rules)) {
    it(`names ${rule} where it cannot be honoured`, () => {
      const requests = [
        ["joint"],
        ["methods"],
        ["queue", { method: "fft" }],
        ["queue", { parts: true }],
        ["wait", { laguerre: 5 }],
      ];
      for (const [report, options] of requests) {
        assert.throws(() => run(report, scenario, options), {
          message: new RegExp(`cannot honour ${rule}\\.`),
        });
      }
    });
  }

  it("does not say that every server is busy where a level waits beside a free one", () => {
    const { headline } = json("queue", reserved, { conditional: true });
    assert.match(headline, /^While an arrival of its level would have to wait/);
  });

  it("shades the part of a sweep where a level starves", () => {
    const [{ band }] = run("sweep", reserved, { from: 1, to: 1.8 }).charts();
    const isStable = (factor) =>
      solve({ ...reserved, serviceTime: factor }).levels.every(({ stable }) => stable);
    assert.deepEqual([isStable(band.from - 0.02), isStable(band.from)], [true, false]);
  });
});

describe("a queue that an exact solution borrows from a simulation", () => {
  it("is not simulated for a report that needs none of it", () => {
    assert.equal(json("wait", preemptive).exact, true);
    assert.equal(json("queue", preemptive, { level: "High" }).exact, true);
    assert.equal(json("sweep", reserved, { level: "total", measure: "meanQueue" }).exact, true);
  });

  it("marks each number by its own basis", () => {
    const options = { ...SHORT, seed: 7, count: 2 };
    const { exact, seed, rows } = json("queue", preemptive, options);
    assert.deepEqual([exact, seed, rows[0].tail_0_margin], [false, 7, undefined]);
    assert.ok(rows[0].tail_2_margin > 0);
    const result = run("queue", preemptive, options);
    const text = toText(result);
    assert.match(text.basis, /\. Waits and means are exact\..* simulated from seed 7/);
    assert.match(text.headline, /holds [\d.]+ clients on average, and at most (≈\d+|\d+ ± \d+) /);
    assert.match([...toCsv(result)][1], /simulated where a margin is given/);
    assert.deepEqual(
      result.charts()[0].series.map(({ label }) => label),
      ["High", "Middle, simulated", "Low, simulated"],
    );
  });

  it("leaves a chart of exact waits unmarked", () => {
    const result = run("summary", { ...reserved, target: "p50 queue <= 20" }, SHORT);
    assert.equal(result.basis.seed, 1);
    assert.doesNotMatch(result.charts()[0].title, /simulated/);
  });

  it("warns of a run that is too short, except in a draft", () => {
    const request = { report: "queue", scenario: preemptive, options: { clients: 1000 } };
    assert.match(json("queue", preemptive, request.options).warnings[0], /too short/);
    const draft = runReport(request, {
      checkSize: fitsFile,
      progress: () => undefined,
      draft: true,
    });
    assert.deepEqual([draft.basis.isDraft, draft.prose.warnings], [true, []]);
  });

  it("can be cancelled as it runs", () => {
    const cancel = (fraction) => assert.ok(fraction < 0.5, "cancelled");
    assert.throws(() => run("queue", reserved, { level: "total", ...SHORT }, cancel), /cancelled/);
  });
});

describe("digits from an inverted transform", () => {
  const digitsIn = (text) => text.replace(/e.*|\./g, "").replace(/^0+/, "").length;
  const lastPlace = (text) => Math.floor(Math.log10(Number(text))) - digitsIn(text) + 1;

  it("end above the error of a chance", () => {
    for (const report of ["queue", "wait"]) {
      const { rows } = toText(run(report, accumulating, { level: "High", digits: 15 }));
      const tails = rows.map((row) => row[3]).filter((text) => text !== "too rare");
      assert.deepEqual([...new Set(tails.map(lastPlace))], [-9]);
    }
  });

  it("are at most 7 in a quantile, in any report", () => {
    const summary = toText(run("summary", accumulating, { digits: 15 }));
    const sweep = toText(run("sweep", accumulating, { digits: 15, measure: "percentile", to: 1 }));
    const shown = [
      summary.rows[0][summary.header.indexOf("p90 wait")],
      ...sweep.rows.map((row) => row[2]),
    ];
    assert.equal(Math.max(...shown.map(digitsIn)), 7);
    // The last level's wait is the paper's, which keeps its digits.
    assert.ok(digitsIn(sweep.rows[0][4]) > 12);
  });

  it("keep a chance to 1e-9 in JSON", () => {
    const wait = solve(accumulating).levels[0].wait();
    for (const { t, tail_0 } of json("wait", accumulating, { level: "High" }).rows) {
      near(tail_0, wait.tail(t), 1e-10);
      assert.ok(lastPlace(String(tail_0)) >= -10);
    }
  });
});
