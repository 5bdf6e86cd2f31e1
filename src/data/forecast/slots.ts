import { group, mean, mode, pairs, sum } from "d3-array";
import { arrivalRate, type Level } from "../../engine/pool";
import { refuse } from "../../errors";
import { option, say } from "../../sentence";
import { clockText, DAY } from "../values/calendar";
import { hasNumber, levelsNamed } from "./entries";
import { startOf, unexplained } from "./holes";
import { countOnDuty, rosterRowsOf, type RosterRows } from "./roster";
import { checkSpacing } from "./totals";
import type { Entry } from "./types";

/** What arrives in a stretch of one day. */
export interface Slot {
  readonly day: number;
  readonly clock: number;
  readonly seconds: number;
  /** By level of the scenario. */
  readonly arrivals: readonly number[];
  /** The seconds of service that they bring. */
  readonly work: readonly number[];
  /** `NaN` if it is not given. */
  readonly onDuty: number;
}

export interface Slots {
  /** In order, and all of one length. */
  readonly slots: readonly Slot[];
  readonly step: number;
  /** The starts of the intervals that have a row, but no number. */
  readonly blanks: ReadonlySet<number>;
  /** The entries that should have a number, and have none. */
  readonly unknown: readonly Entry[];
  /** Whether the file tells the scenario's levels apart. If not, its totals are split among them. */
  readonly hasOwnLevels: boolean;
  /** Whether an hour came twice in a night, and was averaged. */
  readonly hasClockChange: boolean;
  /** The line of a row that repeats an interval, and was added to it. */
  readonly repeatedLine: number | undefined;
  readonly rosterRows: RosterRows | undefined;
}

/** Clocks go back between these times of day. */
const SMALL_HOURS = 4 * 3600;

export function slotsOf(
  entries: readonly Entry[],
  levels: readonly Level[],
  interval?: number,
): Slots {
  checkSpacing(entries, interval);
  const step = stepOf(entries, interval);
  const named = levelsNamed(
    entries,
    levels.map(({ name }) => name),
  );
  const shares = named.size > 0 ? [] : sharesOf(levels);
  const pieces = entries.filter(hasNumber).flatMap((entry) => cut(entry, step));
  const byTime = group(pieces, startOf);
  const empty = entries.filter((entry) => !hasNumber(entry)).flatMap((entry) => cut(entry, step));

  const repeats = [...byTime.values()].filter(
    (rows) => new Set(rows.map(({ level }) => level)).size < rows.length,
  );
  const isClockChange = (rows: readonly Entry[]): boolean =>
    rows[0].day !== undefined &&
    rows[0].clock < SMALL_HOURS &&
    rows.length === 2 * new Set(rows.map(({ level }) => level)).size;
  const hasClockChange =
    repeats.length > 0 && repeats.every(isClockChange) && repeats.length < byTime.size / 8;
  if (!hasClockChange && repeats.length > byTime.size / 2) refuseRepeats(repeats[0]);
  const twice = new Set(hasClockChange ? repeats : []);
  // A level with no arrivals may still have servers.
  const emptyByTime = group(empty, startOf);
  const passes = new Map(
    Array.from(byTime, ([time, rows]) => {
      const all = [...rows, ...(emptyByTime.get(time) ?? [])];
      return [time, twice.has(rows) ? bothPasses(all) : [all]];
    }),
  );
  const rosterRows = rosterRowsOf([...passes.values()].flat());

  const slots = Array.from(byTime, ([time, rows]): Slot => {
    const parts = rows.map((entry) => {
      const own = named.get(entry.level ?? "");
      const arrivals = levels.map(
        (_, i) => entry.arrivals * (own === undefined ? shares[i] : Number(i === own)),
      );
      return { arrivals, work: workOf(arrivals, levels, entry.handleTime) };
    });
    const total = (key: "arrivals" | "work"): number[] =>
      levels.map((_, i) => sum(parts, (part) => part[key][i]) / (twice.has(rows) ? 2 : 1));
    const onDuty = mean(passes.get(time) ?? [], (pass) => countOnDuty(pass, rosterRows)) ?? NaN;
    const day = Math.floor(time / DAY);
    return {
      day,
      clock: time - day * DAY,
      seconds: step,
      arrivals: total("arrivals"),
      work: total("work"),
      onDuty,
    };
  });
  return {
    slots: slots.sort((a, b) => a.day - b.day || a.clock - b.clock),
    step,
    blanks: new Set([...emptyByTime.keys()].filter((time) => !byTime.has(time))),
    unknown: unexplained(empty, byTime.keys(), step),
    hasOwnLevels: named.size > 0,
    hasClockChange,
    repeatedLine: hasClockChange ? undefined : repeats.at(0)?.at(-1)?.line,
    rosterRows,
  };
}

/** The rows of an hour that a clock change repeats: the first of each level, and the second. */
function bothPasses(rows: readonly Entry[]): Entry[][] {
  const byLevel = [...group(rows, ({ level }) => level).values()];
  return [0, 1].map((nth) => byLevel.flatMap((own) => own.at(nth) ?? []));
}

function refuseRepeats([first, second]: readonly Entry[]): never {
  return refuse(
    say`Most intervals have several rows, such as lines ${String(first.line)} and ${String(second.line)}. Name the column that tells them apart, with ${option("date")} or ${option("level")}. A date needs its year, which may have a column of its own.`,
    ["level"],
  );
}

function sharesOf(levels: readonly Level[]): number[] {
  if (levels.length === 1) return [1];
  const total = sum(levels, arrivalRate);
  if (total === 0) {
    refuse(
      "The forecast has totals, and the scenario has no proportions to split them in. " +
        "Give each level its usual arrivals, such as 30/h and 70/h.",
    );
  }
  return levels.map((level) => arrivalRate(level) / total);
}

/** Levels with service times of their own keep their proportions. */
function workOf(
  arrivals: readonly number[],
  levels: readonly Level[],
  handleTime: number,
): number[] {
  const usual = arrivals.map((count, i) => count * levels[i].serviceTime);
  const factor = (handleTime * sum(arrivals)) / sum(usual) || 1;
  return usual.map((work) => work * factor);
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The length of the file's intervals, or of the pieces that its ranges have in common. */
function stepOf(entries: readonly Entry[], interval: number | undefined): number {
  const clocks = [...new Set(entries.map(({ clock }) => clock))].sort((a, b) => a - b);
  const gaps = pairs(clocks, (a, b) => b - a);
  const lengths = [...new Set(entries.flatMap(({ seconds }) => seconds ?? []))];
  if (lengths.length > 0) return [...gaps, ...lengths].reduce(gcd);
  if (gaps.length === 0) {
    const isDaily = clocks[0] === 0 && entries[0].day !== undefined;
    return isDaily
      ? DAY
      : (interval ??
          refuse(say`One time of day gives no length. Set ${option("interval")}.`, ["interval"]));
  }
  // Of two gaps that are as common, the longer has an interval missing from it.
  const step = mode(gaps.toSorted((a, b) => a - b));
  const odd = clocks.find((clock) => (clock - clocks[0]) % step !== 0 || step < 60);
  if (odd === undefined) return step;
  const line = entries.find(({ clock }) => clock === odd)?.line ?? 1;
  return refuse(
    `The times are not evenly spaced: see ${clockText(odd)} on line ${line}. A forecast has a row for each interval. ` +
      "For a log with a row for each client, measure it first, and save its forecast.",
  );
}

function cut(entry: Entry, step: number): Entry[] {
  const count = (entry.seconds ?? step) / step;
  const arrivals = entry.per ? (entry.arrivals * step) / entry.per : entry.arrivals / count;
  if (count === 1 && !entry.per) return [entry];
  return Array.from({ length: count }, (_, i) => ({
    ...entry,
    arrivals,
    clock: entry.clock + i * step,
  }));
}
