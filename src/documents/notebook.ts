// The package's main entry loads its parts in a way that no bundler can follow.
import { visit } from "jsonc-parser/lib/esm/main.js";
import { refuse } from "../errors";
import { applyEdits } from "./review";
import type { Review } from "./verdict";
import type { Edit } from "./verdict";

/** A cell's source is one string, or a list of them. */
interface Cell {
  type?: unknown;
  /** Where the list starts, if it is one. */
  listStart?: number;
  /** The file's line for each string, from 1. */
  readonly lines: number[];
  /** From the first string to the end of the last. */
  start: number;
  end: number;
}

const newCell = (): Cell => ({ lines: [], start: 0, end: 0 });

function refuseUnreadable(): never {
  return refuse("This is not a notebook that can be read. Open it to see what is wrong.");
}

/** Reviews each Markdown cell of a Jupyter notebook. Lines and edits are those of the whole file. */
export function reviewNotebook(json: string, review: (markdown: string) => Review[]): Review[] {
  const reviews: Review[][] = [];
  const lists = new Set<unknown>();
  let cell = newCell();
  let depth = 0;
  // A tree of the whole file would take many times its size, so only one cell is kept at a time.
  visit(json.replace(/^\uFEFF/, " "), {
    onError: refuseUnreadable,
    onObjectBegin() {
      depth++;
    },
    onArrayBegin(offset, _length, _line, _column, pathTo) {
      const path = pathTo();
      if (path.length === 1) lists.add(path[0]);
      if (path.length === 3 && path[2] === "source") cell.listStart = offset;
    },
    onLiteralValue(value, offset, length, line, _column, pathTo) {
      const [list, , key] = pathTo();
      if (list === "cells" && key === "cell_type") cell.type = value;
      if (list !== "cells" || key !== "source") return;
      if (cell.lines.push(line + 1) === 1) cell.start = offset;
      cell.end = offset + length;
    },
    onObjectEnd() {
      if (--depth !== 1) return;
      const found = cell.type === "markdown" ? reviewCell(json, cell, review) : [];
      if (found.length > 0) reviews.push(found);
      cell = newCell();
    },
  });
  return lists.has("cells") ? reviews.flat() : refuseUnreadable();
}

function reviewCell(json: string, cell: Cell, review: (markdown: string) => Review[]): Review[] {
  const markdown = joinSource(json.slice(cell.start, cell.end));
  const reviews = review(markdown);
  const edits = reviews.flatMap(({ edit }) => edit ?? []);
  const inFile = (line = 1): number => cell.lines.at(line - 1) ?? cell.lines[0];

  return reviews.map(({ block, status, problems, edit, picture }) => ({
    picture,
    block: { ...block, line: inFile(block.line) },
    status,
    problems: problems.map(({ message, path, line }) => ({ message, path, line: inFile(line) })),
    // One edit rewrites the whole cell.
    edit:
      edit && edit === edits[0] ? rewritten(json, cell, applyEdits(markdown, edits)) : undefined,
  }));
}

function joinSource(strings: string): string {
  try {
    return (JSON.parse(`[${strings}]`) as string[]).join("");
  } catch {
    return refuseUnreadable();
  }
}

/** A list of lines keeps its layout. */
function rewritten(json: string, { listStart, start, end }: Cell, markdown: string): Edit {
  if (listStart === undefined) return { start, end, text: JSON.stringify(markdown) };
  const comma = `,${json.slice(listStart + 1, start)}`;
  const listed = (lines: string): string =>
    lines
      .split(/(?<=\n)/)
      .map((line) => JSON.stringify(line))
      .join(comma);
  // A string for each line of a huge cell would not fit in memory at once.
  const batches = markdown.match(/(?:[^\n]*\n){1,1000}|[^\n]+/g) ?? [];
  return { start, end, text: batches.map(listed).join(comma) };
}
