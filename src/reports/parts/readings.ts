// How a report takes a number from a solution, so that a simulated one keeps its margin and one
// that the solver cannot vouch for is left out.

import type { Resolved } from "../../engine/distributions";
import { readNumber, type Solution } from "../../engine/solution";
import type { Kind, Quantity } from "../../sentence";
import type { Cell } from "./table";

export type Read = (solution: Solution) => number;

export function reading(solution: Solution, kind: Kind, read: Read, leastMargin = 0): Quantity {
  const { value, margin } = readNumber(solution, read);
  return margin === undefined
    ? { kind, value }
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

/** The same, for a chart. */
export function resolved({ resolution }: Resolved, chance: number): number | null {
  return chance >= resolution ? chance : null;
}

/** The point beyond which the chance `beyond` lies, or the farthest that the solver can see. */
export function reach(
  distribution: Resolved & { quantile(p: number): number },
  beyond: number,
): number {
  const least = Math.max(beyond, 2 * distribution.resolution);
  return (least < 1 ? distribution.quantile(1 - least) : 0) || 0;
}
