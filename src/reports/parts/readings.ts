// How a report takes a number from a solution, so that a simulated one keeps its margin and one
// that the solver cannot vouch for is left out.

import type { Resolved } from "../../engine/distributions";
import { readNumber, type Solution } from "../../engine/solution";
import type { Kind, Quantity } from "../../sentence";
import { CHART_DIGITS } from "./cross-check";
import { knownDigits, readWithError, withError } from "./known-digits";
import type { Cell } from "./table";

export type Read = (solution: Solution) => number;

export function reading(solution: Solution, kind: Kind, read: Read, leastMargin = 0): Quantity {
  let error = 0;
  const { value, margin } = readNumber(solution, (each) => {
    const found = readWithError(each, read);
    error = found.error;
    return found.value;
  });
  return margin === undefined
    ? withError({ kind, value }, error)
    : { kind, value, margin: Math.max(margin, leastMargin) };
}

/** Null for a number that does not exist, or that a run saw too little of. */
export function cellOf(quantity: Quantity): Quantity | null {
  return Number.isFinite(quantity.value + (quantity.margin ?? 0)) ? quantity : null;
}

/** A chance, or null if it is too small for the solver. */
export function chanceCell(solution: Solution, { resolution }: Resolved, read: Read): Cell {
  const chance = reading(solution, "probability", read, resolution);
  return chance.value >= resolution ? cellOf(chance) : null;
}

/** The same, for a chance that is exact and already worked out. */
export function exactCell({ resolution, error }: Resolved, value: number): Cell {
  if (!(value >= resolution)) return null;
  return error ? withError({ kind: "probability", value }, error) : value;
}

/** Null for a number of which not one digit is known. */
export function knownCell(quantity: Quantity): Quantity | null {
  return knownDigits(quantity) > 0 ? cellOf(quantity) : null;
}

/** A chance, or null if it is too small for a chart. */
export function resolved(distribution: Resolved, chance: number): number | null {
  return chance >= leastDrawn(distribution) ? chance : null;
}

/** The least chance that has all the digits which can be read off a chart. */
function leastDrawn({ resolution, error = 0 }: Resolved): number {
  return Math.max(resolution, Math.min(error * 10 ** CHART_DIGITS, 1e-3));
}

/** The point beyond which the chance `beyond` lies, or the farthest that the solver can see. */
export function reach(
  distribution: Resolved & { quantile(p: number): number },
  beyond: number,
): number {
  const least = Math.max(beyond, 2 * leastDrawn(distribution));
  return (least < 1 ? distribution.quantile(1 - least) : 0) || 0;
}
