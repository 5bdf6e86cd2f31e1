import type { Syntax } from "./marker";
import { parsers } from "./parsers";

export interface Line {
  readonly start: number;
  readonly text: string;
  /** The line end, which the last line lacks. */
  readonly ending: string;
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

export interface Outline {
  readonly lines: readonly Line[];
  readonly elements: readonly Element[];
}

export const unescapeMarkdown = (text: string): string => parsers.html.utils.unescapeAll(text);

export function outlineOf(text: string, syntax: Syntax): Outline {
  const lines = splitLines(text);
  const skipped = frontMatterLength(lines);
  const body = text.slice(lines.at(skipped)?.start ?? text.length);
  const elements = parsers[syntax]
    .parse(body, {})
    .flatMap(({ type, map, level, content }) =>
      map ? [{ type, first: skipped + map[0], end: skipped + map[1], depth: level, content }] : [],
    );
  const frontMatter = { type: "front_matter", first: 0, end: skipped, depth: 0, content: "" };
  return { lines, elements: [frontMatter, ...elements] };
}

function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  let start = text.startsWith("\uFEFF") ? 1 : 0;
  for (const { 0: ending, index } of text.matchAll(/\r\n|\r|\n/g)) {
    lines.push({ start, text: text.slice(start, index), ending });
    start = index + ending.length;
  }
  lines.push({ start, text: text.slice(start), ending: "" });
  return lines;
}

function frontMatterLength(lines: readonly Line[]): number {
  const fence = lines[0].text.trimEnd();
  if (fence !== "---" && fence !== "+++") return 0;
  return 1 + lines.findIndex(({ text }, i) => i > 0 && [fence, "..."].includes(text.trimEnd()));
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
