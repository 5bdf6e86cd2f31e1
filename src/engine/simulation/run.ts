import { max, sum } from "d3-array";
import {
  arrivalRate,
  isImpatient,
  losesClients,
  meanServiceTime,
  totalOffered,
  type Pool,
} from "../pool";
import type { Sampling } from "../solution";
import { BATCHES } from "./batch-means";
import type { LineOptions } from "./core/drawn-line";
import { fillingTime, placesIn } from "./length";
import { streamsOf, type Stream } from "./random";
import { RunningPool } from "./running-pool";
import { Tally } from "./tally";

/** A simulation that can be repeated, client for client. */
export interface Run {
  readonly pool: Pool;
  readonly sampling: Sampling;
  /** The first level that grows without bound, or the number of levels. */
  readonly firstUnstable: number;
}

/** A level is padded to at least this share of an even split, so that its waits can be measured. */
const LEAST_SHARE = 0.1;

export function planRun(pool: Pool, sampling: Sampling): Run {
  const found = pool.levels.findIndex((_, index) => growsWithoutBound(pool, index, sampling));
  return { pool, sampling, firstUnstable: found < 0 ? pool.levels.length : found };
}

function growsWithoutBound(pool: Pool, index: number, sampling: Sampling): boolean {
  const { servers } = pool;
  const levels = pool.levels.slice(0, index + 1);
  if (losesClients(levels[index]) || totalOffered(levels) < servers) return false;
  if (totalOffered(levels.filter((level) => !losesClients(level))) >= servers) return true;
  // That leaves it to how many above it are lost. With an endless queue, it gets all that they spare.
  const quiet = { ...sampling, progress: undefined };
  const trial = { pool: { ...pool, levels }, sampling: quiet, firstUnstable: index };
  const served = tallyRun(trial)[index].total().servedLater;
  return served <= arrivalRate(levels[index]) * durationOf(trial);
}

/** Over all levels. A pool with no arrivals is watched as if it had a few. */
function totalRate(pool: Pool): number {
  return sum(pool.levels, arrivalRate) || 1 / meanServiceTime(pool);
}

function durationOf({ pool, sampling }: Run): number {
  return sampling.clients / totalRate(pool);
}

/** Long enough to fill the servers and the queues, within twice the length of the run. */
function warmUpOf(run: Run): number {
  const { levels, servers } = run.pool;
  const isOverloaded = totalOffered(levels) >= servers;
  const slowest = max(levels, (level) => {
    const patience =
      isOverloaded && isImpatient(level) ? Math.min(level.patience, level.timeout) : 0;
    return patience + level.serviceTime * Math.max(1, level.serviceCv ** 2);
  });
  const duration = durationOf(run);
  const filling = isOverloaded
    ? (2 * placesIn(run.pool)) / (totalRate(run.pool) * (1 - servers / totalOffered(levels))) || 0
    : 0;
  const wanted = Math.max(8 * (slowest ?? 0) + filling, 1.25 * fillingTime(run.pool));
  return Math.max(duration / 10, Math.min(wanted, 2 * duration));
}

export interface Watcher {
  /** How many times in each batch to stop and look. */
  readonly looks: number;
  start?(running: RunningPool): void;
  look?(running: RunningPool, time: number, censusStream: Stream): void;
  closeBatch(batch: number): void;
}

/** Runs the warm-up unwatched, and then the batches, which are of equal time. */
export function watchRun(run: Run, watcher: Watcher): void {
  const { pool, sampling, firstUnstable } = run;
  const [censusStream, ...streams] = streamsOf(sampling.seed, pool.levels.length + 2);
  const leastRate = (LEAST_SHARE * totalRate(pool)) / pool.levels.length;
  const sources = pool.levels.map(({ offered, serviceTime }, i): LineOptions => ({
    stream: streams[i],
    padded: Math.max(offered, leastRate * serviceTime),
    isEndless: i === firstUnstable,
  }));
  const running = new RunningPool(pool, sources, streams[pool.levels.length]);
  const start = warmUpOf(run) / running.unit;
  const interval = durationOf(run) / running.unit / (BATCHES * watcher.looks);

  running.run(start);
  watcher.start?.(running);
  for (let batch = 0; batch < BATCHES; batch++) {
    for (let look = 1; look <= watcher.looks; look++) {
      const time = start + interval * (batch * watcher.looks + look);
      running.run(time);
      watcher.look?.(running, time, censusStream);
    }
    watcher.closeBatch(batch);
    sampling.progress?.((batch + 1) / BATCHES);
  }
}

export function tallyRun(run: Run): Tally[] {
  const tallies = run.pool.levels.map(() => new Tally());
  watchRun(run, {
    looks: 1,
    start: (running) => running.recordWith(tallies),
    closeBatch: () => tallies.forEach((tally) => tally.closeBatch()),
  });
  return tallies;
}
