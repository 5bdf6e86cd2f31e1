// Whether a run is long enough for its margins to hold.

import { max, sum } from "d3-array";
import { varianceOfWork } from "../loss-bounds";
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
import { servesInOrder } from "./core/rules";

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
  const wandering = max(ceilingsOf(pool), (ceiling) => ceiling.memory) ?? 0;
  const seen = servesInOrder(pool)
    ? 0
    : (max(pool.levels, (level, k) => timeToForget(level, solved[k])) ?? 0);
  return Math.max(
    5 * BATCHES * variabilityOf(pool.levels) * (servers + Math.max(forgetting, wandering)),
    5 * BATCHES * seen * sum(pool.levels, arrivalRate),
    fillingTime(pool) * sum(pool.levels, arrivalRate),
  );
}

/**
 * A level that has only a part of the servers can be near its own limit at any load, so its waits
 * must say how near. A queue of mean length L, taken as a reflected Brownian motion, forgets in about
 * 4L² of its clients. A run that is too short for it finds a queue that is long for such a run.
 */
function timeToForget(level: Level, solved: LevelSolution): number {
  if (!solved.stable) return 0;
  const [rate, lost] = [arrivalRate(level), solved.abandoned + solved.blocked];
  const wait = solved.wait({ conditional: true }).mean;
  // In overload it drifts to its limit or time-out, which the warm-up must give it time to reach.
  const drifting = Math.max(4 / (rate * lost ** 2), wait / (4 * lost));
  return Math.min(wait * (1 + 4 * rate * wait), level.patience, drifting) || 0;
}

/** A run of this share of the clients that it needs has left its start behind. */
export const SETTLED_SHARE = 1 / 2;

/** How long the slowest queue takes to reach its limit or its time-out, if more comes than is served. */
export function fillingTime(pool: Pool): number {
  return max(ceilingsOf(pool), ({ filling }) => filling) ?? 0;
}

/** For each queue that a limit or a time-out holds down, the clients that it remembers, and its time to fill. */
function ceilingsOf({ levels, servers }: Pool): { memory: number; filling: number }[] {
  return levels.flatMap((level, index) => {
    const { offered, serviceTime, patience, timeout, queueLimit, sharedLimit } = level;
    // It is the lowest level that ends up holding the places which all share.
    const limit = Math.min(queueLimit, index === levels.length - 1 ? sharedLimit : Infinity);
    const places = Math.min(limit, arrivalRate(level) * timeout);
    if (!(places < arrivalRate(level) * patience)) return [];
    const above = totalOffered(levels.slice(0, index));
    const work = offered + (sharedLimit < Infinity ? above : Math.min(above, servers));
    const backlog = places * serviceTime;
    const byChance = backlog ** 2 / varianceOfWork(levels.slice(0, index + 1));
    return {
      memory: Math.min(places ** 2 / 2, 1 / (1 - Math.sqrt(work / servers)) ** 2),
      filling: work < servers ? 0 : Math.min(backlog / (work - servers) || 0, byChance),
    };
  });
}

/** The second moment of all the service times, against that of one exponential. At least 1. */
function variabilityOf(levels: readonly Level[]): number {
  const squares = varianceOfWork(levels);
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
