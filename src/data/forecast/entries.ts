import { rollup, sum } from "d3-array";
import { refuse } from "../../errors";
import { checkLimit, grouped, limits } from "../../limits";
import { key, say } from "../../sentence";
import { keyOf, type Column } from "../column";
import type { DataTable } from "../data-table";
import type { DataFile, Progress } from "../file";
import { filterOf } from "../filter";
import { LeftOutCounter, type LeftOut } from "../left-out";
import { unitsOf } from "../readers";
import { datedColumns, openTable } from "../table";
import { Conventions } from "../values/conventions";
import { orderByWeekdays } from "./date-order";
import { checkArrivals, checkIntervalNumbers } from "./doubts";
import { gridOf } from "./grid";
import { checkLayout, isWeekdays, layoutOf, recogniseForecast } from "./layout";
import { rowReader } from "./row";
import { joinSplitTimes, splitDateColumns } from "./split-times";
import type { Entries, Entry, ForecastOptions } from "./types";
import { inDayClock } from "./when";

const BAD_NUMBER = "has a number that cannot be read";

export function openForecast(file: DataFile, options: ForecastOptions): DataTable {
  return joinSplitTimes(openTable(file, options, recogniseForecast, dayColumns));
}

function dayColumns(columns: readonly Column[]): Column[] {
  const split = splitDateColumns(columns);
  if (split.length === 0 && gridOf(columns)?.across === "days") return [];
  const dates = datedColumns(columns);
  return [...(dates.length > 0 ? dates : split), ...columns.filter(isWeekdays)];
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
  checkIntervalNumbers(layout);
  checkArrivals(layout, options);
  const conventions = new Conventions(options, table.delimiter);
  const { handleTime } = layout.roles;
  const units = unitsOf(handleTime ? [handleTime, ...layout.afterTalk] : [], options.unit);

  const isWanted = options.where === undefined ? undefined : filterOf(options.where, table.columns);

  function read(): Entries {
    const entriesOf = rowReader(layout, levels, conventions, units);
    const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
    const partlyRead = new LeftOutCounter();
    const entries: Entry[] = [];
    let rows = 0;
    const visit = (cells: readonly string[], line: number): boolean => {
      // A row that is not wanted may still give the date for those below it.
      const found = entriesOf(cells, line);
      if (isWanted?.(cells) === false) {
        excluded.add("left out by where", line);
        return !conventions.wereWrong;
      }
      checkLimit(++rows, limits.forecastRows);
      if (typeof found === "string") skipped.add(found, line);
      else if (isTotalOfLevels(found[0], levels)) excluded.add("a total", line);
      else {
        const isUsed = found.some(hasNumber);
        if (found.some(isSpoiled)) (isUsed ? partlyRead : skipped).add(BAD_NUMBER, line);
        else if (!isUsed) excluded.add("has no number", line);
        entries.push(...found);
      }
      return !conventions.wereWrong;
    };
    table.each(visit, excluded, progress);
    // A date that has only one reading outranks the weekdays, so they are asked last.
    const order = conventions.dates.doubt !== undefined && orderByWeekdays(table, layout);
    if (order) conventions.dates.learn(order);
    if (!conventions.wereWrong) {
      if (rows === 0 && isWanted) {
        refuse(say`${key("where")}: no row has ${options.where ?? ""}.`, ["where"]);
      }
      checkReadable(
        [...skipped.list(), ...partlyRead.list()],
        rows,
        entries.filter(hasNumber).length,
      );
    }
    return {
      entries: inDayClock(entries),
      columns: table.columns,
      layout,
      units,
      sheetNotes: table.sheetNotes,
      skipped: skipped.list(),
      excluded: excluded.list(),
      unreadable: unreadableLines(entries),
    };
  }
  return conventions.settle(read);
}

export function hasNumber({ arrivals }: Entry): boolean {
  return !Number.isNaN(arrivals);
}

function isSpoiled({ lack, unreadable }: Entry): boolean {
  return lack === "unreadable" || unreadable.length > 0;
}

function unreadableLines(entries: readonly Entry[]): Entries["unreadable"] {
  return rollup(
    entries
      .filter(hasNumber)
      .flatMap(({ unreadable, line }) => unreadable.map((column) => ({ column, line }))),
    (cells) => [...new Set(cells.map(({ line }) => line))],
    ({ column }) => column,
  );
}

function isTotalOfLevels({ level = "" }: Entry, levels: readonly string[]): boolean {
  const isSummary = /^((grand|sub) ?)?total\b|^all (queues|levels|skills)$/i.test(level);
  return isSummary && !levels.some((name) => keyOf(name) === keyOf(level));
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
