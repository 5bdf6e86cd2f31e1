import type { WaitDistribution } from "../engine/distributions";
import { isImpatient, isLimited, levelsAt, losesClients } from "../engine/pool";
import type { LevelIndex, Timing } from "../engine/pool";
import { solvedAt, type Solution } from "../engine/solution";
import { refuse } from "../errors";
import { limits } from "../limits";
import { poolOfScenario } from "../scenario/check";
import { readDuration } from "../scenario/values/duration";
import { joined, key, say, type Kind, type Quantity, type Sentence } from "../sentence";
import { defineReport } from "./define";
import { isNameless, spokenName } from "./parts/level-names";
import { blocked, leavers, NOTHING_SETTLES, warningsOf } from "./parts/levels";
import { shownLevels } from "./parts/stable-levels";
import type { Solved } from "./parts/levels";
import type { ShownLevel } from "./parts/stable-levels";
import { choice, optionalField, wholeUpTo } from "./parts/options";
import { checkPaperOptions } from "./parts/paper";
import { cellOf, chanceCell, knownCell, reading } from "./parts/readings";
import { hasLimit, NOBODY_WAITS, roomAt } from "./parts/room";
import { canBeInterrupted } from "./parts/serving";
import {
  conditional,
  inUnitOf,
  oneOrAllLevels,
  samplingOptions,
  scale,
} from "./parts/shared-options";
import { TOO_RARE, type Cell, type Column } from "./parts/table";
import { longestWait, timeoutNotes, timesOfTable } from "./parts/wait-times";
import { waitChart } from "./parts/wait-chart";

const INTERRUPTED: Record<Timing, Sentence> = {
  wait: say`A wait ends when service first starts, so it leaves out the time spent interrupted.`,
  response: say`A response includes the time spent interrupted.`,
};

export const wait = defineReport({
  name: "wait",
  label: "Wait",
  description: "the distribution of each level's waiting time, or response time",
  defaultDigits: 4,
  options: {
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
    ...samplingOptions,
  },
  run(scenario, options, tools) {
    checkPaperOptions(scenario, options);
    const pool = poolOfScenario(scenario);
    const solved = { pool, solution: tools.solve(pool) };
    const levels = shownLevels(solved, options.level);
    const last = levels.at(-1);
    if (last?.index === "total" && options.laguerre !== undefined) {
      refuse(say`${key("laguerre")} is a series for one level's wait, and not for the total.`, [
        "laguerre",
      ]);
    }

    const until = options.until && inUnitOf(scenario, "until", options.until);
    const times = last ? timesOfTable(pool, levels, { ...options, until }, scenario.timeUnit) : [];
    tools.checkSize(times.length, 1 + 3 * levels.length);

    const columns = levels.flatMap((level) => columnsOf(solved, level, times, options));
    return {
      prose: {
        caption: captionOf(options.measure, pool.levels.some(isImpatient)),
        headline: last ? headlineOf(solved, last, options) : NOTHING_SETTLES,
        warnings: warningsOf(solved),
        notes: [
          ...(levels.some(({ index }) => canBeInterrupted(pool, index))
            ? [INTERRUPTED[options.measure]]
            : []),
          ...(options.measure === "wait" ? timeoutNotes(solved, levels, options) : []),
        ],
      },
      basis: { omitsBlocked: hasLimit(pool), conditional: options.conditional },
      facts: { measure: options.measure },
      table: {
        rows: times.length,
        columns: [{ key: "t", label: "t", kind: "duration", at: (i) => times[i] }, ...columns],
      },
      charts: () => waitChart(solved, levels, { ...options, until }),
      freshness: { claims: last && readFigures(solved, last.index, options) },
    };
  },
});

interface Subject {
  readonly measure: Timing;
  readonly conditional: boolean;
}

function captionOf(measure: Timing, someLeave: boolean): string {
  if (measure === "wait") {
    return `Chance of waiting at most t (CDF) and longer (tail)${someLeave ? ", until served or gone" : ""}`;
  }
  return `Chance of a response, wait plus service, in at most t (CDF) and longer (tail)${someLeave ? ", if served" : ""}`;
}

function readFigures(
  solved: Solved,
  index: LevelIndex,
  subject: Subject,
): Record<"mean" | "p99", Quantity> {
  const read = (of: (time: WaitDistribution) => number): Quantity =>
    reading(solved.solution, "duration", (each) =>
      of(solvedAt(each, index)[subject.measure](subject)),
    );
  return { mean: read((time) => time.mean), p99: read((time) => time.quantile(0.99)) };
}

function headlineOf(solved: Solved, { name, index }: ShownLevel, subject: Subject): Sentence {
  const { mean, p99 } = readFigures(solved, index, subject);
  const levels = levelsAt(solved.pool, index);
  const fates = [
    ...(levels.some(isLimited) ? [say`${blocked(solved, index)} are blocked`] : []),
    ...(levels.some(isImpatient) ? [say`${leavers(solved, index)} leave`] : []),
  ];
  const leaving = fates.length > 0 ? say` Of all who arrive, ${joined(fates, " and ")}.` : "";
  const whose = index === "total" ? "all levels together" : spokenName(name);
  const of = isNameless(solved.pool) ? "" : ` of ${whose}`;
  if (roomAt(solved.pool, index) === 0 && (subject.measure === "wait" || subject.conditional)) {
    return say`No client${of} waits, since the queue has a limit of 0.${leaving}`;
  }
  if (!cellOf(mean) || !cellOf(p99)) {
    return say`Too few clients${of} count here to measure.${leaving}`;
  }
  const who = `${subject.conditional ? "When they have to wait, clients" : "Clients"}${of}`;
  return subject.measure === "wait"
    ? say`${who} wait ${mean} on average, and 99% wait at most ${p99}.${leaving}`
    : say`${who} have a response time of ${mean} on average, and at most ${p99} for 99%.${leaving}`;
}

function columnsOf(
  { pool, solution }: Solved,
  level: ShownLevel,
  times: readonly number[],
  subject: Subject,
): Column[] {
  const { index, name } = level;
  const timeIn = (each: Solution): WaitDistribution =>
    solvedAt(each, index)[subject.measure](subject);
  const time = timeIn(solution);
  const isOfNobody = subject.conditional && roomAt(pool, index) === 0;
  const longest = subject.measure === "wait" ? longestWait(pool, index) : Infinity;
  const column = (key: string, label: string, kind: Kind, at: (t: number) => Cell): Column => ({
    key: `${key}_${index}`,
    label: `${name} ${label}`,
    kind,
    blank: isOfNobody ? NOBODY_WAITS : TOO_RARE,
    at: (i) => (isOfNobody ? null : at(times[i])),
  });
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
  return [
    column("pdf", "density", "density", density),
    column("cdf", "CDF", "probability", chance("cdf")),
    column("tail", "tail", "probability", chance("tail")),
    ...(showsServed ? [column("served", "served by t", "probability", served)] : []),
  ];
}
