// The servers on duty in an interval that has several rows, such as one for each level.

import { sum } from "d3-array";
import type { Entry } from "./types";

/** Whether an interval's rows repeat the pool's number, or each give a part. One holds for a file. */
export interface RosterRows {
  readonly kind: "repeated" | "parts";
  /** Where the rows differ, if they do so seldom that it may be a slip. */
  readonly oddLine: number | undefined;
}

/** Rows that differ in a smaller share of the intervals may have been meant to repeat. */
const SELDOM = 0.1;

/** Parts may be equal by chance, but repeats never differ. Undefined if no interval has two numbers. */
export function rosterRowsOf(intervals: readonly (readonly Entry[])[]): RosterRows | undefined {
  const shared = intervals.map(staffedRows).filter((rows) => rows.length > 1);
  if (shared.length === 0) return undefined;
  const unequal = shared.filter((rows) => rows.some(({ onDuty }) => onDuty !== rows[0].onDuty));
  return {
    kind: unequal.length > 0 ? "parts" : "repeated",
    oddLine: unequal.length < SELDOM * shared.length ? unequal.at(0)?.[0].line : undefined,
  };
}

/** `NaN` if no row gives a number. */
export function countOnDuty(entries: readonly Entry[], reading: RosterRows | undefined): number {
  const numbers = staffedRows(entries).map(({ onDuty }) => onDuty);
  return numbers.length > 1 && reading?.kind === "parts" ? sum(numbers) : (numbers.at(0) ?? NaN);
}

/** A row with a column for each level has several entries, and one number on duty. */
function staffedRows(entries: readonly Entry[]): Entry[] {
  const staffed = entries.filter(({ onDuty }) => onDuty >= 0);
  return [...new Map(staffed.map((entry) => [entry.row, entry])).values()];
}
