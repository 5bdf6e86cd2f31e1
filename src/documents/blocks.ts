import type { Problem } from "../errors";
import { checkLimit, limits } from "../limits";
import { DELIMITERS, endMarker, mayHoldBlock, syntaxesIn, type Syntax } from "./marker";
import { continuationOf, outlineOf, type Element, type Line } from "./outline";

/** Offsets into a document's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Block extends Span {
  /** The line of the opening marker, from 1. */
  readonly line: number;
  readonly report: string;
  readonly syntax: Syntax;
  /** The comment's YAML. */
  readonly inputs: string;
  /** For each line of `inputs`, how many characters stand before it in the document. */
  readonly margins: readonly number[];
  readonly comment: Span;
  /** The whole lines between the markers. */
  readonly body: Span;
  readonly indent: string;
  readonly ending: string;
  /** Why the block cannot be read or rewritten. */
  readonly fault?: string;
}

/** A comment that opens or closes a block. */
interface Marker extends Span {
  readonly text: string;
  readonly syntax: Syntax;
  readonly first: number;
  readonly last: number;
  readonly depth: number;
  readonly margins: readonly number[];
  readonly fault?: string;
}

const COMMENTS: Record<Syntax, RegExp> = {
  // The text inside these elements is raw, so it is matched only to be passed over.
  html: /<(pre|code|script|style|textarea)[\s>][^]*?(?:<\/\1>|$)|<!--[^]*?(?:-->|$)/gi,
  mdx: /\{ *\/\*[^]*?(?:\*\/(?: *\})?|$)/g,
};
const OPEN = String.raw`^(?:<!--|\{ *\/\*)\s*`;
const CLOSE = /(?:-->|\*\/ *\})$/;
/** A comment whose first line goes on in words, with no key among them, is only about Waitline. */
const MERE_WORDS = String.raw`[ \t]+\w+[ \t]+[a-z][^:\n]*(?:\n|$)`;
const OPENER = new RegExp(String.raw`${OPEN}waitline(?=\s)(?!${MERE_WORDS})[ \t]*(\w*)`, "i");
const CLOSER = new RegExp(String.raw`${OPEN}\/waitline\s*${CLOSE.source}`, "i");

/** A document's blocks in order, in whichever syntax each is written. */
export function findBlocks(text: string): Block[] {
  const found = syntaxesIn(text)
    .flatMap((syntax) => blocksIn(text, syntax))
    .sort((a, b) => a.start - b.start);
  // What looks like a block of one syntax, inside a block of the other, is only text in that one.
  const blocks: Block[] = [];
  for (const block of found) if (block.start >= (blocks.at(-1)?.end ?? 0)) blocks.push(block);
  return blocks;
}

function blocksIn(text: string, syntax: Syntax): Block[] {
  checkLimit(text.length, limits.documentBytes);
  const { lines, elements } = outlineOf(text, syntax);
  const markers = elements.flatMap((element) => markersIn(element, lines, syntax));
  return markers.flatMap((marker, i) => {
    if (OPENER.test(marker.text)) return [blockOf(marker, markers.at(i + 1), lines)];
    if (i > 0 && OPENER.test(markers[i - 1].text)) return [];
    const fault = `This end marker has no start. A block starts with ${DELIMITERS[syntax].open} waitline on a line of its own.`;
    return [{ ...blockOf(marker, undefined, lines), fault }];
  });
}

function markersIn(
  { type, first, depth, content }: Element,
  lines: readonly Line[],
  syntax: Syntax,
): Marker[] {
  if (type !== "html_block" || !mayHoldBlock(content)) return [];
  const contentLines = content.split("\n");
  const markers: Marker[] = [];
  let row = 0;
  let rowStart = 0;
  for (const { 0: text, index } of content.matchAll(COMMENTS[syntax])) {
    if (!OPENER.test(text) && !CLOSER.test(text)) continue;
    while (rowStart + contentLines[row].length < index) rowStart += contentLines[row++].length + 1;
    const parts = text.trimEnd().split("\n");
    const before = contentLines[row].slice(0, index - rowStart);
    const margins = parts.map(
      (_, i) =>
        lines[first + row + i].text.length - contentLines[row + i].length + (i ? 0 : before.length),
    );
    const lastLine = lines[first + row + parts.length - 1];
    const endColumn = margins[parts.length - 1] + parts[parts.length - 1].length;
    markers.push({
      text,
      syntax,
      depth,
      margins,
      first: first + row,
      last: first + row + parts.length - 1,
      start: lines[first + row].start + margins[0],
      end: lastLine.start + endColumn,
      fault: placementFault(text, syntax, before, lastLine.text.slice(endColumn)),
    });
  }
  return markers;
}

function placementFault(
  text: string,
  syntax: Syntax,
  before: string,
  after: string,
): string | undefined {
  const { close } = DELIMITERS[syntax];
  if (!CLOSE.test(text)) {
    return `This comment does not end. Close it with ${close}, indent its lines alike, and put a blank line before it.`;
  }
  if (!/^ {0,3}$/.test(before)) {
    return "A marker must start its line, with an indent of at most 3 spaces.";
  }
  if (OPENER.test(text) && after.trim() !== "") {
    const escaped = syntax === "html" ? "--\\x3e" : "*\\x2f}";
    return `Text follows the comment's ${close}. Move it, or inside a value write "${escaped}" in double quotes.`;
  }
  return undefined;
}

function blockOf(opener: Marker, next: Marker | undefined, lines: readonly Line[]): Block {
  const [head = "", report = ""] = OPENER.exec(opener.text) ?? [];
  const closer = next && CLOSER.test(next.text) ? next : undefined;
  const headLines = head.split("\n");
  const skipped = headLines.length - 1;
  const { start, text, ending } = lines[opener.last];
  const bodyStart = start + text.length + ending.length;
  return {
    start: opener.start,
    end: (closer ?? opener).end,
    line: opener.first + 1,
    report,
    syntax: opener.syntax,
    inputs: "\n".repeat(skipped) + opener.text.slice(head.length).replace(CLOSE, ""),
    margins: opener.margins.map((margin, i) => margin + (i === skipped ? headLines[i].length : 0)),
    comment: { start: opener.start, end: opener.end },
    body: { start: bodyStart, end: closer ? lines[closer.first].start : bodyStart },
    indent: continuationOf(lines[opener.first].text.slice(0, opener.margins[0])),
    ending,
    fault: opener.fault ?? pairingFault(opener, closer),
  };
}

function pairingFault(opener: Marker, closer: Marker | undefined): string | undefined {
  if (!closer) {
    return `This block has no end marker. Add ${endMarker(opener.syntax)} after its table.`;
  }
  if (closer.depth === opener.depth) return closer.fault;
  return "This block's two markers are not in the same list item or quote. Indent them alike.";
}

/** Moves a problem from a block's inputs to its place in the document. */
export function placeInDocument(block: Block, problem: Problem): Problem {
  const { line, column = 1 } = problem;
  if (line === undefined) {
    const length = `${DELIMITERS[block.syntax].open} waitline ${block.report}`.length;
    return { ...problem, line: block.line, column: block.indent.length + 1, length };
  }
  return {
    ...problem,
    line: block.line + line - 1,
    column: column + (block.margins.at(line - 1) ?? 0),
  };
}
