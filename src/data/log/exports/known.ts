// What the file of each known export says, and the means to say it.

import { columnCalled, keyOf, type Column } from "../../column";
import { momentsOf } from "../../readers";
import { Conventions } from "../../values/conventions";
import { isNothing, readNumber } from "../../values/number";
import { MOST_GUESSED_LEVELS } from "../guess";
import type { Cells } from "../types";

export const NEVER_QUEUED = "never queued";
export const OUTBOUND = "outbound";

/** Finds the first of some fields by its whole name, in any letter case and with any separators. */
export function fieldFinder(
  columns: readonly Column[],
): (...names: string[]) => Column | undefined {
  return (...names) =>
    columnCalled(
      columns,
      names.map((name) => `=${name.toLowerCase().replace(/[^a-z]/g, "")}`),
    );
}

export function present(...columns: (Column | undefined)[]): Column[] {
  return columns.filter((column) => column !== undefined);
}

/** A cell in small letters, or "" if it says nothing or the export lacks its column. */
export function textAt(cells: Cells, column: Column | undefined): string {
  const cell = (column && cells[column.index]) ?? "";
  return isNothing(cell) ? "" : cell.trim().toLowerCase();
}

export function numberAt(cells: Cells, column: Column | undefined): number | undefined {
  return readNumber(textAt(cells, column), new Conventions());
}

export function timesIn(column: Column | undefined): (cells: Cells) => number | undefined {
  if (!column) return () => undefined;
  const reader = momentsOf(column, new Conventions());
  return (cells) => reader.read(cells[column.index] ?? "");
}

/** An id, with the columns that tell apart clients who share one, as those of two systems may. */
export function identifiedBy(
  id: Column | undefined,
  ...others: (Column | undefined)[]
): (cells: Cells) => string {
  const columns = present(id, ...others);
  return (cells) => textAt(cells, id) && columns.map((column) => textAt(cells, column)).join();
}

/** The first column that has a few values, or else the first that has one. */
export function levelAmong(...columns: (Column | undefined)[]): Column[] {
  const distinct = ({ values }: Column): number => new Set(values.map(keyOf)).size;
  const few = present(...columns).filter(
    (column) => column.values.length > 0 && distinct(column) <= MOST_GUESSED_LEVELS,
  );
  return present(few.find((column) => distinct(column) > 1) ?? few.at(0));
}
