// Queue lengths come from a repeat of the run that stops to count them, so that a report which
// needs only waits does not pay for it.

import { range, sum } from "d3-array";
import { losesClients } from "../pool";
import { BATCHES } from "./batch-means";
import { Counts } from "./counts";
import { watchRun, type Run } from "./run";

const CLIENTS_PER_LOOK = 3;

export interface Census<T> {
  /** How many looks there were in each batch. */
  readonly looks: number;
  /** How many of them found every server busy, by batch. */
  readonly busy: readonly number[];
  /** What those looks found. */
  readonly found: T;
}

/** The counts of each pair of lengths, by batch, under `pairKey`. */
export type Pairs = Map<number, Uint32Array>;

const LONGEST = 2 ** 26;
export const pairKey = (high: number, low: number): number => high * LONGEST + low;
export const pairOf = (key: number): [number, number] => [Math.floor(key / LONGEST), key % LONGEST];

/** The lengths of each level's queue, and last of them all together. That of an unstable level is given as 0. */
export function queueCensus(run: Run): Census<Counts[]> {
  const found = range(run.pool.levels.length + 1).map(() => new Counts());
  const census = takeCensus(
    run,
    (lengths) => found.forEach((counts, i) => counts.add(lengths.at(i) ?? sum(lengths))),
    () => found.forEach((counts) => counts.closeBatch()),
  );
  return { ...census, found };
}

export function jointCensus(run: Run, level: number): Census<Pairs> {
  const found: Pairs = new Map();
  const census = takeCensus(run, (lengths, batch) => {
    const key = pairKey(sum(lengths.subarray(0, level)), lengths[level]);
    const counts = found.get(key) ?? new Uint32Array(BATCHES);
    counts[batch]++;
    found.set(key, counts);
  });
  return { ...census, found };
}

function takeCensus(
  run: Run,
  count: (lengths: Float64Array, batch: number) => void,
  closeBatch?: () => void,
): Omit<Census<never>, "found"> {
  const { pool, sampling, firstUnstable } = run;
  const looks = Math.ceil(sampling.clients / (BATCHES * CLIENTS_PER_LOOK));
  const settles = pool.levels.map((level, i) => i < firstUnstable || losesClients(level));
  const lengths = new Float64Array(pool.levels.length);
  const busy = new Array<number>(BATCHES).fill(0);
  let batch = 0;
  // The first run has already reported its progress. This one only lets itself be cancelled.
  const progress = (): void => sampling.progress?.(1);
  watchRun(
    { ...run, sampling: { ...sampling, progress } },
    {
      looks,
      look(running, time, stream) {
        if (!running.mustWait(lengths.length - 1, time)) return;
        busy[batch]++;
        for (let i = 0; i < lengths.length; i++) {
          lengths[i] = settles[i] ? running.queueAt(time, i, stream) : 0;
        }
        count(lengths, batch);
      },
      closeBatch() {
        closeBatch?.();
        batch++;
      },
    },
  );
  return { looks, busy };
}

/** The looks of a view, and how many of them found a server free, without the batch `omitted`. */
export function looksOf(
  { looks, busy }: Census<unknown>,
  conditional: boolean,
  omitted: number | undefined,
): { total: number; free: number } {
  const kept = busy.filter((_, batch) => batch !== omitted);
  const total = conditional ? sum(kept) : looks * kept.length;
  return { total, free: total - sum(kept) };
}
