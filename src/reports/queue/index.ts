import type { QueueTable, TableOptions } from "../../engine/distributions";
import { chooseMethod } from "../../engine/paper/methods";
import type { ViewOptions } from "../../engine/solution";
import { limits } from "../../limits";
import { poolOfScenario } from "../../scenario/check";
import { crossCheck, type CrossCheck } from "../parts/cross-check";
import { NOTHING_SETTLES, overloadWarnings, stableLevels, type StableLevel } from "../parts/levels";
import { choice, field, toggle, wholeUpTo } from "../parts/options";
import { amount, say, type Sentence } from "../parts/sentence";
import { conditional, methodOptions, oneOrAllLevels, scale } from "../parts/shared-options";
import type { Column } from "../parts/table";
import { defineReport } from "../report";
import { queueChart } from "./chart";

const overlay = {
  place: "advanced",
  chartOnly: true,
  when: { key: "show", values: ["pmf"] },
} as const;

export const queue = defineReport({
  name: "queue",
  label: "Queue",
  description: "the distribution of each level's queue length",
  defaultDigits: 4,
  options: {
    show: choice(
      { pmf: "Exactly n (PMF)", cdf: "At most n (CDF)", tail: "More than n (tail)" },
      { label: "Show", help: "what the chart shows", chartOnly: true },
    ),
    scale,
    level: oneOrAllLevels,
    conditional,
    ...methodOptions,
    asymptote: toggle({ label: "Asymptote", help: "lay the asymptote over the PMF", ...overlay }),
    parts: toggle({ label: "Pole and cut", help: "lay both parts over the PMF", ...overlay }),
    count: field(wholeUpTo(limits.terms), "20", {
      label: "Rows",
      help: "how many queue lengths, from 0",
      place: "table",
    }),
  },
  run(scenario, options, context) {
    const pool = poolOfScenario(scenario);
    const levels = stableLevels(pool, options.level);
    const last = levels.at(-1);
    context.checkSize(options.count, 1 + 3 * levels.length);
    // The top level has a closed form, and costs nothing.
    const costly = Math.max(levels.length - 1, 1);
    for (const { model } of levels) chooseMethod(model, options).checkCount(options.count, costly);

    const check = crossCheck(options.method, options.digits);
    const columns = levels.flatMap((level, done) => {
      context.progress(done / levels.length);
      return columnsOf(level, checkedTable(level, options, check));
    });

    return {
      caption: "Chance that exactly n (PMF), at most n (CDF) and more than n (tail) are waiting",
      headline: last ? headlineOf(last, options.conditional) : NOTHING_SETTLES,
      warnings: [...overloadWarnings(pool), ...check.faults().map((fault) => [fault])],
      notes: check.assurances().map((assurance) => [assurance]),
      conditional: options.conditional,
      table: {
        rows: last ? options.count : 0,
        columns: [{ key: "n", label: "n", kind: "count", at: (n) => n }, ...columns],
      },
      charts: () => (last ? [queueChart(pool, levels, options)] : []),
    };
  },
});

function headlineOf(level: StableLevel, conditional: boolean): Sentence {
  const queue = level.queue({ conditional });
  const opening = conditional ? "While every server is busy, the" : "The";
  return say`${opening} ${level.name} queue holds ${amount(queue.mean)} on average, and at most ${queue.quantile(0.99)} for 99% of the time.`;
}

/** A level's table by the chosen method, compared with that of `direct`. */
function checkedTable(
  level: StableLevel,
  options: TableOptions & ViewOptions,
  check: CrossCheck,
): QueueTable {
  const queue = level.queue(options);
  const table = queue.table(options);
  if (options.method === "direct") return table;
  const direct = queue.table({ count: options.count });
  for (const part of ["pmf", "tail"] as const) {
    direct[part].forEach((value, n) =>
      check.compare(table[part][n], value, () => `n = ${n} of ${level.name}`),
    );
  }
  return table;
}

function columnsOf({ index, name }: StableLevel, { pmf, tail }: QueueTable): Column[] {
  let sum = 0;
  const cdf = pmf.map((p, n) => (tail[n] < 0.5 ? 1 - tail[n] : (sum += p)));
  return [
    { key: `pmf_${index}`, label: `${name} PMF`, kind: "probability", at: (n) => pmf[n] },
    { key: `cdf_${index}`, label: `${name} CDF`, kind: "probability", at: (n) => cdf[n] },
    { key: `tail_${index}`, label: `${name} tail`, kind: "probability", at: (n) => tail[n] },
  ];
}
