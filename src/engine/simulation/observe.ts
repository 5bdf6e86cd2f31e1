// The simulation as a check on a solver: plain counts of what each client met, with nothing binned
// or inferred. A seed's numbers are stored in users' documents, so the order of the draws is fixed.

import { sum } from "d3-array";
import { totalOffered, type Level, type Pool } from "../pool";
import type { Sampling } from "../solution";
import { BATCHES } from "./batch-means";
import { Books } from "./books";
import { UNMEASURED } from "./core/line";
import { Ledger, type Outcome } from "./ledger";
import { streamsOf } from "./random";
import { RunningPool } from "./running-pool";

export interface Observed extends Outcome {
  /** How many of its clients missed its first target on a share or, without one, waited at all. */
  readonly late: number;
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

/** A ledger that also keeps the tail of the waits. */
class Observer extends Ledger {
  private readonly bins = new Float64Array(BINS);

  override served(wait: number, service: number, group: number, interrupted?: number): void {
    super.served(wait, service, group, interrupted);
    if (wait > 0) this.bins[binOf(wait)]++;
  }

  override left(wait: number, group: number): void {
    super.left(wait, group);
    this.bins[binOf(wait)]++;
  }

  observed({ targets }: Level): Observed | undefined {
    const outcome = this.outcome();
    if (!outcome) return undefined;
    const { clients, achieved, waited } = outcome;
    const onShare = targets.findIndex(({ kind }) => kind === "share");
    return {
      ...outcome,
      late: Math.round(clients * (onShare < 0 ? waited.value : 1 - achieved[onShare].value)),
      tail: Array.from(this.bins, (_, bin) => ({
        x: startOf(bin) * this.unit,
        y: sum(this.bins.subarray(bin)) / (clients * (1 - outcome.blocked.value)),
      })),
    };
  }
}

export interface Observations {
  /** What each level met, or `undefined` if none of its clients was seen. */
  readonly levels: readonly (Observed | undefined)[];
  /** What all met together, if that has a target. */
  readonly total: Outcome | undefined;
}

/** A tenth as many clients go first, unmeasured, as a warm-up. */
export function observePool(pool: Pool, sampling: Sampling): Observations {
  const { clients, seed, progress } = sampling;
  const [stream] = streamsOf(seed, 1, true);
  const sources = pool.levels.map(() => ({ stream }));
  const running = new RunningPool(pool, sources, stream, true);
  const observers = pool.levels.map(({ targets }) => new Observer(targets, 1, running.unit));
  const books = new Books(pool, observers, 1, running.unit);

  const meanGap = 1 / totalOffered(pool.levels);
  let now = 0;
  function serve(count: number, group: number): void {
    if (!books.needsSamples) {
      running.run(Infinity, count);
      return;
    }
    for (let n = 0; n < count; n++) {
      running.run((now += meanGap));
      books.sample(
        sum(pool.levels, (_, k) => running.queueAt(now, k, stream)),
        group,
      );
    }
  }

  serve(Math.ceil(clients / 10), UNMEASURED);
  running.recordWith(books.recorders);
  const doneBy = (batch: number): number => Math.round((clients * batch) / BATCHES);
  for (let batch = 0; batch < BATCHES; batch++) {
    books.openBatch(batch);
    serve(doneBy(batch + 1) - doneBy(batch), 0);
    progress?.((batch + 1) / BATCHES);
  }
  return {
    levels: observers.map((observer, k) => observer.observed(pool.levels[k])),
    total: books.close()?.outcome(),
  };
}
