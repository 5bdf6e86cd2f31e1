// A block's body is a table and its prose, which ends in a seal. Some of the prose stands above the
// table and some below, where releases before 0.3 put all of it above.

import { range } from "d3-array";
import { toMarkdown } from "../formats/markdown";
import type { ResultText } from "../formats/text";
import type { Request } from "../reports/report";
import type { Syntax } from "./marker";
import { unescapeMarkdown } from "./outline";
import { readSeal, sealOf, sealWarnings, sealWords, stampOf, writeSeal } from "./seal";
import type { Cells, Seal } from "./seal";

/** The text between a block's markers, without the blank lines around it. */
export function writeBody(text: ResultText, request: Request, syntax: Syntax): string {
  const cells = cellsOf(text);
  const stamp = stampOf(cells, request, text.source);
  const warnings = sealWarnings(text.warningNames);
  const seal = writeSeal({ ...sealOf(cells), stamp, warnings }, syntax);
  return toMarkdown(text) + seal;
}

/** A result as it would be read back from a document. */
export function cellsOf(text: ResultText): Cells {
  return readBody(toMarkdown(text)).cells;
}

/** Whether putting `replacement` in the place of `body` would lose something of the user's. */
export function holdsUserText(body: string, replacement: ResultText, request: Request): boolean {
  const { cells, seal } = readBody(body);
  const [[prose], ...table] = cells;
  const found = sealOf(cells);
  if (prose !== "" && seal?.caption !== found.caption) return true;
  if (seal?.table === found.table) return false;

  const newTable = cellsOf(replacement).slice(1);
  if (isPartOf(table, newTable)) return false;
  if (!seal || table.some((row) => row.length < table[0].length)) return true;

  // An earlier release's seal is blind to added numbers. While the inputs are unchanged, its stamp
  // shows them, by fitting a table without them.
  const written = [newTable, ...withOneLess(table)].find(
    (each) => seal.stamp === stampOf([[prose], ...each], request, replacement.source),
  );
  if (written) return sealOf([[prose], ...written]).table !== found.table;
  if (seal.table !== sealWords(table)) return true;
  // With no stamp, numbers beyond the new table may be anybody's.
  const isInDoubt = seal.stamp === undefined && seal.table === sealWords(newTable);
  return isInDoubt && isPartOf(newTable, table);
}

/** How many rows and columns, from the end, are each tried as an addition. */
const SUSPECTS = 30;

function withOneLess(table: Cells): Cells[] {
  const suspects = (length = 0): number[] => range(length).slice(-SUSPECTS);
  return [
    ...suspects(table.length).map((i) => table.toSpliced(i, 1)),
    ...suspects(table.at(0)?.length).map((j) => table.map((row) => row.toSpliced(j, 1))),
  ];
}

/** Whether `table` is `whole`, less some rows, columns or cells. */
function isPartOf(table: Cells, whole: Cells): boolean {
  const columns = table.at(0)?.map((label) => whole.at(0)?.indexOf(label) ?? -1) ?? [];
  const isIn = (row: Cells[number], other: Cells[number]): boolean =>
    row.every((cell, j) => cell === "" || cell === other[columns[j]]);
  return (
    table.length <= whole.length && table.every((row) => whole.some((other) => isIn(row, other)))
  );
}

export function readBody(text: string): { cells: Cells; seal?: Seal } {
  const paragraphs = text
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/^[\s>]+/, "").trimEnd())
    .join("\n")
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
  const at = paragraphs.findLastIndex(isTable);
  const table = at < 0 ? undefined : paragraphs[at];
  // A formatter may choose another mark for the list.
  const below = paragraphs
    .slice(at + 1)
    .map((each) => (table ? each.replace(/^[-*+] +/gm, "") : each));
  const { rest: caption, seal } = readSeal(
    [...paragraphs.slice(0, Math.max(at, 0)), ...below].join(" "),
  );
  const rows = table?.split("\n").toSpliced(1, 1).map(splitRow) ?? [];
  return { cells: [[plain(caption)], ...rows], seal };
}

/** Whether a paragraph is a table and nothing else: no line or cell has been tacked on. */
function isTable(paragraph: string): boolean {
  const rows = paragraph.split("\n");
  const width = splitRow(rows[0]).length;
  return (
    /^[|:\s-]+$/.test(rows.at(1) ?? "") &&
    rows.every((row) => /^\|.*(?<!\\)\|$/s.test(row) && splitRow(row).length <= width)
  );
}

function splitRow(row: string): string[] {
  return row
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map(plain);
}

function plain(markdown: string): string {
  return unescapeMarkdown(markdown).replace(/\s+/g, " ").trim();
}
