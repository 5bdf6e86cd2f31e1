// From a file's slots to the intervals of a plan: the gaps, the typical day, and the step.

import { group, groups, mean, range, rollups, sort, sum } from "d3-array";
import { refuse } from "../../errors";
import { DAY, weekdayOf } from "../values/calendar";
import { isChosen, narrowedBy, refuseChoice, type DayChoice } from "../window";
import { holesAmong, type Hole } from "./holes";
import type { Slot, Slots } from "./slots";
import { NAMELESS_MONDAY } from "./when";

export interface PeriodOptions extends DayChoice {
  readonly period?: "all" | "day" | "week";
  readonly interval?: number;
  readonly missing?: "closed" | "zero";
}

export interface Period {
  readonly slots: readonly Slot[];
  /** What a slot's day means. */
  readonly calendar: "none" | "weekdays" | "dates";
  /** How many of the file's days went into a typical day or week. */
  readonly averaged: number | undefined;
  /** The quietest and the busiest day of the week, if they are too unlike to average into a day. */
  readonly unlikeDays: readonly [number, number] | undefined;
  /** How many missing intervals were read as having no arrivals. */
  readonly zeros: number;
  readonly holes: readonly Hole[];
}

/** A longer file is averaged into a day, unless the user says otherwise. */
const MOST_DAYS_BY_DEFAULT = 14;

export function periodOf({ slots, step, blanks, unknown }: Slots, options: PeriodOptions): Period {
  const first = slots[0].day;
  const calendar =
    first < NAMELESS_MONDAY ? "none" : first < NAMELESS_MONDAY + 7 ? "weekdays" : "dates";
  const narrowing = narrowedBy(options);
  if (calendar !== "dates" && (narrowing === "from" || narrowing === "to")) {
    refuse(`${narrowing} needs a forecast with dates.`, [narrowing]);
  }
  if (calendar === "none" && (narrowing || options.period === "week")) {
    const option = narrowing ?? "period";
    refuse(`${option} needs a forecast with dates, or days of the week.`, [option]);
  }
  const chosen = slots.filter(({ day }) => isChosen(day, options));
  if (chosen.length === 0 && calendar === "dates") {
    refuseChoice(options, first, slots[slots.length - 1].day);
  }
  if (chosen.length === 0) refuse("The forecast has nothing on those days.", ["days"]);
  const filled = withZeros(chosen, step, options.missing);
  const dayCount = new Set(chosen.map(({ day }) => day)).size;

  const { period = dayCount > MOST_DAYS_BY_DEFAULT ? "day" : "all" } = options;
  // An empty cell says that the number is not known, so an average does without it.
  const known = filled.filter(
    ({ day, clock }) => options.missing || !blanks.has(day * DAY + clock),
  );
  const typical = period === "all" ? filled : averaged(known, period);
  return {
    slots: restepped(typical, step, options.interval ?? step),
    calendar: { all: calendar, day: "none", week: "weekdays" }[period] as Period["calendar"],
    averaged: period === "all" ? undefined : dayCount,
    unlikeDays: period === "day" ? unlikeDaysIn(chosen) : undefined,
    zeros: (period === "all" ? filled : known).length - chosen.length,
    holes: holesAmong(
      unknown.filter(({ day = 0 }) => isChosen(day, options)),
      period === "all" ? filled : known,
      period,
    ),
  };
}

/**
 * By default a missing interval had no arrivals if other days have that time, and it lies within
 * its own day's hours. Any other is closed.
 */
function withZeros(
  slots: readonly Slot[],
  step: number,
  missing: PeriodOptions["missing"],
): Slot[] {
  const clocks = range(slots[0].clock % step, DAY, step);
  const usual = new Set(slots.map(({ clock }) => clock));
  const none = slots[0].arrivals.map(() => 0);
  return groups(slots, ({ day }) => day).flatMap(([day, own], nth, all) => {
    const byClock = new Map(own.map((slot) => [slot.clock, slot]));
    const isEdge = nth === 0 || nth === all.length - 1;
    const isRoundTheClock =
      !isEdge && usual.size === clocks.length && own.length >= 0.75 * clocks.length;
    const isOpen = (clock: number): boolean =>
      usual.has(clock) &&
      (isRoundTheClock || (clock > own[0].clock && clock < own[own.length - 1].clock));
    const zero = (clock: number): Slot[] =>
      missing === "zero" || (missing === undefined && isOpen(clock))
        ? [{ day, clock, seconds: step, arrivals: none, work: none, onDuty: NaN }]
        : [];
    return clocks.flatMap((clock) => byClock.get(clock) ?? zero(clock));
  });
}

function unlikeDaysIn(slots: readonly Slot[]): Period["unlikeDays"] {
  const daily = (like: Slot[]): number =>
    sum(like, ({ arrivals }) => sum(arrivals)) / new Set(like.map(({ day }) => day)).size;
  const sorted = sort(
    rollups(slots, daily, ({ day }) => weekdayOf(day)),
    ([, arrivals]) => arrivals,
  );
  const [[quietest, least], [busiest, most]] = [sorted[0], sorted[sorted.length - 1]];
  return least < (2 / 3) * most ? [quietest, busiest] : undefined;
}

/** Each time of day is averaged over the days that were open at that time. */
function averaged(slots: readonly Slot[], period: "day" | "week"): Slot[] {
  const dayOf = ({ day }: Slot): number =>
    period === "day" ? 0 : NAMELESS_MONDAY + weekdayOf(day);
  return [...group(slots, (slot) => dayOf(slot) * DAY + slot.clock)]
    .sort(([a], [b]) => a - b)
    .map(([, like]) => ({ ...combined(like, 1 / like.length), day: dayOf(like[0]) }));
}

function combined(slots: readonly Slot[], weight: number): Slot {
  const total = (key: "arrivals" | "work"): number[] =>
    slots[0][key].map((_, i) => weight * sum(slots, (slot) => slot[key][i]));
  const onDuty = mean(slots, (slot) => slot.onDuty) ?? NaN;
  return { ...slots[0], arrivals: total("arrivals"), work: total("work"), onDuty };
}

/** Longer intervals count from midnight, so one at opening or closing may be short. */
function restepped(slots: readonly Slot[], step: number, interval: number): Slot[] {
  if (interval % step !== 0 && step % interval !== 0) {
    refuse(`interval must be a multiple of the file's ${step / 60} min, or divide it.`, [
      "interval",
    ]);
  }
  if (interval < step) {
    const piece = (slot: Slot, from: number): Slot => ({
      ...combined([slot], interval / step),
      clock: slot.clock + from,
      seconds: interval,
    });
    return slots.flatMap((slot) => range(0, step, interval).map((from) => piece(slot, from)));
  }
  const runs: Slot[][] = [];
  slots.forEach((slot, i) => {
    const before = i > 0 ? slots[i - 1] : undefined;
    const joins =
      before?.day === slot.day &&
      before.clock + step === slot.clock &&
      Math.floor(before.clock / interval) === Math.floor(slot.clock / interval);
    if (joins) runs[runs.length - 1].push(slot);
    else runs.push([slot]);
  });
  return runs.map((run) => ({ ...combined(run, 1), seconds: run.length * step }));
}
