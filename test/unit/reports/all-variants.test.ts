import assert from "node:assert/strict";
import { toText } from "../../../src/formats/text";
import { assertDigits, assertRefuses } from "../../support/assert";
import { json, run } from "../../support/reports";

const pick = (rows, key) => rows.map((row) => row[key]);
const all = { variant: "all", clients: 20_000 };
const paper = {
  load: 0.9,
  highFraction: 0.5,
  variants: { Few: { highFraction: 0.1 }, Most: { highFraction: 0.9 } },
};
const desk = {
  servers: 3,
  serviceTime: 1,
  levels: [
    { name: "High", arrivals: 1 },
    { name: "Low", arrivals: 1, target: "80% within 1" },
  ],
};

describe("variant: all", () => {
  for (const [report, part, range] of [
    ["queue", "pmf", { count: 5 }],
    ["wait", "tail", { count: 5, until: 20 }],
  ]) {
    for (const [level, suffix] of [
      [undefined, 1],
      ["High", 0],
      ["total", "total"],
    ]) {
      it(`gives in ${report} the column that each variant has for level ${suffix}`, () => {
        const { rows, columns, variants } = json(report, paper, { ...all, ...range, level });
        assert.deepEqual(pick(columns, "label").slice(1), ["as it is", "Few", "Most"]);
        variants.forEach((variant, i) => {
          const alone = json(report, paper, { ...range, level, variant }).rows;
          assert.deepEqual(pick(rows, `${part}_variant${i}`), pick(alone, `${part}_${suffix}`));
        });
      });
    }

    it(`marks in ${report} what is overloaded, absent or simulated`, () => {
      const variants = {
        Short: { servers: 2 },
        Gone: { levels: { Low: null } },
        Steady: { serviceCv: 0 },
      };
      const result = run(report, { ...desk, variants }, all);
      const { rows, warnings } = toText(result);
      assert.deepEqual(rows[0].slice(2, 4), ["unbounded", "no such level"]);
      assert.match(warnings[0], /^“Short”: Low grows without bound/);
      assert.equal(result.table.columns[4].label, "Steady, simulated");
      const [{ title, series }] = result.charts();
      assert.match(title, /^Low: .*partly simulated$/);
      assert.deepEqual(pick(series, "label"), ["as it is", "Steady, simulated"]);
      assert.deepEqual(pick(series, "colour"), [0, 3]);
    });
  }

  it("gives the range of the means", () => {
    // Cobham: the low level waits r / ((1 − r)(1 − νr)).
    assert.match(json("wait", paper, all).headline, /from 9\.89.*“Few”.* to 47\.4 .*“Most”/);
  });

  it("scales each variant's asymptote by its own chance of waiting", () => {
    const scenario = { ...paper, variants: { Ten: { servers: 10 } } };
    const picture = { asymptote: true, count: 10, level: "Low" };
    const [together, alone] = ["all", "Ten"].map((variant) =>
      run("queue", scenario, { ...picture, variant })
        .charts()[0]
        .series.at(-1),
    );
    assertDigits(together.points[5].y, alone.points[5].y, 14);
  });

  it("marks a target once, unless a variant has its own", () => {
    const marksWith = (change) =>
      pick(run("wait", { ...desk, variants: { B: change } }, all).charts()[0].marks, "label");
    assert.deepEqual(marksWith({ servers: 4 }), ["Low target"]);
    assert.deepEqual(marksWith({ levels: { Low: { target: "90% within 1" } } }), [
      "as it is target",
      "B target",
    ]);
  });

  it("yields to a variant of that name", () => {
    const { title, rows } = json("queue", { ...desk, variants: { All: { servers: 4 } } }, all);
    assert.deepEqual([title, rows], ["All", json("queue", { ...desk, servers: 4 }).rows]);
  });

  it("is refused where it has no meaning", () => {
    assertRefuses(() => run("summary", paper, all), /only in the reports queue and wait/);
    assertRefuses(() => run("queue", desk, all), /It has none/);
    const fifo = { ...paper, variants: { Fair: { discipline: "fifo" } } };
    assertRefuses(() => run("queue", fifo, { ...all, method: "fft" }), /^Variant "Fair": The fft/);
    const timed = { servers: 2, serviceTime: 1, arrivals: 1 };
    const variants = { Units: { serviceTime: "1 s", arrivals: "1/s" } };
    assertRefuses(() => run("wait", { ...timed, variants }, all), /units in both/);
  });
});

describe("the option columns of queue and wait", () => {
  const keys = (...args) => pick(json(...args).columns, "key").slice(1);

  it("picks and orders each level's columns, or each variant's", () => {
    assert.deepEqual(keys("queue", desk, { columns: "Tail, pmf" }), [
      "tail_0",
      "pmf_0",
      "tail_1",
      "pmf_1",
    ]);
    assert.deepEqual(keys("wait", desk, { columns: ["density"] }), ["pdf_0", "pdf_1"]);
    const { columns } = json("wait", paper, { ...all, columns: "cdf, tail" });
    assert.deepEqual(pick(columns, "label").slice(3, 5), ["Few CDF", "Few tail"]);
  });

  it("leaves the others out of the caption", () => {
    const { prose } = run("queue", desk, { columns: "pmf" });
    assert.equal(prose.caption.join(""), "Chance that exactly n are waiting, at any moment");
  });

  it("refuses a column that the report does not have", () => {
    assertRefuses(() => run("queue", desk, { columns: "density" }), /some of pmf, cdf, tail/);
  });
});
