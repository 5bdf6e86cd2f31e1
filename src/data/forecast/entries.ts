import { sum } from "d3-array";
import { refuse } from "../../errors";
import { checkLimit, grouped, limits } from "../../limits";
import { keyOf, type Column } from "../column";
import type { DataFile, Progress } from "../file";
import { LeftOutCounter, type LeftOut } from "../left-out";
import { durationsOf, unitsOf, type ColumnUnit } from "../readers";
import { openTable, type DataTable } from "../table";
import { Conventions } from "../values/conventions";
import { readNumber } from "../values/number";
import {
  checkLayout,
  layoutOf,
  recogniseForecast,
  type ForecastOptions,
  type Layout,
} from "./layout";
import { whenReader, type When } from "./when";

/** One number of a forecast. A handle time or a number on duty that is not given is `NaN`. */
export interface Entry extends When {
  readonly clock: number;
  /** The value of its level, or `undefined` for a total. */
  readonly level: string | undefined;
  readonly arrivals: number;
  readonly handleTime: number;
  readonly onDuty: number;
  readonly line: number;
}

export interface Entries {
  readonly entries: readonly Entry[];
  readonly layout: Layout;
  readonly sheet: string | undefined;
  readonly units: ReadonlyMap<Column, ColumnUnit>;
  readonly skipped: readonly LeftOut[];
  readonly excluded: readonly LeftOut[];
}

export function openForecast(file: DataFile, { sheet }: ForecastOptions): DataTable {
  return openTable(file, sheet, recogniseForecast);
}

export function readEntries(
  file: DataFile,
  levels: readonly string[],
  options: ForecastOptions,
  progress?: Progress,
): Entries {
  const table = openForecast(file, options);
  const layout = layoutOf(table, levels, options);
  checkLayout(layout, table, levels);
  const conventions = new Conventions(options, table.delimiter);
  const { handleTime } = layout.roles;
  const units = unitsOf(handleTime ? [handleTime] : [], options.unit);

  function read(): Entries {
    const entriesOf = rowReader(layout, levels, conventions, units);
    const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
    const entries: Entry[] = [];
    let rows = 0;
    const visit = (cells: readonly string[], line: number): boolean => {
      checkLimit(++rows, limits.forecastRows);
      const found = entriesOf(cells, line);
      if (typeof found === "string") skipped.add(found, line);
      else if (found.length === 0) excluded.add("has no number", line);
      else entries.push(...found);
      return !conventions.wereWrong;
    };
    table.each(visit, excluded, progress);
    if (!conventions.wereWrong) checkReadable(skipped.list(), rows, entries.length);
    return {
      entries,
      layout,
      units,
      sheet: table.sheet,
      skipped: skipped.list(),
      excluded: excluded.list(),
    };
  }
  return conventions.settle(read);
}

function checkReadable(skipped: readonly LeftOut[], rows: number, entries: number): void {
  const count = sum(skipped, (each) => each.count);
  if (count > Math.max(rows / 5, 1) || (count > 0 && entries === 0)) {
    refuse(
      `${grouped(count)} of ${grouped(rows)} rows cannot be used. Line ${skipped[0].line}, for one, ${skipped[0].reason}. ` +
        "A forecast has a row for each interval, with a time such as 08:00 and a number of arrivals.",
    );
  }
  if (entries === 0) {
    refuse("The forecast has no numbers. Formulas need their values saved with them.");
  }
}

/** Gives a row's entries, or the reason why it has none. */
function rowReader(
  { roles, byLevel, grid, handled }: Layout,
  levels: readonly string[],
  conventions: Conventions,
  units: Entries["units"],
): (cells: readonly string[], line: number) => Entry[] | string {
  const readStart = whenReader(conventions, roles.start);
  const readDate = whenReader(conventions, roles.date, true);
  const readHeader = whenReader(conventions);
  const readHandle =
    roles.handleTime &&
    durationsOf(roles.handleTime, conventions, units.get(roles.handleTime)?.unit);
  const sources = (grid?.columns ?? byLevel ?? [roles.arrivals]).map((column, i) => ({
    column,
    level: byLevel && levels[i],
    across: grid && column ? readHeader(column.name) : undefined,
  }));
  // A date is often written only on the first row of its day.
  let date: When | undefined;

  return (cells, line) => {
    const cell = (column: Column | undefined): string =>
      column ? (cells[column.index] ?? "") : "";
    const number = (column: Column | undefined): number | undefined =>
      readNumber(cell(column), conventions);
    if (cell(roles.date).trim() !== "") date = readDate(cell(roles.date));
    const start: When | undefined = roles.start ? readStart(cell(roles.start)) : {};
    if (!start || (roles.date && !date)) return "has a time that cannot be read";

    const counts = sources.map(({ column }) => number(column));
    const [handle, onDuty] = [readHandle?.(cell(roles.handleTime)), number(roles.onDuty)];
    if ([...counts, handle, onDuty].some((value) => value !== undefined && !(value >= 0))) {
      return "has a number that cannot be read";
    }
    const isTotal = /\b(total|sum)\b/.test(roles.handleTime?.words ?? "");
    const handleTime = (handle ?? NaN) / (isTotal ? (number(handled) ?? sum(counts)) : 1);
    return sources.flatMap(({ level, across }, i): Entry[] => {
      const arrivals = counts[i];
      if (arrivals === undefined) return [];
      const times = grid?.across === "times" ? across : start;
      return [
        {
          day: across?.day ?? start.day ?? date?.day,
          clock: times?.clock ?? 0,
          seconds: times?.seconds,
          level: level ?? (roles.level && cell(roles.level).trim()),
          arrivals,
          handleTime: handleTime > 0 && handleTime < Infinity ? handleTime : NaN,
          onDuty: onDuty ?? NaN,
          line,
        },
      ];
    });
  };
}

/** The index of each level that the entries name. If they name none of the scenario's, all are totals. */
export function levelsNamed(
  entries: readonly Entry[],
  levels: readonly string[],
): Map<string, number> {
  const values = new Set(entries.flatMap(({ level }) => level ?? []));
  const found = [...values].map(
    (value) => [value, levels.findIndex((name) => keyOf(name) === keyOf(value))] as const,
  );
  const stray = found.find(([, index]) => index < 0);
  if (!stray) return new Map(found);
  if (found.every(([, index]) => index < 0)) return new Map();
  return refuse(
    `The forecast has the level "${stray[0].slice(0, 80)}", which the scenario lacks. Its levels are ${levels.join(", ")}.`,
    ["level"],
  );
}
