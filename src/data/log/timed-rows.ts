// A log's columns are guessed from its first rows. If those have no times, later ones are needed.

import { isError, keptText } from "../cell";
import { columnOf, type Column } from "../column";
import type { DataTable } from "../data-table";
import { LeftOutCounter } from "../left-out";
import { sureness } from "./headers";
import { TIMING_ROLES } from "./roles";
import type { Cells } from "./types";

/** A shorter sample is the whole file. */
const SHORTEST_CUT = 500;
/** A column is bare if under this share of the sampled rows have a value in it. */
const BARE = 0.05;
const KEPT = { rows: 1000, cellLength: 200 };

/** The same table, with a sample that fills its columns of times, if any of its rows do. */
export function withTimedSample(table: DataTable): DataTable {
  const { columns, sample } = table;
  if (sample.length < SHORTEST_CUT) return table;
  const isBare = ({ values }: Column): boolean =>
    values.filter(isValue).length < BARE * sample.length;
  const timed = columns.filter(
    (column) => (isNamed(column) || /moment|clock|span/.test(column.nature)) && !isBare(column),
  );
  // Three give an arrival, a wait and a service time. Two may be all that the log has.
  if (timed.length > 2) return table;
  const bare = columns.filter(isBare);
  const wanted = timed.length === 2 || bare.some(isNamed) ? bare.filter(isNamed) : bare;
  if (wanted.length === 0) return table;

  const filled = (cells: Cells, some: readonly Column[]): number =>
    some.filter(({ index }) => isValue(cells[index] ?? "")).length;
  const found: Cells[] = [];
  table.each((cells) => {
    if (filled(cells, wanted) > 0) found.push(cells.map((cell) => keptText(cell, KEPT.cellLength)));
    return found.length < Math.min(KEPT.rows, sample.length);
  }, new LeftOutCounter());
  if (found.length === 0) return table;

  const usable = sample.filter((cells) => filled(cells, timed) > 1 && filled(cells, wanted) === 0);
  const rows = [...usable.slice(0, KEPT.rows), ...found];
  const cellsAt = (index: number): string[] =>
    rows.map((cells) => cells.at(index) ?? "").map((cell) => (isError(cell) ? "" : cell));
  return {
    ...table,
    // It changes as the rows are read, so a copy would go out of date.
    get sheetNotes() {
      return table.sheetNotes;
    },
    sample: rows,
    columns: columns.map(({ index, name, words }) => ({
      ...columnOf(index, name, cellsAt(index)),
      words,
    })),
  };
}

function isNamed(column: Column): boolean {
  return column.nature !== "text" && TIMING_ROLES.some((role) => sureness(column, role) > 0);
}

/** A blank, a word and 0:00:00 all say that there is no time. */
function isValue(cell: string): boolean {
  return /[1-9]/.test(cell);
}
