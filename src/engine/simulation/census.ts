// Queue lengths come from a repeat of the run that stops to count them, so that a report which
// needs only waits does not pay for it.

import { range, sum } from "d3-array";
import { BATCHES } from "./batch-means";
import { Counts } from "./counts";
import { watchRun, type Run } from "./run";

const CLIENTS_PER_LOOK = 3;

export interface Census<T> {
  /** How many looks there were in each batch. */
  readonly looks: number;
  /** How many of them were at a time when an arrival would have had to wait, by batch. */
  readonly busy: readonly number[];
  /** What those looks found. */
  readonly found: T;
}

/** The counts of each pair of lengths, by batch, under `pairKey`. */
export type Pairs = Map<number, Uint32Array>;

const LONGEST = 2 ** 26;
export const pairKey = (high: number, low: number): number => high * LONGEST + low;
export const pairOf = (key: number): [number, number] => [Math.floor(key / LONGEST), key % LONGEST];

/**
 * The lengths of each level's queue, and last of them all together, while any level would have to
 * wait. That of an unstable level is given as 0.
 */
export function queueCensus(run: Run): Census<Counts>[] {
  const censuses = range(run.pool.levels.length + 1).map(() => emptyCensus(run, new Counts()));
  const count = ({ busy, found }: (typeof censuses)[0], length: number, batch: number): void => {
    busy[batch]++;
    found.add(length);
  };
  takeCensus(
    run,
    (lengths, mustWait, batch) => {
      let total = 0;
      for (let i = 0; i < lengths.length; i++) {
        if (mustWait[i]) count(censuses[i], lengths[i], batch);
        total += lengths[i];
      }
      count(censuses[lengths.length], total, batch);
    },
    () => censuses.forEach(({ found }) => found.closeBatch()),
  );
  return censuses;
}

export function jointCensus(run: Run, level: number): Census<Pairs> {
  const census = emptyCensus<Pairs>(run, new Map());
  takeCensus(run, (lengths, _, batch) => {
    const key = pairKey(sum(lengths.subarray(0, level)), lengths[level]);
    const counts = census.found.get(key) ?? new Uint32Array(BATCHES);
    counts[batch]++;
    census.busy[batch]++;
    census.found.set(key, counts);
  });
  return census;
}

/** By batch, the share of the looks that found nobody in the system. */
export function emptyShares(run: Run): number[] {
  const looks = countLooks(run);
  const counts = [0];
  watchRun(repeated(run), {
    looks,
    look(running, time) {
      if (running.isIdle(time)) counts[counts.length - 1]++;
    },
    closeBatch: () => counts.push(0),
  });
  return counts.slice(0, BATCHES).map((count) => count / looks);
}

/** The first run has already reported its progress. This one only lets itself be cancelled. */
function repeated(run: Run): Run {
  const { sampling } = run;
  return { ...run, sampling: { ...sampling, progress: () => sampling.progress?.(1) } };
}

function countLooks({ sampling }: Run): number {
  return Math.ceil(sampling.clients / (BATCHES * CLIENTS_PER_LOOK));
}

function emptyCensus<T>(run: Run, found: T): Census<T> & { busy: number[] } {
  return { looks: countLooks(run), busy: new Array<number>(BATCHES).fill(0), found };
}

/** A level has a queue only while its arrivals would have to wait, so no other look is counted. */
function takeCensus(
  run: Run,
  count: (lengths: Float64Array, mustWait: readonly boolean[], batch: number) => void,
  closeBatch?: () => void,
): void {
  const { pool, unstable } = run;
  const lengths = new Float64Array(pool.levels.length);
  const mustWait = pool.levels.map(() => false);
  let batch = 0;
  watchRun(repeated(run), {
    looks: countLooks(run),
    look(running, time, stream) {
      let isAnyWaiting = false;
      for (let i = 0; i < lengths.length; i++) {
        mustWait[i] = running.mustWait(i, time);
        lengths[i] = mustWait[i] && !unstable[i] ? running.queueAt(time, i, stream) : 0;
        isAnyWaiting ||= mustWait[i];
      }
      if (isAnyWaiting) count(lengths, mustWait, batch);
    },
    closeBatch() {
      closeBatch?.();
      batch++;
    },
  });
}

/** The looks of a view, and how many of them found that nobody need wait, without the batch `omitted`. */
export function looksOf(
  { looks, busy }: Census<unknown>,
  conditional: boolean,
  omitted: number | undefined,
): { total: number; free: number } {
  const kept = busy.filter((_, batch) => batch !== omitted);
  const total = conditional ? sum(kept) : looks * kept.length;
  return { total, free: total - sum(kept) };
}
