import type { WaitDistribution } from "../engine/distributions";
import { isImpatient, isLimited, losesClients, type Timing } from "../engine/pool";
import type { Solution } from "../engine/solution";
import { limits } from "../limits";
import { poolOfScenario } from "../scenario/check";
import { readDuration } from "../scenario/values/duration";
import { joined, say, type Kind, type Quantity, type Sentence } from "../sentence";
import { defineReport } from "./define";
import { isNameless, spokenName } from "./parts/level-names";
import { blocked, leavers, NOTHING_SETTLES, warningsOf } from "./parts/levels";
import { stableLevels } from "./parts/stable-levels";
import type { Solved } from "./parts/levels";
import type { StableLevel } from "./parts/stable-levels";
import { choice, optionalField, wholeUpTo } from "./parts/options";
import { checkPaperOptions } from "./parts/paper";
import { cellOf, chanceCell, knownCell, reading } from "./parts/readings";
import { hasLimit, hasNoRoom, NOBODY_WAITS } from "./parts/room";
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
    const levels = stableLevels(solved, options.level);
    const last = levels.at(-1);

    const until = options.until && inUnitOf(scenario, "until", options.until);
    const times = last ? timesOfTable(pool, levels, { ...options, until }, scenario.timeUnit) : [];
    tools.checkSize(times.length, 1 + 3 * levels.length);

    const columns = levels.flatMap((level) => columnsOf(solved, level, times, options));
    return {
      prose: {
        caption: captionOf(options.measure, pool.levels.some(isImpatient)),
        headline: last ? headlineOf(solved, last, options) : NOTHING_SETTLES,
        warnings: warningsOf(solved),
        notes: options.measure === "wait" ? timeoutNotes(solved, levels, options) : [],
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
  index: number,
  subject: Subject,
): Record<"mean" | "p99", Quantity> {
  const read = (of: (time: WaitDistribution) => number): Quantity =>
    reading(solved.solution, "duration", ({ levels }) =>
      of(levels[index][subject.measure](subject)),
    );
  return { mean: read((time) => time.mean), p99: read((time) => time.quantile(0.99)) };
}

function headlineOf(solved: Solved, { name, index }: StableLevel, subject: Subject): Sentence {
  const { mean, p99 } = readFigures(solved, index, subject);
  const level = solved.pool.levels[index];
  const fates = [
    ...(isLimited(level) ? [say`${blocked(solved, index)} are blocked`] : []),
    ...(isImpatient(level) ? [say`${leavers(solved, index)} leave`] : []),
  ];
  const leaving = fates.length > 0 ? say` Of all who arrive, ${joined(fates, " and ")}.` : "";
  const of = isNameless(solved.pool) ? "" : ` of ${spokenName(name)}`;
  if (hasNoRoom(level) && (subject.measure === "wait" || subject.conditional)) {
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
  level: StableLevel,
  times: readonly number[],
  subject: Subject,
): Column[] {
  const { index, name } = level;
  const timeIn = ({ levels }: Solution): WaitDistribution =>
    levels[index][subject.measure](subject);
  const time = timeIn(solution);
  const isOfNobody = subject.conditional && hasNoRoom(pool.levels[index]);
  const longest = subject.measure === "wait" ? longestWait(pool.levels[index]) : Infinity;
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
    chanceCell(solution, time, ({ levels }) => levels[index].servedWithin(t));
  const showsServed =
    losesClients(pool.levels[index]) && subject.measure === "wait" && !subject.conditional;
  return [
    column("pdf", "density", "density", density),
    column("cdf", "CDF", "probability", chance("cdf")),
    column("tail", "tail", "probability", chance("tail")),
    ...(showsServed ? [column("served", "served by t", "probability", served)] : []),
  ];
}
