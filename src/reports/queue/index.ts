import type { QueueTable, TableOptions } from "../../engine/distributions";
import { chooseMethod, type MethodOptions } from "../../engine/paper/methods";
import type { Pool } from "../../engine/pool";
import { solvedAt, type ViewOptions } from "../../engine/solution";
import { limits } from "../../limits";
import { poolOfScenario } from "../../scenario/check";
import { say } from "../../sentence";
import { defineReport } from "../define";
import { crossCheck, type CrossCheck } from "../parts/cross-check";
import { NOTHING_SETTLES, warningsOf } from "../parts/levels";
import { shownLevels } from "../parts/stable-levels";
import type { Solved } from "../parts/levels";
import type { ShownLevel } from "../parts/stable-levels";
import { choice, optionalField, toggle, wholeUpTo } from "../parts/options";
import { checkPaperOptions, paperModelOf } from "../parts/paper";
import { chanceCell, exactCell } from "../parts/readings";
import { roomAt } from "../parts/room";
import { canBeInterrupted } from "../parts/serving";
import {
  conditional,
  methodOptions,
  oneOrAllLevels,
  samplingOptions,
  scale,
} from "../parts/shared-options";
import { TOO_RARE, type Column } from "../parts/table";
import { queueChart } from "./chart";
import { headlineOf, readFigures } from "./headline";

const USUAL_ROWS = 20;

const INTERRUPTED = say`A queue counts the clients whose service was interrupted.`;

const overlay = {
  place: "advanced",
  chartOnly: true,
  when: { key: "show", values: ["pmf"] },
} as const;

export const queue = defineReport({
  name: "queue",
  label: "Queue",
  description: "the distribution of each level's queue length, or of the total",
  defaultDigits: 4,
  options: {
    show: choice(
      { pmf: "Exactly n (PMF)", cdf: "At most n (CDF)", tail: "More than n (tail)" },
      { label: "Chart shows", help: "what the chart shows", chartOnly: true },
    ),
    scale,
    level: oneOrAllLevels,
    conditional,
    ...methodOptions,
    asymptote: toggle({ label: "Asymptote", help: "lay the asymptote over the PMF", ...overlay }),
    parts: toggle({ label: "Pole and cut", help: "lay both parts over the PMF", ...overlay }),
    count: optionalField(wholeUpTo(limits.terms), {
      label: "Rows",
      help: "how many queue lengths, from 0 (default: 20, 21 for the total, or up to a shorter limit)",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, given, tools) {
    checkPaperOptions(scenario, given);
    const pool = poolOfScenario(scenario);
    const solved = { pool, solution: tools.solve(pool) };
    const levels = shownLevels(solved, given.level);
    const longest = Math.max(0, ...levels.map(({ index }) => roomAt(pool, index)));
    const last = levels.at(-1);
    // The total's rows reach n = 20, since people ask how often more than 20 wait.
    const usual = USUAL_ROWS + Number(last?.index === "total");
    const options = { ...given, count: given.count ?? Math.min(longest + 1, usual) };
    tools.checkSize(options.count, 1 + 3 * levels.length);
    checkWork(pool, levels, options);

    const check = crossCheck(options.method, options.digits);
    const columns = levels.flatMap((level, done) => {
      tools.progress(done / levels.length);
      return columnsOf(solved, level, checkedTable(level, options, check), options);
    });

    return {
      prose: {
        caption: "Chance that exactly n (PMF), at most n (CDF) and more than n (tail) are waiting",
        headline: last ? headlineOf(solved, last, options) : NOTHING_SETTLES,
        warnings: [...warningsOf(solved), ...check.faults().map((fault) => [fault])],
        notes: [
          ...(levels.some(({ index }) => canBeInterrupted(pool, index)) ? [INTERRUPTED] : []),
          ...check.assurances().map((assurance) => [assurance]),
        ],
      },
      basis: { conditional: options.conditional },
      table: {
        rows: last ? options.count : 0,
        columns: [{ key: "n", label: "n", kind: "count", at: (n) => n }, ...columns],
      },
      charts: () => (last ? [queueChart(solved, levels, given)] : []),
      freshness: { claims: last && readFigures(solved, last.index, options) },
    };
  },
});

/** Refuses tables that would together be past a method's limit, before any is begun. */
function checkWork(
  pool: Pool,
  levels: ShownLevel[],
  options: MethodOptions & { count: number },
): void {
  // The top level has a closed form, and costs nothing.
  const costly = Math.max(levels.length - 1, 1);
  for (const { index } of levels) {
    const model = paperModelOf(pool, index);
    if (model) chooseMethod(model, options).checkCount(options.count, costly);
  }
}

/** A level's table by the chosen method, compared with that of `direct`. */
function checkedTable(
  level: ShownLevel,
  options: TableOptions & ViewOptions,
  check: CrossCheck,
): QueueTable {
  const queue = level.solved.queue(options);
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

function columnsOf(
  { pool, solution }: Solved,
  level: ShownLevel,
  { pmf, tail }: QueueTable,
  view: ViewOptions,
): Column[] {
  const { index, name } = level;
  const queue = level.solved.queue(view);
  let sum = 0;
  const cdf = pmf.map((p, n) => (tail[n] < 0.5 ? 1 - tail[n] : (sum += p)));
  const longest = roomAt(pool, index);
  const isExact = solution.exact && !queue.isBorrowed;
  const column = (part: "pmf" | "cdf" | "tail", label: string, values: Float64Array): Column => ({
    key: `${part}_${index}`,
    label: `${name} ${label}`,
    kind: "probability",
    blank: TOO_RARE,
    at(n) {
      if (n >= longest && part !== "pmf") return part === "cdf" ? 1 : 0;
      if (n > longest) return 0;
      // An exact table may be millions of rows long, and has no margins to work out.
      return isExact
        ? exactCell(queue, values[n])
        : chanceCell(solution, queue, (each) => solvedAt(each, index).queue(view)[part](n));
    },
  });
  return [column("pmf", "PMF", pmf), column("cdf", "CDF", cdf), column("tail", "tail", tail)];
}
