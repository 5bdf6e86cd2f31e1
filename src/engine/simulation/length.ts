// Whether a run is long enough for its margins to hold.

import { max, sum } from "d3-array";
import {
  arrivalRate,
  isImpatient,
  losesClients,
  totalOffered,
  type Level,
  type Pool,
  type Workload,
} from "../pool";
import type { LevelSolution } from "../solution";
import { BATCHES } from "./batch-means";

/** With fewer clients who wait, an interval is too narrow. */
export const FEWEST_WAITING = 200;

/**
 * The clients that a run needs for its batches to be nearly independent: each should last several
 * times as long as the queue takes to forget its past, in the heavy-traffic approximation.
 */
export function clientsNeeded(pool: Pool, solved: readonly LevelSolution[]): number {
  const { servers } = pool;
  const levels = pool.levels.filter((_, i) => solved[i].stable);
  const memory = (work: number): number =>
    work < servers ? 1 / (1 - Math.sqrt(work / servers)) ** 2 : Infinity;

  // Those who leave are forgotten within their patience, and the others as their own load allows.
  const patience =
    max(levels.filter(isImpatient), (level) => Math.min(level.patience, level.timeout)) ?? 0;
  const lastPatient = pool.levels.findLastIndex(
    (level, i) => solved[i].stable && !losesClients(level),
  );
  const carried = sum(
    pool.levels.slice(0, lastPatient + 1),
    ({ offered }, i) => offered * (1 - solved[i].abandoned - solved[i].blocked),
  );
  const leaving = Math.max(
    patience * sum(pool.levels, arrivalRate),
    // A limited queue wanders from end to end, or drifts there sooner in overload.
    Math.min(placesIn(pool) ** 2 / 2, 1 / (1 - Math.sqrt(totalOffered(levels) / servers)) ** 2),
    memory(Math.min(carried, servers * (1 - 1e-9))),
  );
  const forgetting = Math.min(
    memory(totalOffered(levels)),
    levels.some(losesClients) ? leaving : Infinity,
  );
  return 5 * BATCHES * variabilityOf(pool.levels) * (servers + forgetting);
}

/** The second moment of all the service times, against that of one exponential. At least 1. */
function variabilityOf(levels: readonly Level[]): number {
  const squares = sum(
    levels,
    (each) => each.offered * each.serviceTime * (1 + each.serviceCv ** 2),
  );
  return Math.max((squares * sum(levels, arrivalRate)) / (2 * totalOffered(levels) ** 2) || 1, 1);
}

/** How many may wait in the queues that have a limit. */
export function placesIn({ levels }: Workload): number {
  const [{ sharedLimit }] = levels;
  const own = levels.map(({ queueLimit }) => queueLimit);
  return sharedLimit < Infinity
    ? Math.min(sharedLimit, sum(own))
    : sum(own.filter(Number.isFinite));
}
