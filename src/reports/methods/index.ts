import { min, range, sum } from "d3-array";
import { isPaperModel } from "../../engine/features";
import type { MethodName } from "../../engine/paper/methods";
import { paperModel, type Model } from "../../engine/paper/model";
import { stableModel } from "../../engine/paper/solution";
import { loadOf } from "../../engine/pool";
import { attempt, refuse, WaitlineError } from "../../errors";
import { poolOfScenario } from "../../scenario/check";
import { amount, option, say } from "../../sentence";
import { defineReport } from "../define";
import type { LineChart } from "../parts/chart";
import { choice, field, optionalField, wholeUpTo } from "../parts/options";
import { refuseOutsidePaper } from "../parts/paper";
import { between, methodLabels } from "../parts/shared-options";
import { type Context, type Findings } from "../report";
import { figures } from "./figures";
import { agreementCounts, LONGEST, tests } from "./measures";

const TESTS = {
  pairwise: "Pairwise test",
  aggregation: "Aggregation test",
  xhi: "Xhi test",
  xlo: "Xlo test",
  histogram: "Histogram",
};
const forHistogram = { when: { key: "test", values: ["histogram"] } };

export const methods = defineReport({
  name: "methods",
  label: "Methods",
  description: "the paper's tests of how many digits each numerical method keeps",
  presets: figures,
  defaultScenario: { load: 0.9, highFraction: 0.9 },
  options: {
    test: choice(TESTS, { label: "Test", help: "which test to run" }),
    load: optionalField(between(1e-6, 0.999999), {
      label: "Load (r)",
      help: "the load to test at (default: the scenario's)",
    }),
    limit: field(between(1e-100, 0.01), "1e-12", {
      label: "Limiting probability",
      help: "leave out smaller probabilities",
    }),
    first: choice(
      methodLabels,
      { label: "Method", help: "the histogram's first method", ...forHistogram },
      "quadrature",
    ),
    second: choice(
      methodLabels,
      { label: "Against", help: "its second method", ...forHistogram },
      "recurrence",
    ),
    count: field(wholeUpTo({ most: 500, of: "high fractions" }), "39", {
      label: "Rows",
      help: "how many high fractions, besides the critical point",
      place: "table",
      when: { key: "test", values: Object.keys(tests) },
    }),
  },
  run(scenario, { test, limit, count, first, second, ...options }, context) {
    if (!isPaperModel(scenario)) refuseOutsidePaper(scenario, "The methods report", "levels");
    const load = options.load ?? loadOf(poolOfScenario(scenario));
    if (load <= 0 || load >= 1) {
      refuse(say`These tests need a load above 0 and below 1. Set ${option("load")}.`, ["load"]);
    }
    if (test !== "histogram") return curves(test, { load, limit, count }, context);
    // The high fraction does not depend on the number of servers, so any that cope will do.
    const pool = { ...scenario, servers: Number.MAX_SAFE_INTEGER, paper: undefined };
    const nu = scenario.paper?.highFraction ?? stableModel(pool, pool.levels.length - 1).nu;
    return histogram(paperModel(load, nu), limit, first, second);
  },
});

function curves(
  test: keyof typeof tests,
  { load, limit, count }: { load: number; limit: number; count: number },
  context: Context,
): Findings {
  const grid = range(1, count + 1).map((i) => i / (count + 1));
  const fractions = [...new Set([...grid, load])].sort((a, b) => a - b);
  const measured = tests[test].map((measure) => ({ ...measure, digits: [] as (number | null)[] }));
  const charts = (): LineChart[] => [
    {
      kind: "lines",
      title: `${TESTS[test]} at load ${Number(load.toPrecision(6))}, wait-conditional`,
      x: { title: "High fraction (ν)", kind: "number", min: 0, max: 1 },
      y: { title: "Digits of agreement", kind: "digits", max: 16 },
      series: measured.map(({ label, digits }, colour) => ({
        label,
        colour,
        style: "marked",
        points: digits.map((y, i) => ({ x: fractions[i], y })),
      })),
      marks: [{ label: "Critical point", x: load }],
    },
  ];

  fractions.forEach((nu, done) => {
    for (const { at, digits } of measured) {
      const value = attempt(() => at(paperModel(load, nu), limit));
      digits.push(value instanceof WaitlineError ? null : value);
    }
    context.progress((done + 1) / fractions.length, charts);
  });

  const all = measured.flatMap(({ digits }) => digits);
  const least = min(all, (value) => value) ?? 0;
  const refusals = all.filter((value) => value === null).length;
  const longest = test === "pairwise" || test === "xlo" ? LONGEST.marginal : LONGEST.joint;
  return {
    prose: {
      caption: `${TESTS[test]}: digits of agreement by high fraction`,
      headline: say`At load ${amount(load)}, the worst agreement is ${{ kind: "digits", value: least }} digits, on probabilities above ${amount(limit)} and the first ${longest} queue lengths.`,
      inputs: say`Load ${amount(load)}`,
      warnings:
        refusals > 0
          ? [say`A method refused ${refusals} of these tests, or did not converge.`]
          : [],
    },
    basis: { conditional: true },
    facts: { load, limit },
    table: {
      rows: fractions.length,
      columns: [
        {
          key: "highFraction",
          label: "High fraction",
          kind: "number",
          isInput: true,
          at: (i) => fractions[i],
        },
        ...measured.map(({ key, label, digits }) => ({
          key,
          label,
          kind: "digits" as const,
          blank: "refused",
          at: (i: number) => digits[i],
        })),
      ],
    },
    charts,
  };
}

function histogram(model: Model, limit: number, first: MethodName, second: MethodName): Findings {
  const counts = agreementCounts(model, limit, first, second);
  const pair = `${methodLabels[first]} against ${methodLabels[second]}`;
  return {
    prose: {
      caption: `${pair}: cells of the joint distribution by digits of agreement`,
      headline: say`At load ${amount(model.r)} and high fraction ${amount(model.nu)}, ${sum(counts)} cells are above ${amount(limit)} in the first ${LONGEST.joint} rows and columns.`,
      inputs: say`Load ${amount(model.r)}, high fraction ${amount(model.nu)}`,
    },
    basis: { conditional: true },
    facts: { load: model.r, highFraction: model.nu, limit },
    table: {
      rows: counts.length,
      columns: [
        { key: "digits", label: "Digits", kind: "count", at: (digits) => digits },
        { key: "cells", label: "Cells", kind: "count", at: (digits) => counts[digits] },
      ],
    },
    charts: () => [
      {
        kind: "lines",
        title: `${pair}, wait-conditional`,
        x: { title: "Digits of agreement", kind: "count" },
        y: { title: "Cells", kind: "count", min: 0 },
        series: [
          { label: "Cells", colour: 0, style: "bars", points: counts.map((y, x) => ({ x, y })) },
        ],
      },
    ],
  };
}
