// What it means to carry all the work when rates change. Work can go undone in three ways: clients
// give up or are blocked, a pool that never closes falls behind for ever, or one that closes strands its queue.

import { greatest, min, range, sum } from "d3-array";
import { stretchesOf, wraps, type Interval } from "../../engine/period";
import {
  arrivalRate,
  losesClients,
  snapToWhole,
  totalOffered,
  type Level,
} from "../../engine/pool";
import { goesByRank } from "../../engine/simulation/core/rules";
import { MOST_STRANDED } from "../../engine/simulation/ledger";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { losesUnchecked } from "../rules";
import { isCapped } from "./caps";
import { laggedLoads, unlimitedPool } from "./lag";

/** A plan strands at most this share of a level's clients between an opening and its closing. */
const STRANDED_BY_A_PLAN = 0.01;
/** A pool that has to catch up is brought to this load, since one at 99.9% would take weeks. */
const CAUGHT_UP = 0.95;
/** A level that has no queue for less than this share of the time is taken never to catch up. */
const LEAST_CLEAR = 0.005;
/** A plan leaves more room than that, so that no run of luck decides. */
const CLEAR_IN_A_PLAN = 0.03;

/**
 * The fewest servers with which clients leave only by chance, and not because the work is too much:
 * more than the load of their level and those served ahead of it, and than are reserved. That is its arrivals' work or, where long
 * jobs have yet to fill the pool, the most that it has in hand.
 */
export function serversToKeepClients(intervals: readonly Interval[]): number[] {
  const upTo = intervals.map((interval) => {
    const { levels, targets = [] } = interval;
    const last = levels.findLastIndex((level) =>
      losesUnchecked({ ...level, targets: [...level.targets, ...targets] }),
    );
    return last < 0 || goesByRank(interval) ? last + 1 : levels.length;
  });
  const above = intervals.map((interval, i) => ({
    ...interval,
    levels: interval.levels.map((level, k) => (k < upTo[i] ? level : { ...level, offered: 0 })),
  }));
  return unlimitedPool(above).map(({ atStart, atEnd }, i) => {
    const load = Math.min(totalOffered(above[i].levels), Math.max(atStart, atEnd));
    if (upTo[i] === 0) return 0;
    const reserved = countReserved(intervals[i].levels.slice(0, upTo[i] - 1));
    return Math.max(Math.floor(snapToWhole(load)), reserved) + 1;
  });
}

/** Whether each level's queue grows for ever, in a pool that never closes. */
export function findBehind(
  intervals: readonly Interval[],
  servers: readonly number[],
  outcome: PeriodOutcome,
  leastClear = LEAST_CLEAR,
): boolean[] {
  const { levels } = intervals[0];
  if (!wraps(intervals)) return levels.map(() => false);
  const { caughtUp } = outcome;
  const work = workByLevel(intervals, outcome);
  const canGrow = levels.map((level, k) => !losesClients(level) && work[k] > 0);
  const timeFor = (most = Infinity): number =>
    (1 - 1e-12) *
    timeOnDuty(
      intervals,
      servers.map((count) => Math.min(count, most)),
    );
  if (!caughtUp) {
    const ahead = (k: number): number[] => (goesByRank(intervals[0]) ? work.slice(0, k + 1) : work);
    return canGrow.map((can, k) => can && sum(ahead(k)) >= timeFor());
  }
  // Too much work leaves somebody behind, however lucky the run.
  const worst = sum(work) >= timeFor() ? min(caughtUp.filter((_, k) => canGrow[k])) : undefined;
  return canGrow.map(
    (can, k) =>
      can &&
      (caughtUp[k] < leastClear ||
        caughtUp[k] === worst ||
        work[k] >= timeFor(levels[k].maxServers)),
  );
}

/** How many of each level's clients are stranded, of those who arrive in some intervals. */
export function strandedIn(
  intervals: readonly Interval[],
  { met }: PeriodOutcome,
  among: readonly number[] = range(intervals.length),
): number[] {
  return intervals[0].levels.map((_, k) =>
    sum(among, (i) => (met[i][k]?.stranded ?? 0) * expectedArrivals(intervals[i], k)),
  );
}

/** Whether over some share of a level is stranded, where it has no target to miss by that. */
export function strandsUntargeted(
  { levels }: Interval,
  met: PeriodOutcome["met"][number],
  most = MOST_STRANDED,
): boolean {
  return levels.some(({ targets }, k) => targets.length === 0 && (met[k]?.stranded ?? 0) > most);
}

/** More servers for a roster that leaves work undone, or undefined if it carries all. */
export function toCarryAll(
  intervals: readonly Interval[],
  servers: readonly number[],
  outcome: PeriodOutcome,
): number[] | undefined {
  const keeping = serversToKeepClients(intervals);
  const more = servers.map((count, i) => Math.max(count, keeping[i]));
  const [hasCaps, reserved] = [
    intervals[0].levels.some(isCapped),
    countReserved(intervals[0].levels),
  ];
  // A capped level cannot make up for lost time, so it may need servers well beyond the load.
  const headroom = (load: number): number => (hasCaps ? 3 * Math.sqrt(load) : 0);
  const loads = laggedLoads(intervals).map((load) => load + reserved + headroom(load));
  const shortest = (among: readonly number[]): number | undefined =>
    greatest(
      among.filter((i) => loads[i] >= more[i] && more[i] > 0),
      (i) => loads[i] - more[i],
    );

  if (findBehind(intervals, more, outcome, CLEAR_IN_A_PLAN).includes(true)) {
    const all = range(intervals.length);
    const [work, time] = [sum(workByLevel(intervals, outcome)), timeOnDuty(intervals, more)];
    // Where servers are held back, the work does not say how much is lacking.
    let lacking = Math.max(work / CAUGHT_UP - time, outcome.caughtUp ? time / 50 : 0);
    for (let i = shortest(all); i !== undefined && lacking > 0; i = shortest(all)) {
      const added = Math.ceil((loads[i] - more[i]) / 8) || 1;
      more[i] += added;
      lacking -= added * intervals[i].seconds;
    }
  }
  for (const stretch of wraps(intervals) ? [] : stretchesOf(intervals)) {
    const stranded = strandedIn(intervals, outcome, stretch);
    const isMany = (count: number, k: number): boolean =>
      count > STRANDED_BY_A_PLAN * sum(stretch, (i) => expectedArrivals(intervals[i], k));
    const isClose = (i: number): boolean =>
      strandsUntargeted(intervals[i], outcome.met[i], MOST_STRANDED / 2);
    if (!stranded.some(isMany) && !stretch.some(isClose)) continue;
    // Half of what they need at a time, since servers who stay on after closing do some of it.
    const { levels } = intervals[stretch[0]];
    const lastStaffed = stretch.findLast((i) => more[i] > 0) ?? stretch[0];
    for (
      let lacking = sum(stranded, (count, k) => count * levels[k].serviceTime) / 2;
      lacking > 0;
    ) {
      const i = shortest(stretch) ?? lastStaffed;
      more[i]++;
      lacking -= Math.max(intervals[i].seconds, i === lastStaffed ? levels[0].serviceTime : 0);
    }
  }
  return more.some((count, i) => count > servers[i]) ? more : undefined;
}

export function countReserved(levels: readonly Level[]): number {
  return sum(levels, ({ reserved }) => reserved);
}

function expectedArrivals({ levels, seconds }: Interval, level: number): number {
  return arrivalRate(levels[level]) * seconds;
}

function timeOnDuty(intervals: readonly Interval[], servers: readonly number[]): number {
  return sum(intervals, ({ seconds }, i) => seconds * servers[i]);
}

/** The seconds of service that each level's clients take in a period, without those who are lost. */
function workByLevel(intervals: readonly Interval[], { met }: PeriodOutcome): number[] {
  return intervals[0].levels.map((_, k) =>
    sum(
      intervals,
      ({ levels, seconds }, i) =>
        levels[k].offered *
        seconds *
        (1 - (met[i][k]?.abandoned.value ?? 0) - (met[i][k]?.blocked.value ?? 0)),
    ),
  );
}
