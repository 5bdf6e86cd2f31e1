// A caption ends in a seal of three checksums. The first two are of the caption and of the table,
// less their numbers, so that what a user adds to either is never mistaken for ours. The third, the
// stamp, ties the whole text to the inputs that it was written for, so that it can be known to be
// true once our wording has changed. The first release wrote no stamp. A fourth checksum follows
// where the result has named warnings, and is of their names.

import type { Request } from "../reports/report";
import { foldKey, isMapping } from "../scenario/fields";
import type { Syntax } from "./marker";

export interface Seal {
  readonly caption: string;
  readonly table: string;
  readonly stamp?: string;
  readonly warnings?: string;
}

/** As plain text: the caption, and then each row of the table. */
export type Cells = readonly (readonly string[])[];

/** What a cell may hold besides numbers and names. */
export const CELL_WORDS = ["e", "µs", "ms", "s", "min", "h", "d", "yes", "no", "unbounded"];
export const WORD = /[^\d\s.,%>+-]+/g;
export const NUMBER = /\d[\d.,]*(?:e[+-]\d+)?/g;

const SEAL =
  /(?:<!--|\{\/\* )([0-9a-z]{5})([0-9a-z]{5})([0-9a-z]{5})?([0-9a-z]{5})?(?:-->| \*\/\})$/;

const AMOUNT = String.raw`[≈<>+-]?${NUMBER.source}`;
const UNIT = String.raw` ?(?:%|(?:µs|ms|s|min|h|d)\b)`;
/** One value of a cell, such as "1 min 3 s", "48 ± 5 s", "0–0.2%" or "yes". */
const VALUE = new RegExp(
  String.raw`${AMOUNT}(?: ?[±–] ?${AMOUNT})?(?:${UNIT}(?: ${AMOUNT}${UNIT})?)?|\b(?:yes|no|unbounded)\b`,
  "g",
);

export function sealOf([[caption], ...rows]: Cells): Seal {
  const layout = rows.map((row) => row.join("|").replace(VALUE, "0")).join("\n");
  return {
    caption: checksum(caption.replace(NUMBER, "0").replaceAll(" ", "")),
    table: checksum(layout.replaceAll(" ", "")),
  };
}

/** A table's checksum in releases up to 0.3, which is blind to a row or a column of numbers. */
export function sealWords(rows: Cells): string {
  const words = rows.flat().join(" ").match(WORD) ?? [];
  return checksum(words.filter((word) => !CELL_WORDS.includes(word)).join(""));
}

/** `source` stands for what was read from a log or a forecast. */
export function stampOf(cells: Cells, { report, scenario, options }: Request, source = ""): string {
  const text = cells.flat().join("|").replaceAll(" ", "");
  return checksum(canonical([report, scenario, options]) + source + text);
}

export function sealWarnings(names: readonly string[]): string | undefined {
  return names.length > 0 ? checksum([...new Set(names)].sort().join()) : undefined;
}

export function writeSeal({ caption, table, stamp, warnings }: Seal, syntax: Syntax): string {
  const seal = [caption, table, stamp, warnings].join("");
  return syntax === "html" ? `<!--${seal}-->` : `{/* ${seal} */}`;
}

/** Parts a caption from its seal. */
export function readSeal(text: string): { rest: string; seal?: Seal } {
  const match = SEAL.exec(text);
  if (!match) return { rest: text };
  const [, caption, table, stamp, warnings] = match;
  return { rest: text.slice(0, match.index), seal: { caption, table, stamp, warnings } };
}

/** The same text for the same values, whatever the order and spelling of their keys. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isMapping(value)) return JSON.stringify(String(value));
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return `{${entries
    .map(([key, entry]) => foldKey(key) + canonical(entry))
    .sort()
    .join()}}`;
}

/** FNV-1a, in five characters. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return ((hash >>> 0) % 36 ** 5).toString(36).padStart(5, "0");
}
