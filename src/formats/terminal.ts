import { gridOf, widthOf } from "./grid";
import { answerParagraphs, noteItems, shortParagraphs } from "./paragraphs";
import type { ResultText } from "./text";
import { turned, type Grid } from "./turned";

/** Longer lines are hard to read, however wide the terminal. */
const WIDEST = 100;
const GAP = "  ";
/** A table with no more rows than this is turned on its side, if it is too wide as it stands. */
const FEW_ROWS = 5;

/** A result as plain text, wrapped to a terminal of so many columns. */
export function toTerminal(text: ResultText, columns: number): string {
  const width = Math.min(columns, WIDEST);
  return [
    ...answerParagraphs(text).map((each) => wrapped(each, width)),
    ...text.warnings.flatMap(shortParagraphs).map((each) => wrapped(each, width, "Warning: ")),
    wrapped(text.caption, width),
    tableOf(gridOf(text), columns),
    noteItems(text)
      .map((each) => wrapped(each, width, "• "))
      .join("\n"),
  ].join("\n\n");
}

/** The lines after the first are indented as far as its `label`. */
export function wrapped(text: string, width: number, label = ""): string {
  const lines = linesOf(printable(text), width - label.length);
  return lines.map((line, i) => (i === 0 ? label : " ".repeat(label.length)) + line).join("\n");
}

/** A name from a file must not send the terminal commands. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function linesOf(text: string, width: number): string[] {
  const lines: string[] = [];
  // A number stays with its margin and its unit.
  for (const word of text.split(/(?<!±) (?!±|(?:s|min|h)\b)/)) {
    const longer = `${lines.at(-1) ?? ""} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}

function tableOf(grid: Grid, columns: number): string {
  const fits = (lines: string[]): boolean => lines.every((line) => widthOf(line) <= columns);
  const layouts = [laidOut(grid, false), laidOut(grid, true)];
  if (grid.rows.length <= FEW_ROWS) layouts.push(laidOut(turned(grid), false));
  const whole = layouts.find(fits);
  if (whole) return whole.join("\n");

  // Otherwise the table goes in parts, each under the first column.
  const partOf = (chosen: number[]): string[] => {
    const pick = <T>(row: readonly T[]): T[] => [0, ...chosen].map((j) => row[j]);
    const { header, rows, numeric } = grid;
    return laidOut({ header: pick(header), rows: rows.map(pick), numeric: pick(numeric) }, true);
  };
  const parts: number[][] = [[]];
  for (let j = 1; j < grid.header.length; j++) {
    const last = parts[parts.length - 1];
    if (last.length === 0 || fits(partOf([...last, j]))) last.push(j);
    else parts.push([j]);
  }
  return parts.map((part) => partOf(part).join("\n")).join("\n\n");
}

/** Headers that `wrap` take several lines, and are no wider than their cells or their longest word. */
function laidOut({ header, rows, numeric }: Grid, wrap: boolean): string[] {
  const body = rows.map((row) => row.map(printable));
  const cellWidths = header.map((_, j) =>
    body.reduce((most, row) => Math.max(most, widthOf(row[j])), 0),
  );
  const headings = header.map((label, j) =>
    linesOf(printable(label), wrap ? Math.max(cellWidths[j], 8) : Infinity),
  );
  const widths = headings.map((lines, j) => Math.max(cellWidths[j], ...lines.map(widthOf)));
  const depth = Math.max(...headings.map(({ length }) => length));
  const top = Array.from({ length: depth }, (_, i) =>
    headings.map((lines) => lines[i - depth + lines.length] ?? ""),
  );
  const padded = (cell: string, j: number): string => {
    const padding = " ".repeat(widths[j] - widthOf(cell));
    return numeric[j] ? padding + cell : cell + padding;
  };
  const rule = widths.map((width) => "─".repeat(width));
  return [...top, rule, ...body].map((row) => row.map(padded).join(GAP).trimEnd());
}
