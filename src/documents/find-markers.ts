import { checkLimit } from "../limits";
import { reports } from "../reports";
import { DELIMITERS, endMarker, MARKERS, type Syntax } from "./marker";
import { outlinesOf, type Element, type Line } from "./outline";

/** A comment that opens or closes a block, or that was meant to. */
export interface Marker {
  readonly start: number;
  readonly end: number;
  readonly opens: boolean;
  readonly syntax: Syntax;
  readonly report: string;
  readonly inputs: string;
  /** For each line of `inputs`, how many characters stand before it in the document. */
  readonly margins: readonly number[];
  /** What stands before it on its first line. */
  readonly lead: string;
  readonly first: Line;
  readonly last: Line;
  readonly depth: number;
  readonly fault?: string;
}

const MOST_MARKERS = { most: 200_000, of: "markers of blocks in a document" };

const OPEN = String.raw`^(?:<!--+|\{ *\/\*+)\s*`;
const CLOSE = /(?:(?<!-)--+>|(?<!\*)\*+\/ *\})$/;
/** A comment whose first line goes on in words, with no key among them, is only about Waitline. */
const MERE_WORDS = String.raw`[ \t]+[a-z][^:\n]*(?:\n|$)`;
const OPENER = new RegExp(
  String.raw`${OPEN}waitline(?=\s)(?![ \t]+\w+${MERE_WORDS})[ \t]*(\w*)`,
  "i",
);
const CLOSER = new RegExp(String.raw`${OPEN}\/waitline\s*${CLOSE.source}`, "i");

const REPORT = `(?:${reports.map(({ info }) => info.name).join("|")})`;
/** What follows the name in a near miss: a report, or the comment's end. */
const NEAR_MISS = String.raw`s?(?:[\s:_=-]*(?:${REPORT}|end)\b(?!${MERE_WORDS})|\s*(?=[-–—]+ ?!?>|\*+\/))`;
const SAYS_END = /[/\\]\s*wait|end[\s_-]*wait|end$/i;

/** The text inside these is raw, so it is matched only to be passed over. */
export const RAW = String.raw`<(?<tag>pre|code|script|style|textarea)[\s>][^]*?(?:<\/\k<tag>>|$)`;
export const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)[^]*?(?<!`)\k<ticks>(?!`)|\\./.source;
const COMMENTS: Record<Syntax, string> = {
  html: String.raw`${RAW}|<!--[^]*?(?:-->|$)`,
  mdx: String.raw`\{ *\/\*[^]*?(?:\*\/(?: *\})?|$)`,
};

/** The markers of one syntax, in order. */
export function findMarkers(text: string, syntax: Syntax): Marker[] {
  const markers: Marker[] = [];
  // Where the next marker may be. What follows the last is not parsed.
  let next = -1;
  for (const { lines, elements, settled } of outlinesOf(text, syntax)) {
    for (const element of elements) {
      const isText = element.type === "html_block" || element.type === "inline";
      if (!isText || element.first >= settled || !MARKERS[syntax].test(element.content)) continue;
      for (const marker of markersIn(element, lines, syntax)) {
        checkLimit(markers.push(marker), MOST_MARKERS);
      }
    }
    const unread = lines.at(settled)?.start ?? text.length;
    if (next < unread) next = unread + text.slice(unread).search(MARKERS[syntax]);
    if (next < unread) break;
  }
  return markers;
}

function* markersIn(
  { type, first, depth, content }: Element,
  lines: readonly Line[],
  syntax: Syntax,
): Generator<Marker> {
  const isInline = type === "inline";
  const loose = MARKERS[syntax].source + NEAR_MISS;
  const nearMiss = new RegExp(`^${loose}`, "i");
  const others = isInline ? `${RAW}|${CODE_SPAN}` : COMMENTS[syntax];
  const contentLines = content.split("\n");
  let row = 0;
  let rowStart = 0;
  for (const { 0: text, index } of content.matchAll(new RegExp(`${others}|${loose}`, "gi"))) {
    const opener = isInline ? null : OPENER.exec(text);
    const isExact = opener !== null || (!isInline && CLOSER.test(text));
    const near = nearMiss.exec(content.slice(index))?.[0];
    if (!isExact && near === undefined) continue;

    while (rowStart + contentLines[row].length < index) rowStart += contentLines[row++].length + 1;
    const parts = text.trimEnd().split("\n");
    const own = lines.slice(first + row, first + row + parts.length);
    const before = contentLines[row].slice(0, index - rowStart);
    const margins = own.map(
      (line, i) => line.text.length - contentLines[row + i].length + (i ? 0 : before.length),
    );
    const last = own[own.length - 1];
    const endColumn = margins[parts.length - 1] + parts[parts.length - 1].length;

    const [head = "", report = ""] = opener ?? [];
    const headLines = head.split("\n");
    const skipped = headLines.length - 1;
    yield {
      start: own[0].start + margins[0],
      end: last.start + endColumn,
      opens: isExact ? opener !== null : !SAYS_END.test(near ?? ""),
      syntax,
      report,
      inputs: "\n".repeat(skipped) + text.slice(head.length).replace(CLOSE, ""),
      margins: margins.map((margin, i) => margin + (i === skipped ? headLines[i].length : 0)),
      lead: own[0].text.slice(0, margins[0]),
      first: own[0],
      last,
      depth,
      fault: isExact
        ? placementFault(text, syntax, before, last.text.slice(endColumn))
        : `A marker is misspelt, or does not start its line. A block starts with ${DELIMITERS[syntax].open} waitline and a report's name, and ends with ${endMarker(syntax)}.`,
    };
  }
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
