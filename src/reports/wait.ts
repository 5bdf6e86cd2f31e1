import type { WaitDistribution } from "../engine/distributions";
import { isImpatient, isLimited, levelsAt, losesClients } from "../engine/pool";
import type { Timing } from "../engine/pool";
import { solvedAt, type Solution } from "../engine/solution";
import { refuse } from "../errors";
import { limits } from "../limits";
import type { CheckedScenario } from "../scenario/checked";
import { readDuration } from "../scenario/values/duration";
import { inVariant } from "../scenario/variants";
import { joined, key, listOf, say, type Quantity, type Sentence } from "../sentence";
import { defineReport } from "./define";
import { isNameless, spokenName } from "./parts/level-names";
import { blocked, leavers, NOTHING_SETTLES } from "./parts/levels";
import type { ShownLevel } from "./parts/stable-levels";
import { choice, optionalField, someOf, wholeUpTo } from "./parts/options";
import { cellOf, chanceCell, knownCell, reading } from "./parts/readings";
import { hasLimit, NOBODY_WAITS, roomAt } from "./parts/room";
import { columnsOfAll, describeRange, select, type Cells } from "./parts/selection";
import { canBeInterrupted, describeWhoCounts } from "./parts/serving";
import {
  conditional,
  inUnitOf,
  oneOrAllLevels,
  oneOrAllVariants,
  samplingOptions,
  scale,
} from "./parts/shared-options";
import { TOO_RARE, type Cell } from "./parts/table";
import { longestWait, timeoutNotes, timesOfTable } from "./parts/wait-times";
import { waitChart } from "./parts/wait-chart";

const INTERRUPTED: Record<Timing, Sentence> = {
  wait: say`A wait ends when service first starts, so it leaves out the time spent interrupted.`,
  response: say`A response includes the time spent interrupted.`,
};

const PARTS = {
  density: { key: "pdf", label: "density", kind: "density" },
  cdf: { key: "cdf", label: "CDF", kind: "probability" },
  tail: { key: "tail", label: "tail", kind: "probability" },
  served: { key: "served", label: "served by t", kind: "probability" },
} as const;

type PartName = keyof typeof PARTS;

export const wait = defineReport({
  name: "wait",
  label: "Wait",
  description: "the distribution of each level's waiting time, or response time",
  defaultDigits: 4,
  options: {
    variant: oneOrAllVariants,
    measure: choice(
      { wait: "Wait", response: "Response (wait plus service)" },
      { label: "Measure", help: "the time to the start of service, or to its end" },
    ),
    show: choice(
      { tail: "Longer than (tail)", cdf: "At most (CDF)", pdf: "Density" },
      { label: "Chart shows", help: "what the chart shows", chartOnly: true },
    ),
    scale,
    level: oneOrAllLevels,
    conditional,
    laguerre: optionalField(wholeUpTo(limits.seriesTerms), {
      label: "Laguerre terms on the density",
      help: "lay the Laguerre series, to this many terms, over the density",
      place: "advanced",
      chartOnly: true,
      when: { key: "measure", values: ["wait"] },
    }),
    count: optionalField(wholeUpTo({ most: 100_000, of: "rows of a table of waits" }), {
      label: "Rows",
      help: "how many evenly spaced times (default: about a dozen round ones)",
      place: "table",
    }),
    until: optionalField(readDuration, {
      label: "Up to",
      help: "the last time in the table and the chart (default: past every level's p99)",
      place: "table",
    }),
    columns: someOf(["density", "cdf", "tail"], {
      label: "Columns",
      help: "which of density, cdf and tail to show (default: all, or the tail of each variant)",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, options, tools) {
    const selection = select(scenario, options, tools);
    const { levels, facts: byVariant } = selection;
    if (byVariant) checkUnits(scenario);
    const last = levels.at(-1);
    if (last?.index === "total" && options.laguerre !== undefined) {
      refuse(say`${key("laguerre")} is a series for one level's wait, and not for the total.`, [
        "laguerre",
      ]);
    }

    const until = options.until && inUnitOf(scenario, "until", options.until);
    const times = last ? timesOfTable(levels, { ...options, until }, scenario.timeUnit) : [];
    const parts: readonly PartName[] =
      options.columns ?? (byVariant ? ["tail"] : ["density", "cdf", "tail", "served"]);
    tools.checkSize(times.length, 1 + Math.min(parts.length, 3) * selection.entries.length);

    const columns = columnsOfAll(
      selection,
      parts.map((part) => PARTS[part]),
      (level) => cellsOf(level, parts, times, options),
    );
    const headline =
      last && (byVariant ? rangeHeadline(levels, options) : headlineOf(last, options));
    const someLeave = selection.pools.some((pool) => pool.levels.some(isImpatient));
    const omitsBlocked = selection.pools.some(hasLimit);
    return {
      prose: {
        caption:
          captionOf(options.measure, parts, someLeave) +
          selection.whose +
          describeWhoCounts(options.conditional, omitsBlocked),
        headline: headline ?? NOTHING_SETTLES,
        inputs: selection.inputs,
        warnings: selection.warnings(),
        notes: [
          ...(levels.some(({ pool, index }) => canBeInterrupted(pool, index))
            ? [INTERRUPTED[options.measure]]
            : []),
          ...(options.measure === "wait" ? timeoutNotes(levels, options) : []),
        ],
      },
      basis: {
        ...selection.basis,
        omitsBlocked,
        conditional: options.conditional,
      },
      facts: { measure: options.measure, ...byVariant },
      table: {
        rows: times.length,
        columns: [{ key: "t", label: "t", kind: "duration", at: (i) => times[i] }, ...columns],
      },
      charts: () => waitChart(levels, { ...options, until }),
      freshness: {
        claims: byVariant
          ? { means: levels.map((level) => readFigures(level, options).mean) }
          : last && readFigures(last, options),
      },
    };
  },
});

interface Subject {
  readonly measure: Timing;
  readonly conditional: boolean;
}

function checkUnits({ timeUnit, variants = [] }: CheckedScenario): void {
  for (const { name } of variants.filter(({ scenario }) => scenario.timeUnit !== timeUnit)) {
    inVariant(name, () =>
      refuse(
        "Its times cannot share a table with the scenario's. Give units in both, or in neither.",
      ),
    );
  }
}

function captionOf(measure: Timing, parts: readonly PartName[], someLeave: boolean): string {
  const hasCdf = parts.includes("cdf");
  const chances = listOf([
    ...(hasCdf ? ["at most t (CDF)"] : []),
    ...(parts.includes("tail") ? [hasCdf ? "longer (tail)" : "longer than t (tail)"] : []),
  ]);
  if (measure === "wait") {
    const what = chances ? `Chance of waiting ${chances}` : "Density of the wait at t";
    return `${what}${someLeave ? ", until served or gone" : ""}`;
  }
  const what = chances
    ? `Chance of a response, wait plus service, in ${chances}`
    : "Density of the response, wait plus service, at t";
  return `${what}${someLeave ? ", if served" : ""}`;
}

function readFigures(
  { solution, index }: ShownLevel,
  subject: Subject,
): Record<"mean" | "p99", Quantity> {
  const read = (of: (time: WaitDistribution) => number): Quantity =>
    reading(solution, "duration", (each) => of(solvedAt(each, index)[subject.measure](subject)));
  return { mean: read((time) => time.mean), p99: read((time) => time.quantile(0.99)) };
}

function rangeHeadline(levels: readonly ShownLevel[], subject: Subject): Sentence {
  const range = describeRange(levels, (level) => readFigures(level, subject).mean);
  if (!range) return say`Too few clients count here to measure.`;
  const what = subject.measure === "wait" ? "wait" : "response time";
  return say`The mean ${what}${subject.conditional ? " of those who have to wait" : ""} is ${range}.`;
}

function headlineOf(level: ShownLevel, subject: Subject): Sentence {
  const { pool, name, index } = level;
  const { mean, p99 } = readFigures(level, subject);
  const levels = levelsAt(pool, index);
  const fates = [
    ...(levels.some(isLimited) ? [say`${blocked(level, index)} are blocked`] : []),
    ...(levels.some(isImpatient) ? [say`${leavers(level, index)} leave`] : []),
  ];
  const leaving = fates.length > 0 ? say` Of all who arrive, ${joined(fates, " and ")}.` : "";
  const whose = index === "total" ? "all levels together" : spokenName(name);
  const of = isNameless(pool) ? "" : ` of ${whose}`;
  if (roomAt(pool, index) === 0 && (subject.measure === "wait" || subject.conditional)) {
    return say`No client${of} waits, since the queue has a limit of 0.${leaving}`;
  }
  if (!cellOf(mean) || !cellOf(p99)) {
    return say`Too few clients${of} count here to measure.${leaving}`;
  }
  if (index !== "total" && !isNameless(pool) && subject.measure === "wait") {
    const who = subject.conditional ? `When it has to wait, ${whose}` : whose;
    return say`${who} waits ${mean} on average, and 99% wait at most ${p99}.${leaving}`;
  }
  const who = `${subject.conditional ? "When they have to wait, clients" : "Clients"}${of}`;
  return subject.measure === "wait"
    ? say`${who} wait ${mean} on average, and 99% wait at most ${p99}.${leaving}`
    : say`${who} have a response time of ${mean} on average, and at most ${p99} for 99%.${leaving}`;
}

function cellsOf(
  { pool, solution, index }: ShownLevel,
  parts: readonly PartName[],
  times: readonly number[],
  subject: Subject,
): Cells {
  const timeIn = (each: Solution): WaitDistribution =>
    solvedAt(each, index)[subject.measure](subject);
  const time = timeIn(solution);
  const isOfNobody = subject.conditional && roomAt(pool, index) === 0;
  const longest = subject.measure === "wait" ? longestWait(pool, index) : Infinity;
  // This chance is 0 by its meaning, and not for being too small to resolve.
  const startsEmpty = subject.conditional || subject.measure === "response";
  const chance =
    (part: "cdf" | "tail") =>
    (t: number): Cell => {
      if (t >= longest) return part === "cdf" ? 1 : 0;
      return part === "cdf" && t === 0 && startsEmpty
        ? 0
        : chanceCell(solution, time, (each) => timeIn(each)[part](t));
    };
  const density = (t: number): Cell => {
    if (t >= longest) return 0;
    // A response that starts with a wait is never over at once.
    if (t === 0 && time.error && subject.conditional && subject.measure === "response") return 0;
    return time.tail(t) >= time.resolution
      ? knownCell(reading(solution, "density", (each) => timeIn(each).pdf(t)))
      : null;
  };
  const served = (t: number): Cell =>
    chanceCell(solution, time, (each) => solvedAt(each, index).servedWithin(t));
  const showsServed =
    levelsAt(pool, index).some(losesClients) && subject.measure === "wait" && !subject.conditional;
  const at = { density, cdf: chance("cdf"), tail: chance("tail"), served };
  const columns = parts
    .filter((part) => part !== "served" || showsServed)
    .map((part) => ({
      ...PARTS[part],
      blank: isOfNobody ? NOBODY_WAITS : TOO_RARE,
      at: (i: number) => (isOfNobody ? null : at[part](times[i])),
    }));
  return { columns, isSimulated: !solution.exact };
}
