// The simulation as a check on a solver: plain counts of what each client met, with nothing binned
// or inferred. A seed's numbers are stored in users' documents, so the order of the draws is fixed.

import { sum } from "d3-array";
import type { Pool, Target } from "../pool";
import type { Sampling } from "../solution";
import { BATCHES, estimate, type Estimate } from "./batch-means";
import type { Recorder } from "./core/line";
import { streamsOf } from "./random";
import { RunningPool } from "./running-pool";

export interface Observed {
  /** How many of its clients missed its first target on a share or, without one, waited at all. */
  readonly late: number;
  readonly waitProbability: Estimate;
  readonly meanWait: Estimate;
  readonly abandoned: Estimate;
  readonly meanWaitServed: Estimate;
  /** What each of its targets achieved. */
  readonly achieved: readonly Estimate[];
  /** The share who waited longer than each of some times. */
  readonly tail: readonly { readonly x: number; readonly y: number }[];
}

/** Waits are counted in bins, four to a doubling, from 2⁻⁴⁰ to 2⁴⁰ service times. */
const BINS = 320;
const startOf = (bin: number): number => 2 ** ((bin - 160) / 4);

const double = new DataView(new ArrayBuffer(8));

/** The exponent of a wait's fourth power is its bin, with no logarithm to take. */
function binOf(wait: number): number {
  double.setFloat64(0, wait * wait * (wait * wait));
  const exponent = (double.getUint32(0) >>> 20) - 1023;
  return Math.min(Math.max(exponent + 160, 0), BINS - 1);
}

const perBatch = (): Float64Array => new Float64Array(BATCHES);

class Observer implements Recorder {
  batch = 0;
  private readonly clients = perBatch();
  private readonly delayed = perBatch();
  private readonly gone = perBatch();
  private readonly waited = perBatch();
  private readonly servedWaited = perBatch();
  private readonly serviceTaken = perBatch();
  private readonly bins = new Float64Array(BINS);
  private readonly deadlines: { time: number; withService: boolean; met: Float64Array }[];

  constructor(
    private readonly targets: readonly Target[],
    private readonly unit: number,
  ) {
    this.deadlines = targets
      .filter((target) => target.kind === "share")
      .map(({ time, of }) => ({ time: time / unit, withService: of !== "wait", met: perBatch() }));
  }

  served(wait: number, service: number): void {
    const { batch } = this;
    this.count(wait);
    this.servedWaited[batch] += wait * this.unit;
    this.serviceTaken[batch] += service * this.unit;
    for (const { time, withService, met } of this.deadlines) {
      if ((withService ? wait + service : wait) <= time) met[batch]++;
    }
  }

  left(wait: number): void {
    this.count(wait);
    this.gone[this.batch]++;
  }

  observed(): Observed | undefined {
    const { clients, delayed, bins, deadlines, unit } = this;
    const total = sum(clients);
    if (total === 0) return undefined;
    const served = clients.map((count, batch) => count - this.gone[batch]);
    const responses = this.servedWaited.map((wait, batch) => wait + this.serviceTaken[batch]);
    const abandoned = estimate(this.gone, clients, 1);
    const meanWaitServed = estimate(this.servedWaited, served, Infinity);
    let shares = 0;
    return {
      late: deadlines.length > 0 ? total - sum(deadlines[0].met) : sum(delayed),
      waitProbability: estimate(delayed, clients, 1),
      meanWait: estimate(this.waited, clients, Infinity),
      abandoned,
      meanWaitServed,
      achieved: this.targets.map((target) => {
        if (target.kind === "abandon") return abandoned;
        if (target.kind === "share") return estimate(deadlines[shares++].met, clients, 1);
        return target.of === "wait" ? meanWaitServed : estimate(responses, served, Infinity);
      }),
      tail: Array.from(bins, (_, bin) => ({
        x: startOf(bin) * unit,
        y: sum(bins.subarray(bin)) / total,
      })),
    };
  }

  private count(wait: number): void {
    const { batch } = this;
    this.clients[batch]++;
    if (wait === 0) return;
    this.delayed[batch]++;
    this.waited[batch] += wait * this.unit;
    this.bins[binOf(wait)]++;
  }
}

/**
 * What each level met, or `undefined` if none of its clients was seen. A tenth as many clients go
 * first, unmeasured, as a warm-up.
 */
export function observePool(pool: Pool, sampling: Sampling): (Observed | undefined)[] {
  const { clients, seed, progress } = sampling;
  const [stream] = streamsOf(seed, 1, true);
  const sources = pool.levels.map(() => ({ stream }));
  const running = new RunningPool(pool, sources);
  const observers = pool.levels.map(({ targets }) => new Observer(targets, running.unit));

  running.run(Infinity, Math.ceil(clients / 10));
  running.recordWith(observers);
  const doneBy = (batch: number): number => Math.round((clients * batch) / BATCHES);
  for (let batch = 0; batch < BATCHES; batch++) {
    for (const observer of observers) observer.batch = batch;
    running.run(Infinity, doneBy(batch + 1) - doneBy(batch));
    progress?.((batch + 1) / BATCHES);
  }
  return observers.map((observer) => observer.observed());
}
