import { sum } from "d3-array";
import * as prettier from "prettier/standalone";
import { MOST_ACROSS } from "../reports/parts/table";
import { printable } from "./escape";
import type { ResultText } from "./text";
import { turned, type Grid } from "./turned";

// The browser build has this too, though its types leave it out.
export const { getStringWidth: widthOf } = (prettier as unknown as typeof import("prettier")).util;

/** A table as it is laid out for a reader. */
export function gridOf(text: ResultText): Grid {
  return text.isCompact ? compact(text) : text;
}

/** A few levels go across, and no line breaks inside a value such as "1 min 3 s". */
function compact(text: ResultText): Grid {
  const unbroken = (cell: string): string =>
    cell.replace(/(?<=\d) (?=±|(µs|ms|s|min|h|d)\b)|(?<=±|\d (min|h|d)) (?=\d)/g, "\u00A0");
  const grid = { ...text, rows: text.rows.map(([name, ...rest]) => [name, ...rest.map(unbroken)]) };
  return text.rows.length <= MOST_ACROSS ? turned(grid) : grid;
}

/** A table, or some of its columns, measured in characters. */
export interface FittedGrid extends Omit<Grid, "header"> {
  /** The rows of its header. */
  readonly headings: readonly (readonly string[])[];
  readonly widths: readonly number[];
}

/** The space between two columns. */
export const GAP = 2;
/** A table with no more rows than this is turned on its side, if it is too wide as it stands. */
const FEW_ROWS = 5;

/** A table that is no wider than so many characters: whole, or in parts that each have the first column. */
export function fitGrid(grid: Grid, width: number): FittedGrid[] {
  const fits = ({ widths }: FittedGrid): boolean =>
    sum(widths) + GAP * (widths.length - 1) <= width;
  const layouts = [measureGrid(grid, false), measureGrid(grid, true)];
  if (grid.rows.length <= FEW_ROWS) layouts.push(measureGrid(turned(grid), false));
  const whole = layouts.find(fits);
  if (whole) return [whole];

  const partOf = (chosen: number[]): FittedGrid => {
    const pick = <T>(row: readonly T[]): T[] => [0, ...chosen].map((j) => row[j]);
    const { header, rows, numeric } = grid;
    return measureGrid(
      { header: pick(header), rows: rows.map(pick), numeric: pick(numeric) },
      true,
    );
  };
  const parts: number[][] = [[]];
  for (let j = 1; j < grid.header.length; j++) {
    const last = parts[parts.length - 1];
    if (last.length === 0 || fits(partOf([...last, j]))) last.push(j);
    else parts.push([j]);
  }
  return parts.map(partOf);
}

/** Headers that `wrap` take several lines, and are no wider than their cells or their longest word. */
function measureGrid(grid: Grid, wrap: boolean): FittedGrid {
  const { header, numeric } = grid;
  const rows = grid.rows.map((row) => row.map(printable));
  const cellWidths = header.map((_, j) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[j])), 0),
  );
  const labels = header.map((label, j) =>
    linesOf(printable(label), wrap ? Math.max(cellWidths[j], 8) : Infinity),
  );
  const widths = labels.map((lines, j) => Math.max(cellWidths[j], ...lines.map(widthOf)));
  const depth = Math.max(...labels.map(({ length }) => length));
  const headings = Array.from({ length: depth }, (_, i) =>
    labels.map((lines) => lines[i - depth + lines.length] ?? ""),
  );
  return { headings, rows, numeric, widths };
}

export function linesOf(text: string, width: number): string[] {
  const lines: string[] = [];
  // A number stays with its margin and its unit.
  for (const word of text.split(/(?<!±) (?!±|(?:s|min|h)\b)/)) {
    const longer = `${lines.at(-1) ?? ""} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}
