// A reader for a column, which takes from its header and its first values how to read the rest.

import type { Column } from "./column";
import type { Conventions, Unit } from "./values/conventions";
import { countingOf } from "./values/counting";
import { durationReader, unitShownBy } from "./values/duration";
import { MomentReader } from "./values/moment";
import type { Reader } from "./values/number";

export function momentsOf(
  { numbers, words }: Column,
  conventions: Conventions,
  { part, unit }: { part?: "date" | "clock"; unit?: Unit } = {},
): MomentReader {
  const named = unitShownBy(words, []);
  const counting = countingOf(numbers, part);
  const isElapsed = named !== undefined && counting !== "epoch" && part !== "date";
  return new MomentReader(conventions, isElapsed ? "elapsed" : counting, named ?? unit);
}

/** The unit of a column's bare numbers, and where that comes from. */
export interface ColumnUnit {
  readonly unit: Unit;
  readonly isAssumed: boolean;
}

/** The option `unit` is for the columns that give no clue. If all do, it overrules them. */
export function unitsOf(
  columns: readonly Column[],
  option: Unit | undefined,
): Map<Column, ColumnUnit> {
  const bare = columns.filter(({ nature }) => nature === "number");
  const shown = (column: Column): Unit | undefined =>
    unitShownBy(column.words, column.numbers) ?? column.unit;
  const overrules = bare.length === columns.length && bare.every(shown);
  return new Map(
    bare.map((column) => {
      const unit = (overrules ? option : undefined) ?? shown(column) ?? option;
      return [column, { unit: unit ?? "s", isAssumed: unit === undefined }];
    }),
  );
}

export function durationsOf(column: Column, conventions: Conventions, unit: Unit = "s"): Reader {
  // A tool that drops the hours from some durations, as Slurm does, keeps the seconds in all.
  if (column.values.some((value) => /:.*:/.test(value))) conventions.colon.learn("seconds");
  return durationReader(conventions, unit, column.name);
}
