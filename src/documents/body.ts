import { markdownCaption, markdownGrid } from "../formats/markdown";
import type { ResultText } from "../formats/text";
import { unescapeMarkdown } from "./outline";

// A block's body is a caption and a table. The caption ends in a seal, a checksum of its letters,
// so that words which a user has added to it are never mistaken for ours.

const SEAL = /<!--([0-9a-z]{7})-->$/;

/** The text between a block's markers, without the blank lines around it. */
export function writeBody(text: ResultText): string {
  const caption = markdownCaption(text);
  return `${caption}<!--${sealOf(plain(caption))}-->\n\n${markdownGrid(text)}`;
}

export interface Body {
  /** The caption, and then each row of the table, as cells of plain text. */
  readonly cells: readonly (readonly string[])[];
  /** Whether it holds anything that Waitline did not write. */
  readonly hasProse: boolean;
}

export function readBody(text: string): Body {
  const paragraphs = text
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/^[\s>]+/, "").trimEnd())
    .join("\n")
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
  const table = isTable(paragraphs.at(-1) ?? "") ? paragraphs.pop() : undefined;
  const prose = paragraphs.join(" ");
  const caption = plain(prose.replace(SEAL, ""));
  const rows = table?.split("\n").filter((_, i) => i !== 1) ?? [];
  return {
    cells: [[caption], ...rows.map(cellsOf)],
    hasProse: prose !== "" && SEAL.exec(prose)?.[1] !== sealOf(caption),
  };
}

/** Whether a paragraph is a table and nothing else: no line or cell has been tacked on. */
function isTable(paragraph: string): boolean {
  const rows = paragraph.split("\n");
  const width = cellsOf(rows[0]).length;
  return (
    /^[|:\s-]+$/.test(rows.at(1) ?? "") &&
    rows.every((row) => row.startsWith("|") && row.endsWith("|") && cellsOf(row).length <= width)
  );
}

function cellsOf(row: string): string[] {
  return row
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map(plain);
}

function plain(markdown: string): string {
  return unescapeMarkdown(markdown).replace(/\s+/g, " ").trim();
}

/** FNV-1a. It skips all but letters, which formatters and edits to numbers leave as they are. */
function sealOf(caption: string): string {
  let hash = 0x811c9dc5;
  for (const [letter] of caption.matchAll(/\p{L}/gu)) {
    hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  }
  return (hash >>> 0).toString(36).padStart(7, "0");
}
