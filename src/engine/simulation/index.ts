import { sum } from "d3-array";
import type { Pool } from "../pool";
import { BATCHES, estimate, type Estimate } from "./batch-means";
import { openPool } from "./clients";

export interface Run {
  /** How many clients to measure. A tenth as many go first, unmeasured, as a warm-up. */
  readonly clients: number;
  readonly seed: number;
  readonly serviceCv: number;
}

export interface Observed {
  /** How many of its clients waited longer than its target time or, without one, at all. */
  readonly late: number;
  readonly waitProbability: Estimate;
  readonly meanWait: Estimate;
  readonly withinTarget: Estimate;
  /** The share who waited longer than each of some times. */
  readonly tail: readonly { readonly x: number; readonly y: number }[];
}

/** Waits are counted in bins, four to a doubling, from 2⁻⁴⁰ to 2⁴⁰ service times. */
const BINS = 320;
const binOf = (wait: number): number =>
  Math.min(Math.max(Math.floor(4 * Math.log2(wait) + 160), 0), BINS - 1);
const startOf = (bin: number): number => 2 ** ((bin - 160) / 4);

/** What each level met in a simulated run, or `undefined` if none of its clients was served. */
export function runSimulation(
  pool: Pool,
  { clients, seed, serviceCv }: Run,
  progress: (fraction: number) => void,
): (Observed | undefined)[] {
  const serve = openPool(pool, seed, serviceCv);
  const perBatch = (): Float64Array => new Float64Array(BATCHES);
  const tallies = pool.levels.map(({ targets }) => ({
    patience:
      (targets.find((each) => each.kind === "share")?.time ?? 0) / pool.levels[0].serviceTime,
    served: perBatch(),
    delayed: perBatch(),
    waited: perBatch(),
    inTime: perBatch(),
    bins: new Float64Array(BINS),
  }));

  serve(Math.ceil(clients / 10), () => undefined);
  const servedBy = (batch: number): number => Math.round((clients * batch) / BATCHES);
  for (let batch = 0; batch < BATCHES; batch++) {
    serve(servedBy(batch + 1) - servedBy(batch), (level, wait) => {
      const tally = tallies[level];
      tally.served[batch]++;
      if (wait <= tally.patience) tally.inTime[batch]++;
      if (wait === 0) return;
      tally.delayed[batch]++;
      tally.waited[batch] += wait * pool.levels[0].serviceTime;
      tally.bins[binOf(wait)]++;
    });
    progress((batch + 1) / BATCHES);
  }

  return tallies.map(({ served, delayed, waited, inTime, bins }) => {
    const total = sum(served);
    if (total === 0) return undefined;
    return {
      late: total - sum(inTime),
      waitProbability: estimate(delayed, served, 1),
      meanWait: estimate(waited, served, Infinity),
      withinTarget: estimate(inTime, served, 1),
      tail: Array.from(bins, (_, bin) => ({
        x: startOf(bin) * pool.levels[0].serviceTime,
        y: sum(bins.subarray(bin)) / total,
      })),
    };
  });
}

/**
 * The clients that a run needs for its batches to be nearly independent: each should last several
 * times as long as the queue takes to forget its past, in the heavy-traffic approximation.
 */
export function clientsNeeded(servers: number, load: number, serviceCv: number): number {
  const variability = Math.max(1, (1 + serviceCv ** 2) / 2);
  return 5 * BATCHES * variability * (servers + 1 / (1 - Math.sqrt(load)) ** 2);
}
