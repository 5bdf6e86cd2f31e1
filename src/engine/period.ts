import { range } from "d3-array";
import { arrivalRate, type Workload } from "./pool";

/** A stretch of time with steady rates. A period is a list of them, in order. */
export interface Interval extends Workload {
  readonly seconds: number;
  /** Whether it starts as the one before ends. The one before the first is the last. */
  readonly follows: boolean;
}

export function arrivalsIn({ levels, seconds }: Interval): number {
  return seconds * levels.reduce((sum, level) => sum + arrivalRate(level), 0);
}

/** Whether the pool never closes. */
export function wraps(intervals: readonly Interval[]): boolean {
  return intervals.every(({ follows }) => follows);
}

/** The indices of the intervals from each opening to the next closing, or all if there is none. */
export function stretchesOf(intervals: readonly Interval[]): number[][] {
  const count = intervals.length;
  const openings = range(count).filter((i) => !intervals[i].follows);
  if (openings.length === 0) return [range(count)];
  return openings.map((from, nth) =>
    range(from, openings.at(nth + 1) ?? openings[0] + count).map((i) => i % count),
  );
}
