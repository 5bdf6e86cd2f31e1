import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import type { Typed } from "../types";

// Each reader's message completes a sentence that starts with the field's name and its value.

/** A number, with any grouping of thousands, a decimal point or comma, and an exponent. */
export const NUMBER = String.raw`[+-]?(?:\d{1,3}(?:[ '’_]\d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d+)*\.?(?:e[+-]?\d+)?`;

/** Lower case, with one plain space for any white space. */
export function tidy(value: Typed): string {
  if (typeof value === "number" && !Number.isFinite(value)) refuse("must be a finite number.");
  return String(value).replace(/\s+/g, " ").replaceAll("−", "-").trim().toLowerCase();
}

/** Reads a match of NUMBER. `whole` is the value that holds it, which a message may quote. */
export function readDigits(digits: string, whole: string, exponentShift = 0): number {
  if (/^\+?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const decimal = digits.replace(",", ".").replace(/\.?0+$/, "");
    const [large, small] = [digits.replace(",", ""), decimal].map((n) => whole.replace(digits, n));
    refuse(`could mean ${large} or ${small}. Write one of those.`);
  }
  const [mantissa, exponent = "0"] = withPoint(digits.replace(/[ '’_]/g, "")).split("e");
  // Shifting the exponent in the text rounds once, so that 99.9% is exactly 0.999.
  const number = Number(`${mantissa}e${Number(exponent) + exponentShift}`);
  if (Number.isNaN(number)) refuse("is not a number. Write it like 1200.5.");
  if (number < 0) refuse("cannot be negative.");
  if (number > LARGEST) refuse(`is past the limit of ${LARGEST.toExponential()}.`);
  return Math.abs(number);
}

/** With inputs this size or less, no product or square of them overflows. */
export const LARGEST = 1e15;

function withPoint(digits: string): string {
  if (/^[+-]?\d{1,3}(,\d{3})+(?:\.\d+|,\d{3})$/.test(digits)) return digits.replaceAll(",", "");
  if (/^[+-]?\d{1,3}(\.\d{3})+(?:,\d+|\.\d{3})$/.test(digits)) {
    return digits.replaceAll(".", "").replace(",", ".");
  }
  return digits.replace(",", ".");
}

const PLAIN = new RegExp(`^${NUMBER}$`);
const PERCENT = new RegExp(`^(${NUMBER}) ?(?:%|percent|per cent)$`);

/** The number, if the text is nothing but a number. */
export function readBare(text: string): number | undefined {
  return PLAIN.test(text) ? readDigits(text, text) : undefined;
}

/** A number that is not negative, or a percentage. */
export function readNumber(value: Typed): number {
  const text = tidy(value);
  const percent = PERCENT.exec(text);
  if (percent) return readDigits(percent[1], text, -2);
  return readBare(text) ?? refuse("is not a number. Write it like 0.9 or 90%.");
}

export function readShare(value: Typed): number {
  const share = readNumber(value);
  return share <= 1 ? share : refuse("must be from 0 to 1, or a percentage such as 90%.");
}

export function readWhole(value: Typed, least: number): number {
  const text = tidy(value);
  if (/^[1-9]\d{0,2}\.000$/.test(text)) {
    refuse(`could mean ${text.replace(".", "")} or ${parseInt(text)}. Write one of those.`);
  }
  // In a whole number, a comma before three digits can only group them.
  const number = readBare(text.replace(/^([1-9]\d{0,2}),(\d{3})$/, "$1$2"));
  if (number !== undefined && Number.isInteger(number) && number >= least) return number;
  return refuse(`must be a whole number, ${least} or more.`);
}

export function readServers(value: Typed): number {
  const servers = readWhole(
    typeof value === "string" ? value.replace(UNIT_OF_SERVERS, "") : value,
    1,
  );
  checkLimit(servers, limits.servers);
  return servers;
}

const UNIT_OF_SERVERS = /\s(?:server|agent|runner|worker|bed)s?\s*$/i;
