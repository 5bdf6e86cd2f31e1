import { markdownCaption, markdownGrid } from "../formats/markdown";
import type { ResultText } from "../formats/text";
import { unescapeMarkdown } from "./outline";

// A block's body is a caption and a table. The caption ends in a seal, a checksum of each, so that
// what a user has added to either is never mistaken for ours. Formatters, and edits to a number,
// leave the seal intact.

const SEAL = /<!--([0-9a-z]{5})([0-9a-z]{5})-->$/;

/** What a cell may hold besides numbers and names. */
const CELL_WORDS = ["e", "µs", "ms", "s", "min", "h", "d", "yes", "no", "unbounded"];

/** As plain text: the caption, and then each row of the table. */
export type Cells = readonly (readonly string[])[];

/** The text between a block's markers, without the blank lines around it. */
export function writeBody(text: ResultText): string {
  const [caption, grid] = [markdownCaption(text), markdownGrid(text)];
  const seal = captionSeal(plain(caption)) + tableSeal(readBody(grid).rows);
  return `${caption}<!--${seal}-->\n\n${grid}`;
}

export function cellsOf(body: string): Cells {
  const { caption, rows } = readBody(body);
  return [[caption], ...rows];
}

/** Whether putting `replacement` in the place of `body` would lose words of the user's. */
export function holdsProse(body: string, replacement: string): boolean {
  const { caption, seal, rows } = readBody(body);
  if (caption !== "" && seal?.[1] !== captionSeal(caption)) return true;
  if (seal?.[2] === tableSeal(rows)) return false;
  // A table of bare numbers, pasted between the markers, is there to be replaced.
  const doubtful = seal ? rows : rows.slice(1);
  const ours = new Set([...CELL_WORDS, ...wordsIn(cellsOf(replacement))]);
  return wordsIn(doubtful).some((word) => !ours.has(word));
}

function readBody(text: string): { caption: string; seal: RegExpExecArray | null; rows: Cells } {
  const paragraphs = text
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/^[\s>]+/, "").trimEnd())
    .join("\n")
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
  const table = isTable(paragraphs.at(-1) ?? "") ? paragraphs.pop() : undefined;
  const prose = paragraphs.join(" ");
  return {
    caption: plain(prose.replace(SEAL, "")),
    seal: SEAL.exec(prose),
    rows: table?.split("\n").toSpliced(1, 1).map(splitRow) ?? [],
  };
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

function wordsIn(cells: Cells): string[] {
  return (
    cells
      .flat()
      .join(" ")
      .match(/[^\d\s.,%>+-]+/g) ?? []
  );
}

function captionSeal(caption: string): string {
  return checksum(caption.replace(/\d[\d.,]*(e[+-]\d+)?/g, "0").replaceAll(" ", ""));
}

function tableSeal(rows: Cells): string {
  return checksum(
    wordsIn(rows)
      .filter((word) => !CELL_WORDS.includes(word))
      .join(""),
  );
}

/** FNV-1a, in five characters. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return ((hash >>> 0) % 36 ** 5).toString(36).padStart(5, "0");
}
