import { sum } from "d3-array";
import type { Column } from "../column";
import { durationsOf, type ColumnUnit } from "../readers";
import { DAY } from "../values/calendar";
import type { Conventions } from "../values/conventions";
import { unitShownBy } from "../values/duration";
import { readNumber } from "../values/number";
import { isTotal } from "./layout";
import type { Entry, Layout } from "./types";
import { rangeOf, whenReader, type When } from "./when";

/** How people write that nothing arrives, or that the pool is closed. */
const CLOSED = /^\s*([-–—]+|closed|shut|none|nil)\s*$/i;

const isUnreadable = (value: number | undefined): boolean => value !== undefined && !(value >= 0);

type Cells = readonly string[];

const cellIn = (cells: Cells, column: Column | undefined): string =>
  column ? (cells[column.index] ?? "") : "";

/** Gives a row's entries, or the reason why it has none. */
export function rowReader(
  layout: Layout,
  levels: readonly string[],
  conventions: Conventions,
  units: ReadonlyMap<Column, ColumnUnit>,
): (cells: Cells, line: number) => Entry[] | string {
  const { roles, byLevel, grid, handled, afterTalk } = layout;
  const readTime = timeReader(layout, conventions);
  const durations = roles.handleTime ? [roles.handleTime, ...afterTalk] : [];
  const handling = durations.map((column) => {
    const read = durationsOf(column, conventions, units.get(column)?.unit);
    return (cells: Cells) => read(cellIn(cells, column));
  });
  const isHandleTotal = isTotal(roles.handleTime?.words ?? "");
  const sources = (grid?.columns ?? byLevel ?? [roles.arrivals]).map((column, i) => ({
    column,
    level: byLevel && levels[i],
    per: grid ? undefined : periodOfRate(column?.name ?? ""),
    across: grid && column ? whenReader(conventions)(column.name) : undefined,
  }));

  let row = 0;
  return (cells, line) => {
    row++;
    const number = (column: Column | undefined): number | undefined =>
      readNumber(cellIn(cells, column), conventions);
    const when = readTime(cells);
    if (!when) return "has a time that cannot be read";
    const counts = sources.map(({ column }) => number(column));
    const [parts, onDuty] = [handling.map((read) => read(cells)), number(roles.onDuty)];
    // With no arrivals a handle time plays no part, and its formula often divides by zero.
    const unreadable = [
      ...durations.filter((_, i) => isUnreadable(parts[i]) && sum(counts) > 0),
      ...(roles.onDuty && isUnreadable(onDuty) ? [roles.onDuty] : []),
    ];
    const total = parts.some(isUnreadable) ? NaN : sum(parts);
    const handleTime = total / (isHandleTotal ? (number(handled) ?? sum(counts)) : 1);
    return sources.map(({ column, level, across, per }, i) => {
      const lack = lackIn(cellIn(cells, column), counts[i]);
      const { clock = 0, seconds } = (grid?.across === "times" && across) || when;
      return {
        ...{ day: across?.day ?? when.day, clock, seconds, per, line, row, lack, unreadable },
        level: level ?? (roles.level && cellIn(cells, roles.level).trim()),
        arrivals: lack ? NaN : (counts[i] ?? NaN),
        handleTime: handleTime > 0 && handleTime < Infinity ? handleTime : NaN,
        onDuty: isUnreadable(onDuty) ? NaN : (onDuty ?? NaN),
      };
    });
  };
}

function lackIn(cell: string, count: number | undefined): Entry["lack"] {
  if (count !== undefined && count >= 0) return undefined;
  if (CLOSED.test(cell)) return "closed";
  return count === undefined ? "empty" : "unreadable";
}

function timeReader(
  { roles, end, length }: Layout,
  conventions: Conventions,
): (cells: Cells) => When | undefined {
  const readStart = whenReader(conventions, roles.start);
  const readEnd = whenReader(conventions, end);
  const readDate = whenReader(conventions, roles.date, "date");
  const readLength =
    length && durationsOf(length, conventions, unitShownBy(length.words, []) ?? "min");
  // A date is often written only on the first row of its day.
  let date: When | undefined;
  return (cells) => {
    if (cellIn(cells, roles.date).trim() !== "") date = readDate(cellIn(cells, roles.date));
    const start: When | undefined = roles.start ? readStart(cellIn(cells, roles.start)) : {};
    if (!start || (roles.date && !date)) return undefined;
    const until = end && readEnd(cellIn(cells, end))?.clock;
    const listed = Math.round(readLength?.(cellIn(cells, length)) ?? NaN);
    const stated = listed > 0 && listed <= DAY ? listed : undefined;
    const seconds = until === undefined ? stated : rangeOf(start.clock ?? 0, until).seconds;
    return { day: start.day ?? date?.day, clock: start.clock, seconds: start.seconds ?? seconds };
  };
}

const RATES: [RegExp, number][] = [
  [/(per |\/ ?)(h|hr|hour)\b/i, 3600],
  [/(per |\/ ?)(min|minute)\b|\brpm\b/i, 60],
  [/(per |\/ ?)(s|sec|second)\b|\b[rqt]ps\b/i, 1],
];

function periodOfRate(header: string): number | undefined {
  return RATES.find(([pattern]) => pattern.test(header.replaceAll("_", " ")))?.[1];
}
