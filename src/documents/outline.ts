import { checkLimit } from "../limits";
import { mayHoldBlock, type Syntax } from "./marker";
import { parsers } from "./parsers";

export interface Line {
  /** Its place in the document, from 0. */
  readonly row: number;
  readonly start: number;
  readonly text: string;
  /** The line end, which the last line lacks. */
  readonly ending: string;
  readonly isFrontMatter?: boolean;
}

/** A block-level element, on the lines from `first` up to but not including `end`. */
export interface Element {
  readonly type: string;
  readonly first: number;
  readonly end: number;
  /** How many quotes and lists it is in. */
  readonly depth: number;
  /** Its text, less the marks of those quotes and lists. */
  readonly content: string;
}

/** A part of a document. Its elements count lines within the part. */
export interface Outline {
  readonly lines: readonly Line[];
  readonly elements: readonly Element[];
  /** Elements that start before this line are whole, or only hold others. The next part has the rest. */
  readonly settled: number;
}

const PART_CHARACTERS = 1 << 15;
const HOLDS_OTHERS = /^(blockquote|list_item|bullet_list|ordered_list|admonition|indented)_open$/;
const HTML_LINES = {
  most: 200_000,
  of: "lines of unbroken HTML round a block",
  advice: "Put a blank line before the block, and one after it.",
};

export const unescapeMarkdown = (text: string): string => parsers.html.utils.unescapeAll(text);

/**
 * The parser takes hundreds of bytes for each line and element, so it is given a document a part at
 * a time. Each part starts with the lines that reopen whatever the last one left open.
 */
export function* outlinesOf(
  text: string,
  syntax: Syntax,
  size = PART_CHARACTERS,
): Generator<Outline> {
  const skipped = frontMatterLength(text);
  let lines: Line[] = [];
  let room = size;
  for (const line of linesIn(text)) {
    lines.push(line.row < skipped ? asFence(line, skipped) : line);
    room -= line.text.length + 1;
    if (room > 0 || line.ending === "") continue;
    const elements = parse(lines, syntax);
    const { settled, carried } = leftOpen(lines, elements, size);
    yield { lines, elements, settled };
    lines = carried;
    room = carried.reduce((sum, each) => sum + each.text.length, size);
  }
  yield { lines, elements: parse(lines, syntax), settled: lines.length };
}

/** The part of a document that holds an offset. */
export function outlineAt(text: string, syntax: Syntax, offset: number): Outline {
  for (const outline of outlinesOf(text, syntax)) {
    if (offset < (outline.lines.at(outline.settled)?.start ?? Infinity)) return outline;
  }
  throw new RangeError(`No part holds the offset ${offset}.`);
}

function parse(lines: readonly Line[], syntax: Syntax): Element[] {
  return parsers[syntax]
    .parse(lines.map(({ text, ending }) => (ending ? `${text}\n` : text)).join(""), {})
    .flatMap(({ type, map, level, content }) =>
      map ? [{ type, first: map[0], end: map[1], depth: level, content }] : [],
    );
}

/** Where a part's last element starts, and the lines that carry it and those round it to the next. */
function leftOpen(
  lines: readonly Line[],
  elements: readonly Element[],
  size: number,
): { settled: number; carried: Line[] } {
  const open = elements.filter(({ end }) => end >= lines.length);
  const leaf = open.find(({ type }) => !HOLDS_OTHERS.test(type));
  const settled = leaf?.first ?? lines.length - 1;
  const around = open.filter(({ type, first }) => first < settled && !type.endsWith("list_open"));
  // Of those that start on one line, the innermost reopens them all.
  const openers = around.flatMap(({ type, first }, i) => {
    if (first === around.at(i + 1)?.first) return [];
    if (type === "admonition_open") return lines[first];
    const isMarkedHere = (outer: Element): boolean =>
      outer.type === "blockquote_open" ||
      (outer.type === "list_item_open" && outer.first === first);
    return emptied(lines[first], around.slice(0, i + 1).filter(isMarkedHere).length);
  });

  const rest = lines.slice(settled);
  const isLong = rest.length > 4 && lines[lines.length - 1].start - rest[0].start > size;
  const isNeeded = leaf?.type === "html_block" && mayHoldBlock(leaf.content);
  if (isNeeded) checkLimit(rest.length, HTML_LINES);
  // A long element's first and last lines are enough to tell how it goes on.
  const kept = isLong && !isNeeded ? rest.toSpliced(2, rest.length - 4) : rest;
  return { settled, carried: [...openers, ...kept] };
}

/** A line's first marks of quotes and lists, round an empty heading, which nothing can continue. */
function emptied(line: Line, marks: number): Line {
  const start = new RegExp(String.raw`^(?:[ \t]*(?:\d+[.)]|\S)){${marks}}[ \t]*`);
  const lead = start.exec(line.text)?.[0] ?? "";
  return { ...line, text: lead === line.text ? `${lead.trimEnd()} #` : `${lead}#` };
}

function* linesIn(text: string): Generator<Line> {
  let start = text.startsWith("\uFEFF") ? 1 : 0;
  let row = 0;
  for (const { 0: ending, index } of text.matchAll(/\r\n|\r|\n/g)) {
    yield { row: row++, start, text: text.slice(start, index), ending };
    start = index + ending.length;
  }
  yield { row, start, text: text.slice(start), ending: "" };
}

function frontMatterLength(text: string): number {
  const fence = /^\uFEFF?(---|\+\+\+)[ \t]*[\r\n]/.exec(text)?.[1];
  if (fence === undefined) return 0;
  for (const { row, text: line } of linesIn(text)) {
    if (row > 0 && [fence, "..."].includes(line.trimEnd())) return row + 1;
  }
  return 0;
}

/** Front matter is parsed as an empty code fence. */
function asFence(line: Line, length: number): Line {
  const text = line.row === 0 || line.row === length - 1 ? "~~~" : "";
  return { ...line, text: text.padEnd(line.text.length), isFrontMatter: true };
}

/** What continues the quotes and lists that `lead` opens: list marks turn into spaces. */
export function continuationOf(lead: string): string {
  return lead.replace(/[^\s>]/g, " ");
}

/** Lines of text, each behind `indent` and ended by `ending`. */
export function indented(text: string, indent: string, ending: string): string {
  return text
    .split("\n")
    .map((line) => (line === "" ? indent.trimEnd() : indent + line) + ending)
    .join("");
}
