import { refuse } from "../../errors";
import type { Phrase } from "./phrase";

/** With inputs this size or less, no product or square of them overflows. */
export const LARGEST = 1e15;

/** Takes a number in digits, with its sign. */
export function takeDigits(phrase: Phrase): string | undefined {
  const isSigned = ["+", "-"].includes(phrase.next()) && phrase.peek(1)?.joined === true;
  if (phrase.peek(isSigned ? 1 : 0)?.kind !== "number") return undefined;
  return isSigned ? phrase.skip() + phrase.skip() : phrase.skip();
}

/** Whether a comma could be a decimal comma, or could group thousands. */
export function hasDoubtfulComma(digits: string): boolean {
  return /^\+?[1-9]\d{0,2},\d{3}$/.test(digits);
}

/** Nobody writes 20 calls or 20 seconds as 20,000. */
export function withRoundThousands(digits: string): string {
  return hasDoubtfulComma(digits) ? digits.replace(",000", "000") : digits;
}

/** The value of `digits`, times a power of ten. A message may quote the phrase that holds them. */
export function valueOfDigits(digits: string, { text }: Phrase, exponentShift = 0): number {
  if (hasDoubtfulComma(digits)) {
    const decimal = digits.replace(",", ".").replace(/\.?0+$/, "");
    const [large, small] = [digits.replace(",", ""), decimal].map((n) => text.replace(digits, n));
    refuse(`could mean ${large} or ${small}. Write one of those.`);
  }
  const [mantissa, exponent = "0"] = withPoint(digits.replace(/[ '’_]/g, "")).split("e");
  // Shifting the exponent in the text rounds once, so that 99.9% is exactly 0.999.
  const number = Number(`${mantissa}e${Number(exponent) + exponentShift}`);
  if (Number.isNaN(number)) refuse("is not a number. Write it like 1200.5.");
  if (number < 0) refuse("cannot be negative.");
  return withinLimit(Math.abs(number));
}

export function withinLimit(number: number): number {
  return number <= LARGEST ? number : refuse(`is past the limit of ${LARGEST.toExponential()}.`);
}

const COMMA_GROUPS = /^[+-]?\d{1,3}(,\d{3})+(?:\.\d+|,\d{3})$/;
const INDIAN_GROUPS = /^\d{1,2}(,\d\d)+,\d{3}$/;
const POINT_GROUPS = /^[+-]?\d{1,3}(\.\d{3})+(?:,\d+|\.\d{3})$/;

function withPoint(digits: string): string {
  if (COMMA_GROUPS.test(digits) || INDIAN_GROUPS.test(digits)) return digits.replaceAll(",", "");
  return (POINT_GROUPS.test(digits) ? digits.replaceAll(".", "") : digits).replace(",", ".");
}
