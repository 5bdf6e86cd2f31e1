import assert from "node:assert/strict";
import { parseScenario, solve, staff } from "../../../src/library";
import { toCsv } from "../../../src/formats/data";
import { toText } from "../../../src/formats/text";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";
import { exampleText, json, run } from "../../support/reports";

const [centre, jobs, latency] = ["call-centre", "mixed-jobs", "latency"].map((name) =>
  parseScenario(exampleText(name)),
);
const short = { clients: 20_000 };
const large = { arrivals: "2000 per 30 min", serviceTime: "5 min", patience: "5 min" };

const AWKWARD = {
  "patience and service by level": {
    servers: 5,
    levels: [
      { arrivals: "60/h", serviceTime: "150 s", patience: "5 min", target: "80/20, abandon < 9%" },
      { arrivals: "25/h", serviceTime: "400 s", patience: "2 min", target: "ASA 30 s" },
    ],
  },
  "a level that is never served": {
    servers: 2,
    serviceTime: "1 min",
    levels: [{ arrivals: "3/min" }, { arrivals: "1/min", patience: "2 min", target: "ASA 9 s" }],
  },
  "the same, with constant service": {
    servers: 2,
    serviceTime: "1 min",
    serviceCv: 0,
    levels: [
      { arrivals: "3/min", target: "p90 response < 3 min" },
      { arrivals: "1/min", patience: "2 min", target: "mean response < 2 min" },
    ],
  },
  "nobody waiting": { servers: 60, serviceTime: "1 s", serviceCv: 2, arrivals: "1/s" },
  "nobody waiting, exactly": { servers: 900, serviceTime: "1 s", patience: "1 s", arrivals: "1/s" },
};

describe("reports on real pools", () => {
  for (const [what, scenario] of Object.entries({ centre, jobs, latency, ...AWKWARD })) {
    it(`give words, data and charts with no NaN in them: ${what}`, () => {
      const requests = [
        ...["summary", "queue", "wait", "joint"].flatMap((report) => [
          [report, {}],
          [report, { conditional: true }],
        ]),
        ["wait", { measure: "response", show: "pdf" }],
        ["joint", { show: "sections" }],
        ["staff", {}],
        ["sweep", {}],
        ["simulate", {}],
      ];
      for (const [report, options] of requests) {
        const result = run(report, scenario, { ...options, ...short });
        const charts = JSON.stringify(result.charts(), (_, v) =>
          typeof v === "number" ? `${v}` : v,
        );
        const shown = [JSON.stringify(toText(result)), ...toCsv(result), charts].join("");
        assert.doesNotMatch(
          shown,
          /NaN|Infinity|undefined/,
          `${report} ${JSON.stringify(options)}`,
        );
      }
    });
  }

  it("say which model made them, and whether it is exact", () => {
    const basis = (scenario) => toText(run("wait", scenario, short)).basis;
    assert.match(basis(centre), /of patience.*\. Exact\.$/);
    assert.match(basis(jobs), /of service.*of service.*Simulated from seed 1, with 95% margins\.$/);
  });

  it("mark every simulated number, in words, in data and in charts", () => {
    const result = run("summary", jobs, short);
    const { header, rows } = toText(result);
    assert.match(rows[0][header.indexOf("Mean wait")], /^[\d.]+ ± [\d.]+ \w+$/);
    assert.match(result.charts()[0].title, /simulated$/);
    const data = json("summary", jobs, short);
    assert.ok(data.exact === false && data.rows[0].meanWait_margin > 0);
  });

  it("leave out a tail past what the solver vouches for", () => {
    for (const scenario of [centre, jobs]) {
      const { rows } = json("queue", scenario, { count: 300, ...short });
      assert.deepEqual([rows[299].pmf_0, rows[299].tail_0], [null, null]);
      assert.ok(rows.every(({ pmf_0 }) => pmf_0 === null || pmf_0 > 0));
    }
  });

  it("call a verdict inside the margin too close", () => {
    const pool = { servers: 3, serviceTime: 1, serviceCv: 2, arrivals: 2 };
    const share = solve(pool, short).levels[0].servedWithin(1);
    const target = `${(100 * share).toFixed(1)}% within 1`;
    const { headline, rows } = json("summary", { ...pool, target }, short);
    assert.match(headline, /too close to call/);
    assert.equal(rows[0].met, null);
  });

  it("say when a run is too short", () => {
    const pool = { servers: 3, serviceTime: 1, serviceCv: 2, arrivals: 2.97 };
    assert.match(json("wait", pool, short).warnings[0], /too short to trust/);
  });

  it("say that the paper's methods need the paper's model", () => {
    for (const scenario of [centre, jobs]) {
      assertRefuses(() => run("methods", scenario), /needs the paper's model/);
      assertRefuses(() => run("queue", scenario, { method: "fft" }), /needs the paper's model/);
      assertRefuses(() => run("queue", scenario, { asymptote: true }), /needs the paper's model/);
      assertRefuses(() => run("wait", scenario, { laguerre: 9 }), /needs the paper's model/);
    }
  });

  it("check the exact solver by simulation, with every kind of target", () => {
    const target = ["80/20", "ASA 30 s", "95% done within 9 min", "mean response < 5 min"];
    const scenario = { ...centre, levels: centre.levels.map((level) => ({ ...level, target })) };
    const { rows } = json("simulate", scenario);
    assert.equal(rows.length, 16);
    for (const { exact, simulated, low, high, measure } of rows) {
      assertWithin(simulated, exact, high - low, measure);
    }
  });
});

describe("staffing a real pool", () => {
  it("carries all the work, and says what fewer servers would cost", () => {
    const { servers, notes } = json("staff", { ...large, target: "80/20" });
    assert.equal(servers, 334);
    assert.match(notes[0], /^329 servers would meet the targets too, but only because 2.89% of/);
  });

  it("goes below the work offered if a target says how many may leave", () => {
    const { servers, warnings } = json("staff", { ...large, target: "80/20 and abandon < 5%" });
    assert.equal(servers, 329);
    assert.match(warnings[0], /cannot do the work of 333 servers.*2.89% of clients/);
  });

  it("finds the fewest servers for each kind of target", () => {
    const pool = { serviceTime: "3 min", patience: "4 min", arrivals: "200/h" };
    for (const [target, holds] of [
      ["ASA 5 s", (level) => level.meanWaitServed <= 5],
      ["abandon < 1%", (level) => level.abandoned <= 0.01],
      ["mean response < 182 s", (level) => level.meanWaitServed + 180 <= 182],
      ["95% done within 10 min", (l) => (1 - l.abandoned) * l.response().cdf(600) >= 0.95],
    ]) {
      const { servers } = staff({ ...pool, target });
      const at = (count) => holds(solve({ ...pool, servers: count }).levels[0]);
      assert.deepEqual([at(servers - 1), at(servers)], [false, true], target);
    }
  });

  it("says why no pool can meet a target", () => {
    const service = { serviceTime: "1 s", arrivals: "9/s", target: "p99 latency < 2 s" };
    assertRefuses(() => staff(service), /p99 of 4.61 s, so its p99 response cannot go below/);
  });

  it("staffs by simulation as the exact solver would", () => {
    const pool = { serviceTime: "3 min", patience: "4 min", arrivals: "200/h", target: "80/20" };
    const simulated = staff({ ...pool, serviceCv: 1.001 });
    assert.deepEqual([simulated.servers, simulated.exact], [staff(pool).servers, false]);
  });
});

describe("a sweep of a real pool", () => {
  it("varies patience, and measures the share who leave", () => {
    const options = { vary: "patience", from: "1 min", to: "5 min", count: 5 };
    const { rows, columns } = json("sweep", centre, { ...options, measure: "abandoned" });
    const levels = centre.levels.map((level, i) => ({ ...level, patience: ["120 s", "72 s"][i] }));
    const expected = solve({ ...centre, levels }).levels[0].abandoned;
    assertDigits(rows[1][columns.find(({ key }) => key.endsWith("_0")).key], expected, 12);
  });

  it("draws a smooth curve from simulations", () => {
    const options = { from: "99%", to: "101%", count: 9, measure: "meanResponse", ...short };
    const means = run("sweep", jobs, options)
      .charts()[0]
      .series.at(-1)
      .points.map(({ y }) => y);
    assert.deepEqual(
      means,
      means.toSorted((a, b) => a - b),
    );
  });
});
