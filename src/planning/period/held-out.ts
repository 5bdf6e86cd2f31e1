import { range } from "d3-array";
import type { Duty, Interval } from "../../engine/period";
import { BATCHES, type Estimate } from "../../engine/simulation/batch-means";
import { drawCounted } from "../../engine/simulation/period/counted";
import { runByDay } from "../../engine/simulation/period/run";
import type { Attainment } from "../targets";
import { attainedBy, shareOfDaysMet } from "./judge";

/** How a roster does on days that really happened. */
export interface RealDaysResult {
  /** What each target achieved, over all those days together. */
  readonly attained: readonly Attainment[];
  readonly daysMet: Estimate;
}

/** Serves each interval's real count, placed at random within it. */
export function tryOnRealDays(
  intervals: readonly Interval[],
  duty: Duty,
  seed: number,
): RealDaysResult {
  const run = runByDay(intervals, drawCounted(intervals, seed), duty, BATCHES);
  const met = run.ledgers.map((ledger) => ledger.outcome(range(run.days)));
  return { attained: attainedBy(intervals[0], met), daysMet: shareOfDaysMet(intervals[0], run) };
}
