// From a file's slots to the intervals of a plan: the gaps, the typical day, and the step.

import { group, groups, mean, range, rollup, rollups, sort, sum } from "d3-array";
import { refuse } from "../../errors";
import { key, option, say } from "../../sentence";
import { DAY, weekdayOf } from "../values/calendar";
import { isChosen, narrowedBy, refuseChoice, type DayChoice } from "../window";
import { holesAmong, type Hole } from "./holes";
import type { Slot, Slots } from "./slots";
import { NAMELESS_MONDAY } from "./when";

export interface PeriodOptions extends DayChoice {
  readonly period?: "all" | "day" | "week";
  readonly interval?: number;
  readonly missing?: "closed" | "zero";
  /** How many dates at the end to keep out of the plan. */
  readonly holdOut?: number;
}

/** An interval of a plan, with the file's own intervals that it is made of. */
export interface Stepped extends Slot {
  readonly parts: readonly Slot[];
}

/** The dates behind an average, in intervals of one `step`. */
export interface History {
  /** Those that were averaged. */
  readonly own: readonly Slot[];
  /** With those of the other days of the week. */
  readonly all: readonly Slot[];
  readonly step: number;
}

export interface Period {
  readonly slots: readonly Stepped[];
  readonly history: History | undefined;
  /** The dates that were held out, in the history's step. */
  readonly heldOut: readonly Slot[] | undefined;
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
  const calendar = calendarOf(slots, options);
  const { interval = step, holdOut, missing } = options;
  const dates = [...new Set(slots.map(({ day }) => day))].filter((day) => isChosen(day, options));
  if (dates.length === 0 && calendar === "dates") {
    refuseChoice(options, slots[0].day, slots[slots.length - 1].day);
  }
  if (dates.length === 0) refuse("The forecast has nothing on those days.", ["days"]);
  const { period = holdOut || dates.length > MOST_DAYS_BY_DEFAULT ? "day" : "all" } = options;
  if (holdOut) checkHoldOut(holdOut, dates.length, period);
  const planned = { ...options, to: dates[dates.length - 1 - (holdOut ?? 0)] };

  const within = (choice: DayChoice): Slot[] => slots.filter(({ day }) => isChosen(day, choice));
  // An empty cell says that the number is not known, so an average does without it.
  const known = (some: readonly Slot[]): Slot[] =>
    withZeros(some, step, missing).filter(
      ({ day, clock }) => missing || !blanks.has(day * DAY + clock),
    );
  const chosen = within(planned);
  const filled = period === "all" ? withZeros(chosen, step, missing) : known(chosen);
  const stepped = restepped(period === "all" ? filled : averaged(filled, period), step, interval);
  const longer = Math.max(step, interval);
  const datesOf = (choice: DayChoice): Slot[] => restepped(known(within(choice)), step, longer);
  return {
    slots: stepped,
    history:
      period === "all"
        ? undefined
        : {
            own: datesOf(planned),
            all: datesOf({ from: options.from, to: planned.to }),
            step: longer,
          },
    heldOut: holdOut ? datesOf({ ...options, from: planned.to + 1 }) : undefined,
    calendar: { all: calendar, day: "none", week: "weekdays" }[period] as Period["calendar"],
    averaged: period === "all" ? undefined : dates.length - (holdOut ?? 0),
    unlikeDays: period === "day" ? unlikeDaysIn(chosen) : undefined,
    zeros: filled.length - chosen.length,
    holes: holesAmong(
      unknown.filter(({ day = 0 }) => isChosen(day, planned)),
      filled,
      period,
    ),
  };
}

function calendarOf(slots: readonly Slot[], options: PeriodOptions): Period["calendar"] {
  const first = slots[0].day;
  const calendar =
    first < NAMELESS_MONDAY ? "none" : first < NAMELESS_MONDAY + 7 ? "weekdays" : "dates";
  const narrowing = narrowedBy(options);
  if (calendar !== "dates" && (narrowing === "from" || narrowing === "to")) {
    refuse(say`${key(narrowing)} needs a forecast with dates.`, [narrowing]);
  }
  if (calendar === "none" && (narrowing || options.period === "week")) {
    const fault = narrowing ?? "period";
    refuse(say`${key(fault)} needs a forecast with dates, or days of the week.`, [fault]);
  }
  if (calendar !== "dates" && options.holdOut) {
    refuse(say`${key("holdOut")} needs a history with dates.`, ["holdOut"]);
  }
  return calendar;
}

function checkHoldOut(days: number, dates: number, period: PeriodOptions["period"]): void {
  if (period === "all") {
    refuse(
      say`${key("holdOut")} tries a typical day or week on later days, so use ${option("period", "day")} or ${option("period", "week")}.`,
      ["holdOut"],
    );
  }
  if (days >= dates) {
    refuse(
      say`${key("holdOut")} must leave some days to plan from, and the history has only ${String(dates)}.`,
      ["holdOut"],
    );
  }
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
  // Against the mean at the same times, so that a day which is only partly there is not thought quiet.
  const count = ({ arrivals }: Slot): number => sum(arrivals);
  const usual = rollup(
    slots,
    (like) => mean(like, count) ?? 0,
    ({ clock }) => clock,
  );
  const daily = (like: Slot[]): number =>
    sum(like, count) / sum(like, ({ clock }) => usual.get(clock));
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
function restepped(slots: readonly Slot[], step: number, interval: number): Stepped[] {
  if (interval % step !== 0 && step % interval !== 0) {
    refuse(
      say`${key("interval")} must be a multiple of the file's ${String(step / 60)} min, or divide it.`,
      ["interval"],
    );
  }
  if (interval < step) {
    const piece = (slot: Slot, from: number): Stepped => ({
      ...combined([slot], interval / step),
      parts: [slot],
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
  return runs.map((run) => ({ ...combined(run, 1), seconds: run.length * step, parts: run }));
}
