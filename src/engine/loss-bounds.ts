// Bounds on the share of a level that goes unserved, for any service times.
//
// From below: servers do no more than their own work. From above: take the work that waits as a
// Brownian motion with variance σ² = Σ λ E[S²], held under a ceiling W. It loses at most its drift
// plus σ² / 2W, and with patience θ at most its drift plus √(σ² / 2θ). Both follow
// from the square of that work having no drift in a steady state. The terms in σ² are doubled here,
// since the motion is an approximation. Where the rules break its premise, the bound from above is 1.

import { min, sum } from "d3-array";
import {
  cutoffsOf,
  holdsServersBack,
  isImpatient,
  isLimited,
  totalOffered,
  type Level,
  type Pool,
} from "./pool";
import { canBeInterrupted, servesInOrder } from "./simulation/core/rules";

export interface Range {
  readonly least: number;
  readonly most: number;
}

export interface LossBounds {
  readonly abandoned: Range;
  readonly blocked: Range;
  /** Both together. */
  readonly lost: Range;
}

const NONE: Range = { least: 0, most: 0 };

export function lossBounds(pool: Pool, index: number): LossBounds {
  const level = pool.levels[index];
  const lost = { least: leastLost(pool, index), most: mostLost(pool, index) };
  const part = isImpatient(level) && isLimited(level) ? { ...lost, least: 0 } : lost;
  return {
    abandoned: isImpatient(level) ? part : NONE,
    blocked: isLimited(level) ? part : NONE,
    lost,
  };
}

function leastLost(pool: Pool, index: number): number {
  const { servers, levels } = pool;
  const { offered, maxServers = Infinity } = levels[index];
  if (!levels.some(losesByItself) && waitsAlike(pool)) {
    return isLimited(levels[index]) ? Math.max(1 - servers / totalOffered(levels), 0) : 0;
  }
  const ahead = servesInOrder(pool) ? levels.slice(0, index) : [];
  const above = sum(ahead, (level, k) => level.offered * (1 - mostLost(pool, k)));
  const spare = Math.max(Math.min(cutoffsOf(pool)[index] - above, maxServers), 0);
  const least = Math.max(1 - spare / offered, 0) || 0;
  return Math.min(least, mostLost(pool, index));
}

function mostLost(pool: Pool, index: number): number {
  const most = mostLostByItself(pool, index) + mostTurnedAway(pool);
  return most < 1 ? most : 1;
}

/** By its own patience, time-out or limit. In order of rank, only the levels above it can add to that. */
function mostLostByItself(pool: Pool, index: number): number {
  const { servers, levels } = pool;
  const level = levels[index];
  if (!losesByItself(level)) return 0;
  // The interrupted take up places, and may leave none.
  if (!servesInOrder(pool) || (isLimited(level) && canBeInterrupted(pool, index))) return 1;
  const ahead = levels.slice(0, index + 1);
  const spare = Math.max(servers - totalOffered(levels.slice(0, index)), 0);
  const variance = varianceOfWork(ahead);
  const byChance =
    variance / (level.queueLimit * level.serviceTime) +
    (level.timeout < Infinity ? variance / (spare * level.timeout) : 0) +
    Math.sqrt((2 * variance) / level.patience);
  return (Math.max(totalOffered(ahead) - servers, 0) + byChance) / level.offered;
}

/** By the limit that all levels share. */
function mostTurnedAway(pool: Pool): number {
  const { servers, levels } = pool;
  const [{ sharedLimit }] = levels;
  if (sharedLimit === Infinity) return 0;
  if (!waitsAlike(pool)) return 1;
  const offered = totalOffered(levels);
  const ceiling = sharedLimit * (min(levels, ({ serviceTime }) => serviceTime) ?? 0);
  return (Math.max(offered - servers, 0) + varianceOfWork(levels) / ceiling) / offered;
}

/** Whether arrivals of every level wait at the same times, and so are as likely to find a shared queue full. */
function waitsAlike(pool: Pool): boolean {
  return !holdsServersBack(pool) && !canBeInterrupted(pool, pool.levels.length - 1);
}

function losesByItself(level: Level): boolean {
  return isImpatient(level) || level.queueLimit < Infinity;
}

/** σ², of the work that arrives in a unit of time. */
export function varianceOfWork(levels: readonly Level[]): number {
  return sum(levels, (each) => each.offered * each.serviceTime * (1 + each.serviceCv ** 2));
}
