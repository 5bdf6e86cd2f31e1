import type { QueueTable, TableOptions } from "../../engine/distributions";
import { chooseMethod, type MethodOptions } from "../../engine/paper/methods";
import { solvedAt, type ViewOptions } from "../../engine/solution";
import { limits } from "../../limits";
import { listOf, say } from "../../sentence";
import { defineReport } from "../define";
import { crossCheck, type CrossCheck } from "../parts/cross-check";
import { NOTHING_SETTLES } from "../parts/levels";
import type { ShownLevel } from "../parts/stable-levels";
import { choice, optionalField, someOf, toggle, wholeUpTo } from "../parts/options";
import { paperModelOf } from "../parts/paper";
import { chanceCell, exactCell } from "../parts/readings";
import { roomAt } from "../parts/room";
import { columnsOfAll, select, type Cells } from "../parts/selection";
import { canBeInterrupted, describeWhenCounts } from "../parts/serving";
import {
  conditional,
  methodOptions,
  oneOrAllLevels,
  oneOrAllVariants,
  samplingOptions,
  scale,
} from "../parts/shared-options";
import { TOO_RARE, type Cell } from "../parts/table";
import { isSimulated, queueChart } from "./chart";
import { headlineOf, rangeHeadline, readFigures } from "./headline";

const USUAL_ROWS = 20;

const INTERRUPTED = say`A queue counts the clients whose service was interrupted.`;

const PARTS = {
  pmf: { key: "pmf", label: "PMF", kind: "probability" },
  cdf: { key: "cdf", label: "CDF", kind: "probability" },
  tail: { key: "tail", label: "tail", kind: "probability" },
} as const;

type PartName = keyof typeof PARTS;

const MEANINGS = { pmf: "exactly n", cdf: "at most n", tail: "more than n" };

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
    variant: oneOrAllVariants,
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
    columns: someOf(["pmf", "cdf", "tail"], {
      label: "Columns",
      help: "which of pmf, cdf and tail to show (default: all, or the PMF of each variant)",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, given, tools) {
    const selection = select(scenario, given, tools);
    const { levels, facts: byVariant } = selection;
    const longest = Math.max(0, ...levels.map(({ pool, index }) => roomAt(pool, index)));
    const last = levels.at(-1);
    // The total's rows reach n = 20, since people ask how often more than 20 wait.
    const usual = USUAL_ROWS + Number(last?.index === "total");
    const options = { ...given, count: given.count ?? Math.min(longest + 1, usual) };
    const parts: readonly PartName[] =
      given.columns ?? (byVariant ? ["pmf"] : ["pmf", "cdf", "tail"]);
    tools.checkSize(options.count, 1 + parts.length * selection.entries.length);
    checkWork(levels, options);

    const check = crossCheck(options.method, options.digits);
    const columns = columnsOfAll(
      selection,
      parts.map((part) => PARTS[part]),
      (level) => {
        tools.progress(levels.indexOf(level) / levels.length);
        return cellsOf(level, parts, checkedTable(level, options, check), options);
      },
    );
    const headline =
      last && (byVariant ? rangeHeadline(levels, options) : headlineOf(last, options));
    const isOnePart = parts.length === 1;
    const title = isOnePart
      ? `Chance that ${MEANINGS[parts[0]]} are waiting`
      : "Distribution of the number waiting";
    const meanings = parts.map((part) => `${MEANINGS[part]} (${PARTS[part].label})`);

    return {
      prose: {
        caption: say`${title}${selection.whose}${describeWhenCounts(options.conditional, selection.pools)}`,
        remark: isOnePart ? undefined : `Columns give the chance of ${listOf(meanings)} waiting.`,
        headline: headline ?? NOTHING_SETTLES,
        inputs: selection.inputs,
        warnings: [...selection.warnings(), ...check.faults().map((fault) => [fault])],
        notes: [
          ...(levels.some(({ pool, index }) => canBeInterrupted(pool, index)) ? [INTERRUPTED] : []),
          ...check.assurances().map((assurance) => [assurance]),
        ],
      },
      basis: { ...selection.basis, conditional: options.conditional },
      facts: byVariant,
      table: {
        rows: last ? options.count : 0,
        columns: [{ key: "n", label: "n", kind: "count", at: (n) => n }, ...columns],
      },
      charts: () => (last ? [queueChart(levels, given)] : []),
      freshness: {
        claims: byVariant
          ? { means: levels.map((level) => readFigures(level, options).mean) }
          : last && readFigures(last, options),
      },
    };
  },
});

/** Refuses tables that would together be past a method's limit, before any is begun. */
function checkWork(levels: ShownLevel[], options: MethodOptions & { count: number }): void {
  // The top level has a closed form, and costs nothing.
  const costly = Math.max(levels.filter(({ index }) => index !== 0).length, 1);
  for (const { pool, index } of levels) {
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

function cellsOf(
  level: ShownLevel,
  parts: readonly PartName[],
  { pmf, tail }: QueueTable,
  view: ViewOptions,
): Cells {
  const { pool, solution, index } = level;
  const queue = level.solved.queue(view);
  let sum = 0;
  const values = { pmf, tail, cdf: pmf.map((p, n) => (tail[n] < 0.5 ? 1 - tail[n] : (sum += p))) };
  const longest = roomAt(pool, index);
  const isExact = !isSimulated(level, view);
  const columns = parts.map((part) => ({
    ...PARTS[part],
    blank: TOO_RARE,
    at(n: number): Cell {
      if (n >= longest && part !== "pmf") return part === "cdf" ? 1 : 0;
      if (n > longest) return 0;
      // An exact table may be millions of rows long, and has no margins to work out.
      return isExact
        ? exactCell(queue, values[part][n])
        : chanceCell(solution, queue, (each) => solvedAt(each, index).queue(view)[part](n));
    },
  }));
  return { columns, isSimulated: !isExact };
}
