// A block's body is prose that ends in a seal, round at most one table.

import { refuse } from "../errors";
import { toMarkdown } from "../formats/markdown";
import { toText, type ResultText } from "../formats/text";
import type { Request, Result } from "../reports/report";
import { fillColumns, listClaims } from "./claims";
import type { Syntax } from "./marker";
import { unescapeMarkdown } from "./outline";
import { canonical, checksumShape, splitSeal, stampOf, writeSeal, type Cells } from "./seal";

/** A result in words, with all else that a block is written from. */
export interface BlockText extends ResultText {
  /** The checksums of what it asserts. */
  readonly claims: readonly string[];
  /** The numbers that it took from a file. */
  readonly source: string;
  /** The names that it took from that file, and the rows that it left out. */
  readonly reading: string;
}

/** A body as it is found in a document. */
export interface Body {
  readonly cells: Cells;
  /** What its seal holds, or "" if it has none. */
  readonly code: string;
}

export function toBlockText(result: Result, columns = fillColumns(result)): BlockText {
  const { source = "", reading } = result.freshness ?? {};
  const shown = columns.filter(({ dataOnly }) => !dataOnly);
  return {
    ...toText(result),
    claims: listClaims(result, shown),
    source,
    reading: reading
      ? canonical([
          [reading.columns, reading.levels, reading.otherNames],
          reading.leftOut.map(({ count, line }) => [count, line]),
        ])
      : "",
  };
}

/** The text between a block's markers, without the blank lines around it. */
export function writeBody(text: BlockText, request: Request, syntax: Syntax): string {
  if (syntax === "mdx" && text.label !== undefined) {
    refuse("label is for Pandoc and Quarto, and MDX cannot read its caption. Remove it.");
  }
  const cells = cellsOf(text);
  const stamp = stampBody(cells, request, text);
  return (
    toMarkdown(text) + writeSeal({ ...checksumShape(cells), stamp, claims: text.claims }, syntax)
  );
}

export function stampBody(cells: Cells, request: Request, text: BlockText): string {
  return stampOf(cells, request, text.source + text.reading + text.claims.join(""));
}

/** A result as it would be read back from a document. */
export function cellsOf(text: ResultText): Cells {
  return readBody(toMarkdown(text)).cells;
}

/** Whether `table` is `whole`, less some rows, columns or cells. */
export function isPartOf(table: Cells, whole: Cells): boolean {
  const columns = table.at(0)?.map((label) => whole.at(0)?.indexOf(label) ?? -1) ?? [];
  const isIn = (row: Cells[number], other: Cells[number]): boolean =>
    row.every((cell, j) => cell === "" || cell === other[columns[j]]);
  return (
    table.length <= whole.length && table.every((row) => whole.some((other) => isIn(row, other)))
  );
}

export function readBody(text: string): Body {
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
  const { prose, code } = splitSeal([...paragraphs.slice(0, Math.max(at, 0)), ...below].join(" "));
  const rows = table?.split("\n").toSpliced(1, 1).map(splitRow) ?? [];
  return { cells: [[plain(prose)], ...rows], code };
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
