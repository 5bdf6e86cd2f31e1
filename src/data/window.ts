// The dates, the days of the week and the hours of the day that a user picks.

import { range } from "d3-array";
import { refuse } from "../errors";
import type { Typed } from "../scenario/types";
import { option, say } from "../sentence";
import { clockText, dateText, DAY, weekdayNamed, weekdayOf, WEEKDAYS } from "./values/calendar";
import { Conventions } from "./values/conventions";
import { readDate } from "./values/date";
import { MomentReader } from "./values/moment";

/** From 0 for Monday. */
export type Days = readonly number[];

/** Seconds from midnight. `to` is past a day for a window that runs overnight. */
export interface Hours {
  readonly from: number;
  readonly to: number;
}

/** Which of a file's days to use. `from` and `to` are the first and the last, in days since 1970. */
export interface DayChoice {
  readonly days?: Days;
  readonly from?: number;
  readonly to?: number;
}

export function isChosen(day: number, { days, from = day, to = day }: DayChoice): boolean {
  return day >= from && day <= to && (days?.includes(weekdayOf(day)) ?? true);
}

/** The first option that narrows the days, if one does. */
export function narrowedBy(choice: DayChoice): keyof DayChoice | undefined {
  return (["from", "to", "days"] as const).find((option) => choice[option] !== undefined);
}

/** Says why a choice leaves none of a file's days, which run from `first` to `last`. */
export function refuseChoice(choice: DayChoice, first: number, last: number): never {
  const { from = -Infinity, to = Infinity } = choice;
  if (from > to) {
    refuse(
      say`The first date, ${dateText(from)}, comes after the last, ${dateText(to)}. Swap ${option("from")} and ${option("to")}.`,
      ["from"],
    );
  }
  const fault = from > last ? "from" : to < first ? "to" : choice.days ? "days" : "from";
  return refuse(
    `The file has nothing on those days. It runs from ${dateText(first)} to ${dateText(last)}.`,
    [fault],
  );
}

export function readDay(value: Typed): number {
  const conventions = new Conventions();
  const day = readDate(String(value), conventions);
  const isSure = Number.isFinite(day) && conventions.dates.doubt === undefined;
  return isSure ? day : refuse("must be a date with its year first, such as 2025-03-10.");
}

const DASH = /\s*(?:[-–—]|\bto\b)\s*/i;
const SETS: Partial<Record<string, string>> = {
  all: "Mon-Sun",
  weekdays: "Mon-Fri",
  weekend: "Sat-Sun",
  weekends: "Sat-Sun",
};

export function readDays(value: Typed): Days {
  const days = String(value)
    .trim()
    .split(/\s*(?:[,;]|\band\b)\s*/i)
    .flatMap((part) => {
      const ends = (SETS[part.toLowerCase()] ?? part).split(DASH).map(weekdayNamed);
      if (ends.length > 2 || ends.includes(-1)) {
        refuse("must be days of the week, such as Mon-Fri, or Sat, Sun.");
      }
      const [first, last = first] = ends;
      return range(((last - first + 7) % 7) + 1).map((i) => (first + i) % 7);
    });
  return [...new Set(days)];
}

export function daysText(days: Days): string {
  const isRun = days.length > 2 && days.every((day, i) => day === (days[0] + i) % 7);
  const names = days.map((day) => WEEKDAYS[day]);
  return isRun ? `${names[0]} to ${names[names.length - 1]}` : names.join(", ");
}

export function readHours(value: Typed): Hours {
  const text = String(value).trim();
  if (text.toLowerCase() === "all") return { from: 0, to: DAY };
  const reader = new MomentReader(new Conventions());
  const ends = text.split(DASH).map((end) => reader.read(/^\d\d?$/.test(end) ? `${end}:00` : end));
  const [from = NaN, to = NaN] = ends;
  if (ends.length !== 2 || !(from < DAY && to <= DAY)) {
    refuse("must be two times of day, such as 10:00-11:00, or all.");
  }
  return { from, to: to > from ? to : to + DAY };
}

export function hoursText({ from, to }: Hours): string {
  return `${clockText(from)} to ${clockText(to > DAY ? to - DAY : to)}`;
}
