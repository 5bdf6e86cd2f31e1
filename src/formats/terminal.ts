import { printable } from "./escape";
import { fitGrid, GAP, gridOf, linesOf, widthOf, type FittedGrid } from "./grid";
import { chooseParts } from "./paragraphs";
import type { ResultText } from "./text";

/** Longer lines are hard to read, however wide the terminal. */
const WIDEST = 100;

/** A result as plain text, wrapped to a terminal of so many columns. */
export function toTerminal(text: ResultText, columns: number): string {
  const width = Math.min(columns, WIDEST);
  const { answer, warnings, hasTable, notes, isList } = chooseParts(text);
  return [
    ...answer.map((each) => wrapped(each, width)),
    ...warnings.map((each) => wrapped(each, width, "Warning: ")),
    ...(hasTable
      ? [wrapped(text.caption, width), ...fitGrid(gridOf(text), columns).map(drawGrid)]
      : []),
    notes.map((each) => wrapped(each, width, isList ? "• " : "")).join("\n"),
  ].join("\n\n");
}

/** The lines after the first are indented as far as its `label`. */
export function wrapped(text: string, width: number, label = ""): string {
  const lines = linesOf(printable(text), width - label.length);
  return lines.map((line, i) => (i === 0 ? label : " ".repeat(label.length)) + line).join("\n");
}

function drawGrid({ headings, rows, numeric, widths }: FittedGrid): string {
  const padded = (cell: string, j: number): string => {
    const padding = " ".repeat(widths[j] - widthOf(cell));
    return numeric[j] ? padding + cell : cell + padding;
  };
  const rule = widths.map((width) => "─".repeat(width));
  return [...headings, rule, ...rows]
    .map((row) => row.map(padded).join(" ".repeat(GAP)).trimEnd())
    .join("\n");
}
