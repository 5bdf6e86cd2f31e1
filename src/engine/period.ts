import { range, sum } from "d3-array";
import { arrivalRate, type Workload } from "./pool";

/** A stretch of time with steady rates. A period is a list of them, in order. */
export interface Interval extends Workload {
  readonly seconds: number;
  /** Whether it starts as the one before ends. The one before the first is the last. */
  readonly follows: boolean;
  /** Which of the period's days it is in, from 0. */
  readonly day: number;
}

/** The servers on duty in each interval: one number, or one for each of its equal parts. */
export type Duty = readonly (number | readonly number[])[];

/** How one day departs from the forecast, as factors on the intervals of that day. */
export interface DayShape {
  /** The factor on the whole day's arrivals. */
  readonly size: number;
  arrivals(interval: number, level: number): number;
  service(interval: number): number;
}

/** For each day of a period, the shapes that it may take, which are all equally likely. */
export type Variation = readonly (readonly DayShape[])[];

/** After closing, the last shift starts those still waiting for this many seconds. */
export const AFTER_CLOSING = 3600;

export function daysIn(intervals: readonly Interval[]): number {
  return intervals[intervals.length - 1].day + 1;
}

export function partsOf(onDuty: Duty[number]): readonly number[] {
  return typeof onDuty === "number" ? [onDuty] : onDuty;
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

/** The factor on an interval's work, on a day of some shape. */
export function busyness(intervals: readonly Interval[], index: number, shape: DayShape): number {
  const { levels } = intervals[index];
  const work = sum(levels, ({ offered }, k) => offered * shape.arrivals(index, k));
  return (work * shape.service(index)) / sum(levels, ({ offered }) => offered) || 0;
}
