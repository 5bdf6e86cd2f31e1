import type { MethodName } from "../../engine/paper/methods";

/** The paper's measure of performance for one pair of values: digits of agreement, at most 16. */
export function digitsOfAgreement(a: number, b: number): number {
  if (a === b) return 16;
  if (!(a > 0 && b > 0)) return 0;
  return Math.min(Math.max(-Math.log10(Math.abs(Math.log1p((a - b) / b))), 0), 16);
}

/** The digits of `direct` that the reference values vouch for. */
const TRUSTED_DIGITS = 12;

/** The digits that a chart's tooltip prints. */
export const CHART_DIGITS = 4;

/** Compares a method's values with those of `direct`, and says where it prints wrong digits. */
export interface CrossCheck {
  compare(value: number, direct: number, place: () => string): void;
  /** A sentence if some values were short of digits, and otherwise none. */
  faults(): string[];
  /** A sentence if another method than `direct` passed, and otherwise none. */
  assurances(): string[];
}

export function crossCheck(method: MethodName, printedDigits: number): CrossCheck {
  const wanted = Math.min(printedDigits, TRUSTED_DIGITS);
  let faults = 0;
  let largest = { direct: 0, place: "" };
  let worst = { digits: wanted, place: "" };
  return {
    compare(value, direct, place) {
      const digits = digitsOfAgreement(value, direct);
      if (digits >= wanted || Math.max(value, direct) < 1e-300) return;
      faults++;
      if (direct >= largest.direct) largest = { direct, place: place() };
      if (digits < worst.digits) worst = { digits, place: place() };
    },
    faults() {
      if (faults === 0) return [];
      return [
        `The ${method} method has fewer than ${wanted} right digits in ${faults} of these values. ` +
          `The largest is at ${largest.place}, and the worst has ${Math.floor(worst.digits)} at ` +
          `${worst.place}. Use the direct method for them.`,
      ];
    },
    assurances() {
      if (faults > 0 || method === "direct") return [];
      return [`The ${method} method agrees with direct to ${wanted} digits here.`];
    },
  };
}
