import { RANGE, type Column } from "../column";
import { momentsOf } from "../readers";
import { DAY, timeOfDay, weekdayNamed } from "../values/calendar";
import type { Conventions } from "../values/conventions";
import { MomentReader, UNDATED } from "../values/moment";

/** Days that are known only by their names are put in the week that starts on this Monday. */
export const NAMELESS_MONDAY = 4;

const DAY_NAME = /^(?<name>\p{L}+\.?),?(?:\s+(?<rest>\d\d?[:h\s].*))?$/u;

export interface When {
  /** `undefined` if the cell gives none, as for the others. */
  readonly day?: number;
  readonly clock?: number;
  /** The length of a range. */
  readonly seconds?: number;
}

/** Reads "Mon", "2025-01-06", "08:00", "Mon 08:00" or "08:00-08:15". It is undefined if unreadable. */
export function whenReader(
  conventions: Conventions,
  column?: Column,
  isDate = false,
): (cell: string) => When | undefined {
  const reader = column
    ? momentsOf(column, conventions, { isDate })
    : new MomentReader(conventions);
  const isHours = !isDate && column?.nature === "number" && column.numbers.some((n) => n >= 1);
  return (cell) => {
    const text = cell.trim();
    if (isHours) {
      return Number(text) >= 0 && text !== ""
        ? { clock: Math.round(3600 * Number(text)) }
        : undefined;
    }
    const { name = "", rest = text } = { ...DAY_NAME.exec(text)?.groups };
    const weekday = weekdayNamed(name);
    if (weekday >= 0 && rest === text) return { day: NAMELESS_MONDAY + weekday };

    const isNamed = weekday >= 0 && !/\d{4}/.test(rest);
    const ends = (isNamed ? rest : text).split(RANGE).map((part) => reader.read(part) ?? NaN);
    const [start, end] = [ends[0], ends.at(1)];
    if (Number.isNaN(start) || Number.isNaN(end)) return undefined;
    const day =
      start >= UNDATED ? Math.floor(start / DAY) : isNamed ? NAMELESS_MONDAY + weekday : undefined;
    return {
      day,
      clock: timeOfDay(Math.round(start)),
      seconds: end === undefined ? undefined : lengthOf(start, end),
    };
  };
}

/** A range may end just before the next starts, as 08:00-08:29 does. */
function lengthOf(start: number, end: number): number {
  const minutes = Math.ceil((timeOfDay(end - start) || DAY) / 60);
  return 60 * (minutes % 5 === 4 ? minutes + 1 : minutes);
}
