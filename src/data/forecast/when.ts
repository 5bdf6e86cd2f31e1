import { RANGE, type Column } from "../column";
import { momentsOf } from "../readers";
import { DAY, timeOfDay, weekdayNamed } from "../values/calendar";
import type { Conventions } from "../values/conventions";
import { MomentReader, UNDATED } from "../values/moment";

/** Days that are known only by their names are put in the week that starts on this Monday. */
export const NAMELESS_MONDAY = 4;

const DAY_NAME = /^(?<name>\p{L}+\.?),?(?:\s+(?<rest>\d\d?[:h\s].*))?$/u;

/** "8-9" or "11am-12pm". */
export const HOUR_RANGE = /^(\d\d?)(\s?[ap]m)?\s?[-–]\s?(\d\d?)(\s?[ap]m)?$/i;
const NOON = DAY / 2;

export interface When {
  /** `undefined` if the cell gives none, as for the others. */
  readonly day?: number;
  readonly clock?: number;
  /** The length of a range. */
  readonly seconds?: number;
}

export type ReadWhen = (cell: string) => When | undefined;

/** Reads "Mon", "2025-01-06", "08:00", "Mon 08:00" or "08:00-08:15". It is undefined if unreadable. */
export function whenReader(conventions: Conventions, column?: Column, part?: "date"): ReadWhen {
  if (!part && column?.nature === "number" && column.numbers.some((n) => n >= 1)) {
    return hourReader(column.numbers);
  }
  const reader = column ? momentsOf(column, conventions, { part }) : new MomentReader(conventions);
  return (cell) => {
    const text = cell.trim().replace(HOUR_RANGE, "$1:00$2-$3:00$4");
    const { name = "", rest = text } = { ...DAY_NAME.exec(text)?.groups };
    const weekday = weekdayNamed(name);
    if (weekday >= 0 && rest === text) return { day: NAMELESS_MONDAY + weekday };

    const isNamed = weekday >= 0 && !/\d{4}/.test(rest);
    const ends = (isNamed ? rest : text).split(RANGE).map((each) => reader.read(each) ?? NaN);
    const [start, end] = [ends[0], ends.at(1)];
    if (Number.isNaN(start) || Number.isNaN(end)) return undefined;
    const day =
      start >= UNDATED ? Math.floor(start / DAY) : isNamed ? NAMELESS_MONDAY + weekday : undefined;
    const clock = timeOfDay(Math.round(start));
    return end === undefined ? { day, clock } : { day, ...rangeOf(clock, end, text) };
  };
}

/** Hours as numbers: 8.5, 8.30 and 830 are all half past eight. */
function hourReader(numbers: readonly number[]): ReadWhen {
  const hundredths = numbers.map((n) => Math.round(100 * n) % 100);
  const hasMinutes = hundredths.every((n) => n < 60) && hundredths.some((n) => n % 25 > 0);
  const packed = numbers.some((n) => n > 24) ? 1 : hasMinutes ? 100 : undefined;
  return (cell) => {
    const number = parseFloat(cell.replace(",", "."));
    const digits = Math.round(number * (packed ?? 0));
    const minutes = packed
      ? 60 * Math.floor(digits / 100) + (digits % 100)
      : Math.round(60 * number);
    return minutes >= 0 && digits % 100 < 60 ? { clock: 60 * minutes } : undefined;
  };
}

/** A range may end just before the next starts, as 08:00-08:29 does, and may say PM only once or never. */
export function rangeOf(clock: number, end: number, text = ""): Required<Omit<When, "day">> {
  const minutes = Math.ceil((timeOfDay(end - clock) || DAY) / 60);
  const seconds = 60 * (minutes % 5 === 4 ? minutes + 1 : minutes);
  if (seconds <= NOON || seconds > NOON + 3 * 3600) return { clock, seconds };
  return {
    clock: clock < NOON && /pm$/i.test(text) ? clock + NOON : clock,
    seconds: seconds - NOON,
  };
}

/** Times that run on from 12:30 to 1:00, and never reach 13:00, are of a 12-hour clock. */
export function inDayClock<T extends { readonly day?: number; readonly clock: number }>(
  rows: readonly T[],
): T[] {
  if (rows.some(({ clock }) => clock >= NOON + 3600 || clock < 3600)) return [...rows];
  const afternoons = new Set<number | undefined>();
  return rows.map((row, i) => {
    const before = rows[Math.max(i - 1, 0)];
    if (before.day === row.day && before.clock >= NOON && row.clock < 2 * 3600) {
      afternoons.add(row.day);
    }
    return afternoons.has(row.day) && row.clock < NOON ? { ...row, clock: row.clock + NOON } : row;
  });
}
