import type { Problem } from "../errors";
import { checkLimit, limits } from "../limits";
import { mayHoldBlock } from "./marker";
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
  readonly first: number;
  readonly last: number;
  readonly depth: number;
  readonly margins: readonly number[];
  readonly fault?: string;
}

const COMMENT_OR_RAW_TEXT =
  /<(pre|code|script|style|textarea)[\s>][^]*?(?:<\/\1>|$)|<!--[^]*?(?:-->|$)/gi;
/** A comment whose first line goes on in words, with no key among them, is only about Waitline. */
const OPENER = /^<!--\s*waitline(?=\s)(?![ \t]+\w+[ \t]+[a-z][^:\n]*(?:\n|$))[ \t]*(\w*)/i;
const CLOSER = /^<!--\s*\/waitline\s*-->$/i;

export function findBlocks(text: string): Block[] {
  if (!mayHoldBlock(text)) return [];
  checkLimit(text.length, limits.documentBytes);
  const { lines, elements } = outlineOf(text);
  const markers = elements.flatMap((element) => markersIn(element, lines));
  return markers.flatMap((marker, i) => {
    if (OPENER.test(marker.text)) return [blockOf(marker, markers.at(i + 1), lines)];
    if (i > 0 && OPENER.test(markers[i - 1].text)) return [];
    const fault =
      "This end marker has no start. A block starts with <!-- waitline on a line of its own.";
    return [{ ...blockOf(marker, undefined, lines), fault }];
  });
}

function markersIn({ type, first, depth, content }: Element, lines: readonly Line[]): Marker[] {
  if (type !== "html_block" || !mayHoldBlock(content)) return [];
  const contentLines = content.split("\n");
  const markers: Marker[] = [];
  let row = 0;
  let rowStart = 0;
  for (const { 0: text, index } of content.matchAll(COMMENT_OR_RAW_TEXT)) {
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
      depth,
      margins,
      first: first + row,
      last: first + row + parts.length - 1,
      start: lines[first + row].start + margins[0],
      end: lastLine.start + endColumn,
      fault: placementFault(text, before, lastLine.text.slice(endColumn)),
    });
  }
  return markers;
}

function placementFault(text: string, before: string, after: string): string | undefined {
  if (!text.endsWith("-->")) {
    return "This comment does not end. Close it with -->, indent its lines alike, and put a blank line before it.";
  }
  if (!/^ {0,3}$/.test(before)) {
    return "A marker must start its line, with an indent of at most 3 spaces.";
  }
  if (OPENER.test(text) && after.trim() !== "") {
    return 'Text follows the comment\'s -->. Move it, or inside a value write "--\\x3e" in double quotes.';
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
    inputs: "\n".repeat(skipped) + opener.text.slice(head.length).replace(/-->$/, ""),
    margins: opener.margins.map((margin, i) => margin + (i === skipped ? headLines[i].length : 0)),
    comment: { start: opener.start, end: opener.end },
    body: { start: bodyStart, end: closer ? lines[closer.first].start : bodyStart },
    indent: continuationOf(lines[opener.first].text.slice(0, opener.margins[0])),
    ending,
    fault: opener.fault ?? pairingFault(opener, closer),
  };
}

function pairingFault(opener: Marker, closer: Marker | undefined): string | undefined {
  if (!closer) return "This block has no end marker. Add <!-- /waitline --> after its table.";
  if (closer.depth === opener.depth) return closer.fault;
  return "This block's two markers are not in the same list item or quote. Indent them alike.";
}

/** Moves a problem from a block's inputs to its place in the document. */
export function placeInDocument(block: Block, problem: Problem): Problem {
  const { line, column = 1 } = problem;
  if (line === undefined) {
    const length = "<!-- waitline ".length + block.report.length;
    return { ...problem, line: block.line, column: block.indent.length + 1, length };
  }
  return {
    ...problem,
    line: block.line + line - 1,
    column: column + (block.margins.at(line - 1) ?? 0),
  };
}
