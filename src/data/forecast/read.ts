import { sum } from "d3-array";
import type { Interval } from "../../engine/period";
import { snapToWhole, type Level, type Workload } from "../../engine/pool";
import { checkLimit, limits } from "../../limits";
import type { DataFile, Progress } from "../file";
import { clockText, dateText, DAY, weekdayOf, WEEKDAYS } from "../values/calendar";
import { checkHandleTimes } from "./doubts";
import { readEntries } from "./entries";
import { periodOf, type Period, type PeriodOptions } from "./period";
import { slotsOf, type Slot, type Slots } from "./slots";
import type { Entries, ForecastOptions } from "./types";

export interface Forecast extends Omit<Entries, "entries">, Omit<Slots, "slots">, Period {
  /** One for each slot. */
  readonly intervals: readonly Interval[];
  /** One for each slot that was held out. */
  readonly heldOutIntervals: readonly Interval[];
}

/** A forecast's intervals, with the scenario's levels at the rates of each. */
export function readForecast(
  file: DataFile,
  { levels, discipline, targets }: Workload,
  options: ForecastOptions & PeriodOptions,
  progress?: Progress,
): Forecast {
  const { entries, ...reading } = readEntries(
    file,
    levels.map(({ name }) => name),
    options,
    progress,
  );
  checkHandleTimes(reading, levels, options);
  const found = slotsOf(entries, levels, options.interval);
  const period = periodOf(found, options);
  const { slots, calendar } = period;
  checkLimit(slots.length, limits.intervals);

  const byLevel = reading.layout.roles.level !== undefined && found.hasOwnLevels;
  const intervalsOf = (some: readonly Slot[], cycle: number): Interval[] => {
    const days = new Map([...new Set(some.map(({ day }) => day))].map((day, nth) => [day, nth]));
    return some.map((slot, i) => {
      const before = some[(i + some.length - 1) % some.length];
      const gap = startOf(slot) - startOf(before) - before.seconds;
      return {
        seconds: slot.seconds,
        follows: gap % (i > 0 ? Infinity : cycle) === 0,
        day: days.get(slot.day) ?? 0,
        discipline,
        targets,
        levels: levelsIn(slot, levels, byLevel),
      };
    });
  };
  return {
    ...{ ...reading, ...found, ...period },
    intervals: intervalsOf(slots, calendar === "weekdays" ? 7 * DAY : DAY),
    heldOutIntervals: intervalsOf(period.heldOut ?? [], DAY),
  };
}

function startOf({ day, clock }: Slot): number {
  return day * DAY + clock;
}

function levelsIn(
  { arrivals, work, seconds }: Slot,
  levels: readonly Level[],
  byLevel: boolean,
): Level[] {
  // Rounded, so that levels with one service time still have exactly one, and can be solved exactly.
  const factorOf = (actual: number, usual: number): number =>
    Number((actual / usual).toPrecision(10));
  const common =
    factorOf(
      sum(work),
      sum(levels, ({ serviceTime }, i) => serviceTime * arrivals[i]),
    ) || 1;
  return levels.map((level, i) => {
    const own = byLevel ? factorOf(work[i], level.serviceTime * arrivals[i]) : common;
    const serviceTime = level.serviceTime * (own || common);
    return { ...level, serviceTime, offered: snapToWhole((arrivals[i] / seconds) * serviceTime) };
  });
}

function dayName({ calendar }: Period, day: number): string {
  return { none: "", weekdays: WEEKDAYS[weekdayOf(day)], dates: dateText(day) }[calendar];
}

/** "08:00", "Mon 08:00" or "2025-01-06 08:00". */
export function startText(period: Period, { day, clock }: Slot): string {
  return `${dayName(period, day)} ${clockText(clock)}`.trim();
}
