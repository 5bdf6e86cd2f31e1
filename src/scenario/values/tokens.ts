import { refuse } from "../../errors";
import type { Typed } from "../types";

export interface Token {
  readonly kind: "iso" | "clock" | "number" | "word" | "sign";
  /** In lower case, and without the point of an abbreviation. */
  readonly text: string;
  /** As typed, since 2M is not 2m. */
  readonly written: string;
  /** Whether it follows the token before it with no space. */
  readonly joined: boolean;
  /** Whether a bracket opens before it, and whether one closes after it. */
  readonly opens: boolean;
  readonly closes: boolean;
}

const GROUPED = String.raw`\d{1,3}(?:[ '’_]\d{3})+(?!\d)`;
/** In "1h,5s" the comma parts two amounts, and in "within ,5 s" it is a decimal comma. */
const LEADING_POINT = String.raw`(?=\.\d)|(?<!\d ?\p{L}+|%)(?=,\d)`;
const DECIMALS = String.raw`(?:[.,]\d+)*(?:\.(?!\.))?`;
const EXPONENT = String.raw`(?:e[+-]?\d+)?`;
const LETTERS = String.raw`[\p{L}\p{M}]+`;
const NUMBER_WORD =
  "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]+t(?:een|y)";
const ISO_PART = String.raw`\d+(?:[.,]\d+)?`;

/** The first pattern that matches makes the token. */
const PATTERNS = (
  [
    ["iso", String.raw`p(?=t\d|\d+[dw](?:t|\b))(?:\d+[dw])?(?:t(?:${ISO_PART}[hms])+)?\b`],
    ["clock", String.raw`\d+(?::\d+)+(?:[.,]\d+)?`],
    // The space in "p95 200 ms" does not group thousands.
    ["number", String.raw`(?<=\bt?p)\d+${DECIMALS}`],
    ["number", String.raw`(?:${GROUPED}|\d+|${LEADING_POINT})${DECIMALS}${EXPONENT}`],
    // The k of "2 kHz" and "2krps" counts thousands.
    ["word", String.raw`k(?=(?:hz|[rqtc]p[smh])\b)`],
    // These stand alone in "half-hour" and "per-minute", where "walk-in" is one word.
    ["word", String.raw`(?:half|quarters?|per|an?|${NUMBER_WORD})(?=-\p{L})`],
    // The point of "3 min.20 s" ends an abbreviation.
    ["word", String.raw`(?<=\d\.? ?)(?:[smhdw]|min|sec|hr)s?\.(?=\d)`],
    ["word", String.raw`${LETTERS}(?:[-&'’]${LETTERS})*(?:\.(?![.\d]))?`],
    ["sign", String.raw`<=|>=|=<|\.{2,}|\+/?-|\S`],
  ] as const
).map(([kind, source]) => ({ kind, pattern: new RegExp(source, "iuy") }));

/** With one plain space for any white space. */
export function plain(value: Typed): string {
  if (typeof value === "number" && !Number.isFinite(value)) refuse("must be a finite number.");
  return String(value).replace(/\s+/g, " ").replaceAll("−", "-").trim();
}

/** A name or a title, on one line. */
export function readLabel(value: Typed): string {
  const label = String(value).replace(/\s+/g, " ").trim();
  return /[\p{Cc}\p{Cs}]/u.test(label) ? refuse("holds a control character. Remove it.") : label;
}

const BRACKET = /^[()[\]（）]$/;
const OPENING = /[([（] ?$/;
const CLOSING = /^ ?[)\]）]/;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const joined = at > 0 && text[at] !== " ";
    if (text[at] === " ") at++;
    const { kind, written } = matchAt(text, at);
    const opens = OPENING.test(text.slice(0, at));
    at += written.length;
    const closes = CLOSING.test(text.slice(at));
    // The hyphen of "30-minute" is as good as a space, and so are brackets and a full stop.
    const isHyphen = written === "-" && joined && /^\p{L}/u.test(text.slice(at));
    if (isHyphen || BRACKET.test(written)) continue;
    if (written === "." && at === text.length) continue;
    const lower = written.toLowerCase();
    const folded = kind === "word" ? lower.replace(".", "") : lower;
    tokens.push({ kind, written, joined, opens, closes, text: folded });
  }
  return tokens;
}

function matchAt(text: string, at: number): Pick<Token, "kind" | "written"> {
  for (const { kind, pattern } of PATTERNS) {
    pattern.lastIndex = at;
    const written = pattern.exec(text)?.[0];
    if (written) return { kind, written };
  }
  return { kind: "sign", written: text[at] };
}
