import { chooseMethod } from "../../engine/methods";
import type { QueueDistribution, QueueTable, TableOptions } from "../../engine/queue";
import { solvePool } from "../../engine/solution";
import { limits } from "../../limits";
import { poolOfScenario } from "../../scenario/check";
import { crossCheck } from "../parts/cross-check";
import { NOTHING_SETTLES, overloadWarnings, stableLevels } from "../parts/levels";
import { choice, field, toggle, wholeUpTo } from "../parts/options";
import { amount, say } from "../parts/sentence";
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
    const solution = solvePool(pool);
    const levels = stableLevels(pool, options.level).map((level) => ({
      ...level,
      queue: solution.levels[level.index].queue(options),
    }));
    const last = levels.at(-1);
    context.checkSize(options.count, 1 + 3 * levels.length);
    // The top level has a closed form, and costs nothing.
    const costly = Math.max(levels.length - 1, 1);
    for (const { model } of levels) chooseMethod(model, options).checkCount(options.count, costly);

    const check = crossCheck(options.method, options.digits);
    const checkedTable = (
      name: string,
      queue: QueueDistribution,
      how: TableOptions,
    ): QueueTable => {
      const table = queue.table(how);
      if (how.method === "direct") return table;
      const direct = queue.table({ count: how.count });
      for (const part of ["pmf", "tail"] as const) {
        direct[part].forEach((value, n) =>
          check.compare(table[part][n], value, () => `n = ${n} of ${name}`),
        );
      }
      return table;
    };
    const columns = levels.flatMap(({ index, name, queue }, done) => {
      context.progress(done / levels.length);
      return columnsOf(index, name, checkedTable(name, queue, options));
    });

    const opening = options.conditional ? "While every server is busy, the" : "The";
    return {
      caption: "Chance that exactly n (PMF), at most n (CDF) and more than n (tail) are waiting",
      headline: last
        ? say`${opening} ${last.name} queue holds ${amount(last.queue.mean)} on average, and at most ${last.queue.quantile(0.99)} for 99% of the time.`
        : NOTHING_SETTLES,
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

function columnsOf(index: number, name: string, { pmf, tail }: QueueTable): Column[] {
  let sum = 0;
  const cdf = pmf.map((p, n) => (tail[n] < 0.5 ? 1 - tail[n] : (sum += p)));
  return [
    { key: `pmf_${index}`, label: `${name} PMF`, kind: "probability", at: (n) => pmf[n] },
    { key: `cdf_${index}`, label: `${name} CDF`, kind: "probability", at: (n) => cdf[n] },
    { key: `tail_${index}`, label: `${name} tail`, kind: "probability", at: (n) => tail[n] },
  ];
}
