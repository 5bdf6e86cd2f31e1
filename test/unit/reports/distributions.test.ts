import assert from "node:assert/strict";
import { range } from "d3-array";
import { toText } from "../../../src/formats/text";
import { optionFor } from "../../../src/panel/requests";
import { reports } from "../../../src/reports";
import { BLANK } from "../../../src/reports/parts/chart";
import scenarios from "../../reference/scenarios.json";
import { assertDigits, assertRefuses } from "../../support/assert";
import { bank, json, overloaded, run } from "../../support/reports";

const expected = scenarios[0].expected.levels;

describe("the summary report", () => {
  it("gives each level's waits, queue and target", () => {
    const { rows, serversNeeded, headline } = json("summary", bank);
    rows.forEach((row, index) => {
      assertDigits(row.meanWait, expected[index].meanWait, 9);
      assertDigits(row.p90, expected[index].waitQuantiles[1][1], 9);
      assertDigits(row.achieved, expected[index].waitCdf[1], 9);
      assertDigits(row.meanQueue, (row.load * 8 * row.meanWait) / 196, 12);
      assert.equal(row.met, false);
    });
    assert.equal(serversNeeded, 9);
    assert.match(headline, /9 servers would meet every target/);
  });

  it("says that the targets are met once they are", () => {
    assert.match(json("summary", { ...bank, servers: 9 }).headline, /every target is met/);
  });

  it("tells a target that no pool can meet from work that is past the limit on servers", () => {
    const headline = (arrivals, target) =>
      json("summary", { servers: 2, serviceTime: "1 h", arrivals, target }).headline;
    assert.match(headline("1/h", "100% within 20 s"), /no number of servers would meet/);
    assert.match(headline("300/s", "80/20"), /needs more than the limit of 1,000,000 servers/);
  });

  it("marks a level that grows without bound, and says how many servers would keep up", () => {
    const { rows, warnings } = toText(run("summary", overloaded));
    assert.equal(rows[2][2], "unbounded");
    assert.match(warnings[0], /Nightly grows without bound.* 4.67 .* 5 would keep up/);
  });

  it("says whose view it shows", () => {
    assert.match(toText(run("summary", bank)).caption, /all arrivals/);
    assert.match(toText(run("summary", bank, { conditional: true })).caption, /who have to wait/);
  });
});

describe("the queue, wait and joint reports", () => {
  it("tabulate the PMF, with a CDF and a tail that sum to 1", () => {
    const { rows } = json("queue", bank, { count: 6 });
    rows.forEach((row, n) => {
      assertDigits(row.pmf_1, expected[1].queuePmf[n], 9);
      assertDigits(row.cdf_1 + row.tail_1, 1, 14);
    });
    assert.equal(rows.length, 6);
  });

  it("tabulate the wait at the times asked for", () => {
    const { rows } = json("wait", bank, { count: 7, until: "2 min", level: "regular" });
    assert.deepEqual(
      rows.map(({ t }) => t),
      range(0, 121, 20),
    );
    assertDigits(rows[6].cdf_1, expected[1].waitCdf[1], 9);
  });

  it("tabulate the joint, whose empty cell is known", () => {
    const { rows } = json(
      "joint",
      { load: 0.9, highFraction: 0.5 },
      { conditional: true, rows: 3 },
    );
    assertDigits(rows[0].low_0, 0.1, 14);
    assert.equal(rows.length, 3);
  });

  it("say how much a corner of the joint map holds", () => {
    const [map] = run("joint", { load: 0.999999, highFraction: 0.5 }).charts();
    assert.match(map.note, /corner of the distribution holds [\d.]+% of the probability/);
  });

  it("name the regime, and lay the theory over the charts", () => {
    const point = { load: 0.9, highFraction: 0.5 };
    const [queue] = run("queue", point, { asymptote: true, parts: true, level: "Low" }).charts();
    assert.deepEqual(
      queue.series.map(({ label }) => label),
      ["Low", "Low asymptote", "Low pole", "Low cut"],
    );
    assert.match(queue.advancedNote, /Low: pole/);
    const [exact, series] = run(
      "wait",
      { ...point, servers: 3 },
      { laguerre: 200, level: 1 },
    ).charts()[0].series;
    assertDigits(series.points[20].y, exact.points[20].y, 9);
  });

  it("check another method against direct, and say where it is short of digits", () => {
    const point = { load: 0.9, highFraction: 0.99 };
    const good = json("queue", point, { method: "legendre" });
    assert.deepEqual(good.warnings, []);
    assert.match(good.notes[0], /agrees with direct/);
    const weak = json("joint", point, { method: "legendre", rows: 200, columns: 200, digits: 10 });
    assert.match(weak.warnings[0], /fewer than 10 right digits .* row \d+, column \d+/);
  });

  it("count every level's work against a method's limit", () => {
    const scenario = {
      servers: 30,
      serviceTime: 1,
      levels: range(29).map(() => ({ arrivals: 1 })),
    };
    assertRefuses(
      () => run("queue", scenario, { method: "recurrence", count: 99000 }),
      /work limit/,
    );
  });

  it("take digits for a level's name before they take them for an index", () => {
    const levels = bank.levels.map((level, i) => ({ ...level, name: String(i + 1) }));
    for (const level of [1, "1"]) {
      assert.equal(json("queue", { ...bank, levels }, { level }).columns[1].label, "1 PMF");
    }
  });

  it("refuse a bad option by name", () => {
    const { path } = assertRefuses(() => run("queue", bank, { cuont: 3 }), /Did you mean "count"/);
    assert.deepEqual(path, ["options", "cuont"]);
    assertRefuses(() => run("queue", bank, { level: "Regulr" }), /Did you mean "Regular"/);
    assertRefuses(() => run("wait", bank, { until: 5 }), /until has no unit/);
    assertRefuses(() => run("sumary", bank), /Did you mean "summary"/);
  });
});

describe("every report", () => {
  const EDGES = {
    "no load": { load: 0, highFraction: 0.5 },
    "no high level": { load: 0.5, highFraction: 0 },
    "no low level": { load: 0.5, highFraction: 1 },
    "load 0.999999": { load: 0.999999, highFraction: 0.999999 },
    "some levels overloaded": overloaded,
    "all levels overloaded": { load: 3, highFraction: 0.9 },
    "one level": { servers: 1, serviceTime: 1, levels: [{ arrivals: 0.5 }] },
    "a million servers": scenarios.at(-1).scenario,
    "an idle million": {
      servers: 1e6,
      serviceTime: "1 s",
      levels: [{ arrivals: "1/s", target: "99% within 0 s" }],
    },
    "100 levels": { servers: 101, serviceTime: 1, levels: range(100).map(() => ({ arrivals: 1 })) },
  };
  const OPTIONS = { simulate: { clients: 1000 }, methods: { load: 0.5, count: 1 } };

  for (const [edge, scenario] of Object.entries(EDGES)) {
    it(`shows only sensible numbers, and no more points than can be seen, with ${edge}`, () => {
      for (const { name } of reports
        .map(({ info }) => info)
        .filter((info) => !optionFor(info, "file"))) {
        if (name === "simulate" && edge === "no load") continue;
        const result = run(name, scenario, OPTIONS[name]);
        assert.doesNotMatch(JSON.stringify(toText(result)), /NaN|Infinity|undefined|[" ]-\d/, name);
        for (const chart of result.charts()) {
          const values =
            chart.values?.filter((value) => value !== BLANK) ??
            chart.series.flatMap(({ points }) => points.map(({ y }) => y));
          const most = chart.kind === "map" ? 300 * 160 : 5000;
          assert.ok(values.length <= most, `${name} has ${values.length} points`);
          assert.ok(
            values.every((y) => y === null || (y >= 0 && y < Infinity)),
            name,
          );
        }
      }
    });
  }
});
