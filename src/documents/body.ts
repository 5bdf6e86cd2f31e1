// A block's body is a table and its prose, which ends in a seal. Some of the prose stands above the
// table and some below, where releases before 0.3 put all of it above.

import { toMarkdown } from "../formats/markdown";
import type { ResultText } from "../formats/text";
import type { Request } from "../reports/report";
import type { Syntax } from "./marker";
import { unescapeMarkdown } from "./outline";
import { CELL_WORDS, readSeal, sealOf, sealWarnings, stampOf, wordsIn, writeSeal } from "./seal";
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

/** Whether putting `replacement` in the place of `body` would lose words of the user's. */
export function holdsProse(body: string, replacement: ResultText): boolean {
  const { cells, seal } = readBody(body);
  const [[caption], ...rows] = cells;
  const found = sealOf(cells);
  if (caption !== "" && seal?.caption !== found.caption) return true;
  if (seal?.table === found.table) return false;
  // A table of bare numbers, pasted between the markers, is there to be replaced.
  const doubtful = seal ? rows : rows.slice(1);
  const ours = new Set([...CELL_WORDS, ...wordsIn(cellsOf(replacement))]);
  return wordsIn(doubtful).some((word) => !ours.has(word));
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
    rows.every((row) => row.startsWith("|") && row.endsWith("|") && splitRow(row).length <= width)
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
