// A date or a time of day that is split over several columns, such as year, month and day.

import { pairs, sort } from "d3-array";
import { columnOf, type Column } from "../column";
import type { DataTable } from "../data-table";
import { isDateOnly } from "../log/guess";
import { datedColumns } from "../table";
import { dateText, dayOf } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { readDate } from "../values/date";

interface Part {
  /** Its name in a header. What else the header says must be the same for all the parts. */
  readonly name: RegExp;
  readonly fits: (column: Column) => boolean;
}

const called = (names: string): RegExp => new RegExp(`\\b(${names})( (name|number|num|no|nr))?\\b`);

/** Whole numbers within bounds, but for a few slips. */
const between =
  (least: number, most: number) =>
  ({ numbers, values }: Column): boolean =>
    numbers.filter((n) => Number.isInteger(n) && n >= least && n <= most).length >
    0.8 * values.length;

const YEAR: Part = {
  name: called("year|yr|yyyy|yy|y|jahr|ano|anno|annee|jaar"),
  fits: (column) => between(1900, 2299)(column) || between(0, 99)(column),
};
const MONTH: Part = {
  name: called("month of (the )?year|month|mon|mth|mo|mm|m|monat|mes|mese|mois|maand"),
  fits: (column) => between(1, 12)(column) || column.nature === "text",
};
const YEAR_AND_MONTH: Part = {
  name: called("year month|month year|yyyymm|yyyy mm|month|monat|mes|mese|mois|maand"),
  fits: ({ values }) => values.length > 0 && values.every((value) => /\d{4}/.test(value)),
};
const DAY: Part = {
  name: called("day of (the )?month|dayofmonth|dom|mday|day|date|dd|d|tag|dia|giorno|jour|dag"),
  fits: between(1, 31),
};
const DAY_OF_YEAR: Part = {
  name: called("day of (the )?year|dayofyear|doy|yday"),
  fits: between(1, 366),
};
const HOUR: Part = {
  name: called("hour of (the )?day|hours?|hr|hh|h|stunde|hora|ora|heure|uur"),
  fits: between(0, 24),
};
const MINUTE: Part = {
  name: called("minutes?|min|mm|mi|minuto|minuut"),
  fits: dividesHour,
};
const HALF_DAY: Part = {
  name: /.*/,
  fits: ({ values }) => values.length > 0 && values.every((each) => /^[ap]\.?m\.?$/i.test(each)),
};

/** Whether its values are even steps through an hour, and so no count or duration. */
function dividesHour({ numbers }: Column): boolean {
  const minutes = sort(new Set(numbers));
  return minutes[0] === 0 && pairs([...minutes, 60]).every(([a, b]) => b - a === minutes[1]);
}

interface Split {
  /** From the largest. */
  readonly parts: readonly Part[];
  readonly join: (...cells: string[]) => string;
}

const DATES: Split[] = [
  { parts: [YEAR_AND_MONTH, DAY], join: joinYearAndMonth },
  { parts: [YEAR, MONTH, DAY], join: joinDate },
  { parts: [YEAR, DAY_OF_YEAR], join: joinDayOfYear },
];

const CLOCKS: Split[] = [
  { parts: [HOUR, MINUTE, HALF_DAY], join: (hour, min, half) => `${joinClock(hour, min)} ${half}` },
  { parts: [HOUR, MINUTE], join: joinClock },
  { parts: [HOUR, HALF_DAY], join: (hour, half) => `${joinClock(hour, "0")} ${half}` },
];

/** A program may write the year as 2031.0, or as 2.031e3. */
function plainPart(cell: string): string {
  const text = cell.normalize("NFKC").trim();
  const number = text === "" ? NaN : Number(text.replace(",", "."));
  return Number.isInteger(number) ? String(number) : text;
}

function joinDate(year: string, month: string, day: string): string {
  const fullYear = year.padStart(4, "2000");
  const text = /^\d+$/.test(month) ? `${fullYear}-${month}-${day}` : `${day} ${month} ${fullYear}`;
  return asDate(readDate(text, new Conventions()));
}

function joinYearAndMonth(both: string, day: string): string {
  const year = /(19|20)\d\d/.exec(both)?.[0] ?? "?";
  return joinDate(year, both.replace(year, "").replace(/^\W+|\W+$/g, ""), day);
}

function joinDayOfYear(year: string, day: string): string {
  const date = asDate(dayOf(Number(year.padStart(4, "2000")), 1, 1) + Number(day) - 1);
  return date.slice(0, 4).endsWith(year) ? date : asDate(NaN);
}

function asDate(day: number): string {
  return Math.abs(day) < 1e6 ? dateText(day) : "no such date";
}

function joinClock(hour: string, minute: string): string {
  return `${hour}:${minute.padStart(2, "0")}`;
}

/** The first way in which these columns split a value, with the column of each part. */
function findSplit(
  splits: readonly Split[],
  columns: readonly Column[],
): { join: Split["join"]; parts: Column[] } | undefined {
  const rest = ({ words }: Column, { name }: Part): string => words.replace(name, "").trim();
  for (const { parts, join } of splits) {
    const fitting = parts.map((part) =>
      columns.filter((column) => part.name.test(column.words) && part.fits(column)),
    );
    for (const first of fitting[0]) {
      const found = parts.flatMap(
        (part, i) =>
          fitting[i].find((column) => ["", rest(first, parts[0])].includes(rest(column, part))) ??
          [],
      );
      if (new Set(found).size === parts.length) return { join, parts: found };
    }
  }
  return undefined;
}

export function splitDateColumns(columns: readonly Column[]): Column[] {
  return findSplit(DATES, columns)?.parts ?? [];
}

/** Adds a column for a date, and one for a time, that the table has only in parts. */
export function joinSplitTimes(table: DataTable): DataTable {
  const { columns } = table;
  const hasDate = datedColumns(columns).length > 0;
  const hasClock = columns.some(
    (column) => column.nature === "clock" || (column.nature === "moment" && !isDateOnly(column)),
  );
  const splits = [!hasDate && findSplit(DATES, columns), !hasClock && findSplit(CLOCKS, columns)];
  const found = splits.filter((split) => split !== false && split !== undefined);
  if (found.length === 0) return table;

  function rowJoiner(): (cells: readonly string[]) => string[] {
    const last = new Map<Column, string>();
    return (cells) => {
      const joined = found.map(({ parts, join }) => {
        const own = parts.map(({ index }) => plainPart(cells.at(index) ?? ""));
        // A larger part is often written only where it changes.
        own.forEach((cell, i) => cell !== "" && last.set(parts[i], cell));
        return own.at(-1) === "" ? "" : join(...parts.map((part) => last.get(part) ?? "?"));
      });
      return [...columns.map(({ index }) => cells.at(index) ?? ""), ...joined];
    };
  }
  const sample = table.sample.map(rowJoiner());
  const added = found.map(({ parts }, i): Column => {
    const [index, name] = [columns.length + i, parts.map(({ name }) => name).join(" + ")];
    const values = sample.map((cells) => cells[index]);
    return { ...columnOf(index, name, values), parts };
  });
  return {
    ...table,
    columns: [...columns, ...added],
    sample,
    each(visit, others, progress) {
      const join = rowJoiner();
      table.each((cells, line) => visit(join(cells), line), others, progress);
    },
  };
}
