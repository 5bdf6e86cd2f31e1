// What it means to carry all the work when rates change. Work can go undone in three ways: clients
// give up or are blocked, a pool that never closes falls behind for ever, or one that closes strands its queue.

import { greatest, range, sum } from "d3-array";
import { stretchesOf, wraps, type Interval } from "../../engine/period";
import { arrivalRate, losesClients, snapToWhole, totalOffered } from "../../engine/pool";
import { MOST_STRANDED } from "../../engine/simulation/ledger";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { losesUnchecked } from "../rules";
import { laggedLoads, unlimitedPool } from "./lag";

/** A plan strands at most this share of a level's clients between an opening and its closing. */
const STRANDED_BY_A_PLAN = 0.01;
/** A pool that has to catch up is brought to this load, since one at 99.9% would take weeks. */
const CAUGHT_UP = 0.95;

/**
 * The fewest servers with which clients leave only by chance, and not because the work is too much:
 * more than the load of their level and those above it. That is its arrivals' work or, where long
 * jobs have yet to fill the pool, the most that it has in hand.
 */
export function serversToKeepClients(intervals: readonly Interval[]): number[] {
  const upTo = intervals.map(({ levels }) => levels.findLastIndex(losesUnchecked) + 1);
  const above = intervals.map((interval, i) => ({
    ...interval,
    levels: interval.levels.map((level, k) => (k < upTo[i] ? level : { ...level, offered: 0 })),
  }));
  return unlimitedPool(above).map(({ atStart, atEnd }, i) => {
    const load = Math.min(totalOffered(above[i].levels), Math.max(atStart, atEnd));
    return upTo[i] > 0 ? Math.floor(snapToWhole(load)) + 1 : 0;
  });
}

/** The first level whose queue grows for ever, in a pool that never closes. Those below it do too. */
export function firstToFallBehind(
  intervals: readonly Interval[],
  servers: readonly number[],
  outcome: PeriodOutcome,
): number | undefined {
  if (!wraps(intervals)) return undefined;
  const time = timeOnDuty(intervals, servers);
  const work = workByLevel(intervals, outcome);
  return range(work.length).find(
    (k) =>
      !losesClients(intervals[0].levels[k]) &&
      work[k] > 0 &&
      sum(work.slice(0, k + 1)) >= time * (1 - 1e-12),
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
  const loads = laggedLoads(intervals);
  const shortest = (among: readonly number[]): number | undefined =>
    greatest(
      among.filter((i) => loads[i] >= more[i] && more[i] > 0),
      (i) => loads[i] - more[i],
    );

  if (firstToFallBehind(intervals, more, outcome) !== undefined) {
    const all = range(intervals.length);
    let lacking = sum(workByLevel(intervals, outcome)) / CAUGHT_UP - timeOnDuty(intervals, more);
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
