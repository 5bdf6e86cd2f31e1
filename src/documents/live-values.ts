// A live value is one number in a sentence: <span data-waitline="from: …, measure: …">49.9%</span>.

import { checkLimit } from "../limits";
import type { Span } from "./blocks";
import { CODE_SPAN, RAW } from "./find-markers";
import { LIVE_VALUE, MARKERS } from "./marker";
import { outlinesOf, unescapeMarkdown, type Line } from "./outline";

export interface LiveValue extends Span {
  /** From 1. */
  readonly line: number;
  readonly column: number;
  /** What its attribute says. */
  readonly inputs: string;
  /** Its text, between the tags. */
  readonly body: Span;
  /** Why it cannot be read or rewritten. */
  readonly fault?: string;
}

const MOST_VALUES = { most: 100_000, of: "live values in a document" };
/** No value that Waitline writes is longer. */
const MOST_CHARACTERS = 60;

const ATTRIBUTES = String.raw`(?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|\{[^<>]*\}|[^\s"'<>]+))?)*?`;
const OPENER = String.raw`<span${ATTRIBUTES}[\s>]+data-waitline\s*=\s*(?<inputs>"[^"]*"|'[^']*')${ATTRIBUTES}\s*>`;
const PASSED_OVER = String.raw`${RAW}|<!--[^]*?(?:-->|$)|\{ *\/\*[^]*?\*\/ *\}`;
const FOUND = String.raw`(?<opener>${OPENER})|(?<nearMiss><\w+\s[^<>]*?data-waitline)`;
const IN_TEXT = new RegExp(`${PASSED_OVER}|${CODE_SPAN}|${FOUND}`, "gi");
const IN_HTML = new RegExp(`${PASSED_OVER}|${FOUND}`, "gi");

/** MDX has no indented code. It shows itself by a comment, an import or a component. */
const IS_MDX = /^(?:import\s.*\sfrom\s|export\s+const\s|[ \t]*<[A-Z][a-z]\w*[\s>])/m;

/** A document's live values in order, less those in code, comments and front matter. */
export function findLiveValues(text: string): LiveValue[] {
  if (!LIVE_VALUE.test(text)) return [];
  const syntax = MARKERS.mdx.test(text) || IS_MDX.test(text) ? "mdx" : "html";
  const values: LiveValue[] = [];
  let read = 0;
  for (const { lines, elements, settled } of outlinesOf(text, syntax)) {
    for (const { type, first, end } of elements) {
      const isText = ["inline", "html_block", "table_open", "tag"].includes(type);
      if (!isText || first >= settled || lines[first].start < read) continue;
      const last = lines[Math.min(end, lines.length) - 1];
      read = last.start + last.text.length;
      for (const value of valuesIn(text.slice(lines[first].start, read), lines[first], type)) {
        checkLimit(values.push(value), MOST_VALUES);
      }
    }
  }
  return values;
}

function* valuesIn(source: string, first: Line, type: string): Generator<LiveValue> {
  if (!LIVE_VALUE.test(source)) return;
  // A code span ends with its row of a table.
  const pieces = type === "table_open" ? source.split(/(?<=\n)/) : [source];
  let [offset, line, lineStart, counted] = [0, first.row + 1, 0, 0];
  for (const piece of pieces) {
    for (const { groups = {}, index } of piece.matchAll(
      type === "html_block" ? IN_HTML : IN_TEXT,
    )) {
      const { opener, inputs, nearMiss } = groups as Partial<Record<string, string>>;
      if (opener === undefined && nearMiss === undefined) continue;
      for (; counted < offset + index; counted++) {
        if (source[counted] === "\n") [line, lineStart] = [line + 1, counted + 1];
      }
      const tagEnd = index + (opener ?? nearMiss ?? "").length;
      const closed = /^([^]*?)<\/span\s*>/i.exec(piece.slice(tagEnd, tagEnd + 4 * MOST_CHARACTERS));
      const fault = opener === undefined ? MISSPELT : textFault(closed?.[1]);
      const [whole = "", inner = ""] = fault ? [] : (closed ?? []);
      const at = first.start + offset;
      yield {
        start: at + index,
        end: at + tagEnd + whole.length,
        line,
        column: counted - lineStart + 1,
        inputs: asPlainText(inputs?.slice(1, -1).replace(/\\(?!\|)/g, "\\\\") ?? ""),
        body: { start: at + tagEnd, end: at + tagEnd + inner.length },
        fault,
      };
    }
    offset += piece.length;
  }
}

const MISSPELT =
  'A live value is written as <span data-waitline="from: ./bank.waitline.yaml, measure: meanWait">…</span>.';

function textFault(inner: string | undefined): string | undefined {
  if (inner === undefined || /<span/i.test(inner)) {
    return "This live value has no end. Add </span> after its number.";
  }
  return /(?<!\\)[<*`[]/.test(inner) || asPlainText(inner).length > MOST_CHARACTERS
    ? "This live value holds more than a number, so it is left as it is. Move your words and formatting outside the span."
    : undefined;
}

/** As a reader sees it, on one line, even if it is wrapped inside a quote. */
export function asPlainText(markdown: string): string {
  return unescapeMarkdown(markdown.replace(/[\r\n][\s>]*/g, " "))
    .replace(/\s+/g, " ")
    .trim();
}

/** The opening tag's attribute is safe in a table's cell, in MDX and in a template. */
export function composeLiveValue(
  inputs: Readonly<Record<string, string | undefined>>,
  text: string,
): string {
  const entries = Object.entries(inputs).flatMap(([key, value]) =>
    value === undefined
      ? []
      : `${key}: ${/[,:']/.test(value) ? `'${value.replaceAll("'", "''")}'` : value}`,
  );
  return `<span data-waitline="${withEntities(entries.join(", "), /[&"<>|{}`]/g)}">${writeValue(text)}</span>`;
}

/** A backslash would show inside a block of HTML, so marks are written as entities. */
export function writeValue(text: string): string {
  return withEntities(text, /[&<>|{}`*_[\]$\\~]/g);
}

function withEntities(text: string, marks: RegExp): string {
  const named: Partial<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
  return text.replace(marks, (mark) => `&${named[mark] ?? `#${mark.charCodeAt(0)}`};`);
}
