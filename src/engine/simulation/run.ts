import { max, sum } from "d3-array";
import {
  arrivalRate,
  holdsServersBack,
  isImpatient,
  meanServiceTime,
  totalOffered,
  type Pool,
} from "../pool";
import { CONSTANT_CV } from "../service";
import type { Sampling } from "../solution";
import { BATCHES } from "./batch-means";
import type { LineOptions } from "./core/drawn-line";
import { canBeInterrupted, goesByAge } from "./core/rules";
import { fillingTime, placesIn } from "./length";
import { streamsOf, type Stream } from "./random";
import { RunningPool } from "./running-pool";
import { InterruptedTally, Tally } from "./tally";

/** A simulation that can be repeated, client for client. */
export interface Run {
  readonly pool: Pool;
  readonly sampling: Sampling;
  /** For each level, whether its queue grows without bound. */
  readonly unstable: readonly boolean[];
}

/** A level is padded to at least this share of an even split, so that its waits can be measured. */
const LEAST_SHARE = 0.1;

/** Over all levels. A pool with no arrivals is watched as if it had a few. */
function totalRate(pool: Pool): number {
  return sum(pool.levels, arrivalRate) || 1 / meanServiceTime(pool);
}

export function durationOf({ pool, sampling }: Run): number {
  return sampling.clients / totalRate(pool);
}

/** Long enough to fill the servers and the queues, within twice the length of the run. */
function warmUpOf(run: Run): number {
  const { levels, servers } = run.pool;
  const isOverloaded = totalOffered(levels) >= servers;
  const slowest = max(levels, (level) => {
    const patience =
      (isOverloaded || holdsServersBack(run.pool)) && isImpatient(level)
        ? Math.min(level.patience, level.timeout)
        : 0;
    return patience + level.serviceTime * Math.max(1, level.serviceCv ** 2);
  });
  const duration = durationOf(run);
  const filling = isOverloaded
    ? (2 * placesIn(run.pool)) / (totalRate(run.pool) * (1 - servers / totalOffered(levels))) || 0
    : 0;
  const wanted = Math.max(8 * (slowest ?? 0) + filling, 1.25 * fillingTime(run.pool));
  return Math.max(duration / 10, Math.min(wanted, 2 * duration));
}

/**
 * An unstable level starts with the queue that it would come to have. Where age decides, endless
 * queues could not be told apart, so each is as far ahead of any newcomer as the run can show.
 */
function backlogOf(run: Run, index: number): number {
  if (!goesByAge(run.pool)) return Infinity;
  const weights = run.pool.levels.map(({ weight = 1 }) => weight);
  const latest = max(run.pool.levels, ({ deadline }) => deadline) ?? 0;
  return ((10 * durationOf(run) + latest) * Math.max(...weights)) / weights[index];
}

export interface Watcher {
  /** How many times in each batch to stop and look. */
  readonly looks: number;
  start?(running: RunningPool, time: number): void;
  look?(running: RunningPool, time: number, censusStream: Stream): void;
  closeBatch?(batch: number): void;
}

/** Runs the warm-up unwatched, and then the batches, which are of equal time. */
export function watchRun(run: Run, watcher: Watcher): void {
  const { pool, sampling, unstable } = run;
  const [censusStream, ...streams] = streamsOf(sampling.seed, pool.levels.length + 2);
  const leastRate = (LEAST_SHARE * totalRate(pool)) / pool.levels.length;
  const sources = pool.levels.map(({ offered, serviceTime }, i): LineOptions => ({
    stream: streams[i],
    padded: Math.max(offered, leastRate * serviceTime),
    backlog: unstable[i] ? backlogOf(run, i) : 0,
  }));
  const running = new RunningPool(pool, sources, streams[pool.levels.length]);
  const start = warmUpOf(run) / running.unit;
  const interval = durationOf(run) / running.unit / (BATCHES * watcher.looks);

  running.run(start);
  watcher.start?.(running, start);
  for (let batch = 0; batch < BATCHES; batch++) {
    for (let look = 1; look <= watcher.looks; look++) {
      const time = start + interval * (batch * watcher.looks + look);
      running.run(time);
      watcher.look?.(running, time, censusStream);
    }
    watcher.closeBatch?.(batch);
    sampling.progress?.((batch + 1) / BATCHES);
  }
}

export function tallyRun(run: Run): Tally[] {
  const tallies = run.pool.levels.map((level, k) =>
    canBeInterrupted(run.pool, k)
      ? new InterruptedTally(level.serviceCv < CONSTANT_CV)
      : new Tally(),
  );
  watchRun(run, {
    looks: 1,
    start: (running) => running.recordWith(tallies),
    closeBatch: () => tallies.forEach((tally) => tally.closeBatch()),
  });
  return tallies;
}
