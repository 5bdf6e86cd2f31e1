import { STORED } from "../cell";
import type { Conventions } from "./conventions";

/** Gives a cell's value: `undefined` if it says that there is none, and `NaN` if it is unreadable. */
export type Reader = (cell: string) => number | undefined;

const NOTHING = new Set([
  "",
  "-",
  "--",
  "–",
  "—",
  "na",
  "n/a",
  "#n/a",
  "nan",
  "nat",
  "null",
  "(null)",
  "<na>",
  "nil",
  "none",
  "unknown",
  "\\n",
]);

export function isNothing(cell: string): boolean {
  return cell.length < 40 && NOTHING.has(cell.trim().toLowerCase());
}

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}(?<mark>[.,'’\s])(\d{2,3}\k<mark>)*\d{3}((?!\k<mark>)[.,]\d+)?$/;

export function readNumber(cell: string, conventions: Conventions): number | undefined {
  const whole = digitsOf(cell, 0, cell.length);
  if (whole >= 0 && cell.length > 0 && cell.length < 16) {
    conventions.sawWhole = true;
    if (cell.length === 3) conventions.sawHundreds = true;
    return whole;
  }
  if (cell.endsWith(STORED) && PLAIN.test(cell.slice(0, -1))) return Number(cell);
  const text = cell.normalize("NFKC").trim();
  if (text !== cell) return readNumber(text, conventions);
  const value = readMarked(text, conventions);
  return Number.isFinite(value) ? value : isNothing(text) ? undefined : NaN;
}

function readMarked(text: string, { decimal }: Conventions): number {
  const mark = text.includes(",") ? "comma" : "point";
  if (ONE_GROUP.test(text) && decimal.forDoubtful(text) !== mark) {
    return Number(text.replace(/[.,]/, ""));
  }
  if (PLAIN.test(text)) {
    if (!ONE_GROUP.test(text) && /[.,]/.test(text)) decimal.learn(mark);
    return Number(text.replace(",", "."));
  }
  const grouping = GROUPED.exec(text)?.groups?.mark;
  if (grouping === undefined) return NaN;
  if (/[.,]/.test(grouping)) decimal.learn(grouping === "," ? "point" : "comma");
  return Number(text.replaceAll(grouping, "").replace(",", "."));
}

/** The number that the characters from `start` to `end` spell, or `NaN` unless all are digits. */
export function digitsOf(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = 10 * value + digit;
  }
  return value;
}
