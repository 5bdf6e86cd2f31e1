// A block's body ends in a seal, a short comment of checksums. docs/architecture.md says what each
// is for. Stored seals depend on how they are worked out, so that may not change.

import type { Request } from "../reports/report";
import { foldKey, isMapping } from "../scenario/fields";
import type { Syntax } from "./marker";

/** Checksums of a body less its numbers, by which what a user adds is told from what we wrote. */
export interface Shape {
  readonly prose: string;
  readonly table: string;
}

export interface Seal extends Shape {
  /** Ties the body, just as it was written, to its inputs and to what was read from a file. */
  readonly stamp: string;
  /** A checksum of each thing that it asserts. */
  readonly claims: readonly string[];
}

/** As plain text: all the prose, and then each row of the table. */
export type Cells = readonly (readonly string[])[];

const NUMBER = /\d[\d.,]*(?:e[+-]\d+)?/g;
const AMOUNT = String.raw`[≈<>+-]?${NUMBER.source}`;
const UNIT = String.raw` ?(?:%|(?:µs|ms|s|min|h|d)\b)`;
/** One value of a cell, such as "1 min 3 s", "48 ± 5 s", "0–0.2%" or "yes". */
const VALUE = new RegExp(
  String.raw`${AMOUNT}(?: ?[±–] ?${AMOUNT})?(?:${UNIT}(?: ${AMOUNT}${UNIT})?)?|\b(?:yes|no|unbounded)\b`,
  "g",
);

export function checksumShape([[prose], ...rows]: Cells): Shape {
  const layout = rows.map((row) => row.join("|").replace(VALUE, "0")).join("\n");
  return {
    prose: checksum(prose.replace(NUMBER, "0").replaceAll(" ", "")),
    table: checksum(layout.replaceAll(" ", "")),
  };
}

/** A checksum of a text, of the inputs that it is for, and of anything `more` that it depends on. */
export function stampOf(cells: Cells, { report, scenario, options }: Request, more = ""): string {
  const text = cells.flat().join("|").replaceAll(" ", "");
  // Naming a block for live values changes nothing that it says.
  const deciding = Object.entries(options).filter(([key]) => key !== "id");
  return checksum(canonical([report, scenario, Object.fromEntries(deciding)]) + more + text);
}

export function writeSeal({ prose, table, stamp, claims }: Seal, syntax: Syntax): string {
  const code = `${prose}${table}${stamp}.${claims.join("")}`;
  return syntax === "html" ? `<!--${code}-->` : `{/* ${code} */}`;
}

/** Parts prose from the code of its seal, of whichever release. That is empty if it has none. */
export function splitSeal(text: string): { prose: string; code: string } {
  const match = /(?:<!--|\{\/\* )((?:[0-9a-z]{5}){2,4}(?:\.\w*)?)(?:-->| \*\/\})$/.exec(text);
  return { prose: text.slice(0, match?.index), code: match?.[1] ?? "" };
}

export function parseSeal(code: string): Seal | undefined {
  const match = /^(\w{5})(\w{5})(\w{5})\.(\w*)$/.exec(code);
  if (!match) return undefined;
  const [, prose, table, stamp, claims] = match;
  return { prose, table, stamp, claims: claims.match(/.{1,3}/g) ?? [] };
}

/** The same text for the same values, whatever the order and spelling of their keys. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isMapping(value)) return JSON.stringify(String(value));
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return `{${entries
    .map(([key, entry]) => foldKey(key) + canonical(entry))
    .sort()
    .join()}}`;
}

export function checksum(text: string): string {
  return (fnv1a(text) % 36 ** 5).toString(36).padStart(5, "0");
}

const BASE_62 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** In three characters, since a seal may hold dozens. */
export function claimChecksum(text: string): string {
  const hash = fnv1a(text);
  return [2, 1, 0].map((place) => BASE_62[Math.floor(hash / 62 ** place) % 62]).join("");
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
