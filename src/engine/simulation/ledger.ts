import { range, sum } from "d3-array";
import type { Target } from "../pool";
import { BATCHES, estimate, type Estimate } from "./batch-means";
import type { Recorder } from "./core/line";

/** What one level's clients of one group met. */
export interface Outcome {
  readonly clients: number;
  /** What each of its targets achieved. */
  readonly achieved: readonly Estimate[];
  readonly abandoned: Estimate;
  readonly blocked: Estimate;
  /** The share who were still waiting when the last shift went home. */
  readonly stranded: number;
  /** The share who could not start at once. */
  readonly waited: Estimate;
  /** The share whose service was interrupted. */
  readonly interrupted: number;
  /** Of those who were let in. */
  readonly meanWait: Estimate;
  readonly meanWaitServed: Estimate;
}

/** A figure as a total over a count, each by batch. */
type Ratio = [totals: Float64Array, counts: Float64Array, most: number];

const [
  SERVED,
  DELAYED,
  SERVED_WAIT,
  SERVICE,
  LEFT,
  LEFT_WAIT,
  STRANDED,
  STRANDED_WAIT,
  BLOCKED,
  INTERRUPTED,
  INTERRUPTED_TIME,
  FOUND,
  SAMPLES,
  FIRST_TARGET,
] = range(14);

/** A mean cannot be met by serving only some. It is unbounded if more than this share are stranded. */
export const MOST_STRANDED = 0.05;

const UNBOUNDED: Estimate = { value: Infinity, low: Infinity, high: Infinity, margin: 0 };

/** Plain counts of what one level's clients met, by batch and by group, with nothing binned. */
export class Ledger implements Recorder {
  private readonly totals: Float64Array;
  private readonly width: number;
  /** The time of each target on a share. Any other has one that nobody is within. */
  private readonly times: Float64Array;
  /** 1 for a target that counts the service too. */
  private readonly withService: Float64Array;
  private batchStart = 0;

  /** It is told of times in units of `unit`. */
  constructor(
    private readonly targets: readonly Target[],
    private readonly groups = 1,
    protected readonly unit = 1,
  ) {
    this.times = Float64Array.from(targets, (each) =>
      each.kind === "share" ? each.time / unit : -1,
    );
    this.withService = Float64Array.from(targets, (each) =>
      Number(each.kind === "share" && each.of === "response"),
    );
    this.width = FIRST_TARGET + targets.length;
    this.totals = new Float64Array(BATCHES * groups * this.width);
  }

  openBatch(batch: number): void {
    this.batchStart = batch * this.groups * this.width;
  }

  served(wait: number, service: number, group: number, interrupted = 0): void {
    if (group < 0) return;
    const { totals, times, withService } = this;
    const at = this.batchStart + group * this.width;
    totals[at + SERVED]++;
    totals[at + DELAYED] += Number(wait > 0);
    totals[at + SERVED_WAIT] += wait;
    totals[at + SERVICE] += service;
    let rest = service;
    if (interrupted > 0) {
      totals[at + INTERRUPTED]++;
      totals[at + INTERRUPTED_TIME] += interrupted;
      rest += interrupted;
    }
    for (let nth = 0; nth < times.length; nth++) {
      totals[at + FIRST_TARGET + nth] += Number(wait + withService[nth] * rest <= times[nth]);
    }
  }

  left(wait: number, group: number): void {
    if (group < 0) return;
    const at = this.batchStart + group * this.width;
    this.totals[at + LEFT]++;
    this.totals[at + LEFT_WAIT] += wait;
  }

  blocked(group: number): void {
    if (group >= 0) this.totals[this.batchStart + group * this.width + BLOCKED]++;
  }

  /** Random arrivals see a queue as it is for the same share of the time. */
  found(length: number, group: number): void {
    if (group < 0) return;
    const { totals, targets } = this;
    const at = this.batchStart + group * this.width;
    totals[at + FOUND] += length;
    for (let nth = 0; nth < targets.length; nth++) {
      const target = targets[nth];
      if (target.kind === "queue" && length > target.length) totals[at + FIRST_TARGET + nth]++;
    }
  }

  /** The queue at an instant. A ledger that is told of these judges its queue by them alone. */
  sampled(length: number, group: number): void {
    if (group < 0) return;
    this.totals[this.batchStart + group * this.width + SAMPLES]++;
    this.found(length, group);
  }

  /** Adds the counts of a ledger of the same shape, each group's at its own weight. */
  add(other: Ledger, weight: (group: number) => number): void {
    other.totals.forEach((count, at) => {
      if (count > 0) this.totals[at] += count * weight(Math.floor(at / this.width) % this.groups);
    });
  }

  /** A client who was never started misses every target, and has waited at least so long. */
  stranded(wait: number, group: number): void {
    if (group < 0) return;
    const at = this.batchStart + group * this.width;
    this.totals[at + STRANDED]++;
    this.totals[at + STRANDED_WAIT] += wait;
  }

  /**
   * What some groups met together, or undefined if nobody arrived. A mean response is surer if the
   * mean `serviceTime` is given than if it is taken from the clients.
   */
  outcome(groups: readonly number[] = [0], serviceTime?: number): Outcome | undefined {
    const all = this.column(groups, SERVED, LEFT, STRANDED, BLOCKED);
    const clients = sum(all);
    if (clients === 0) return undefined;
    const stranded = sum(this.column(groups, STRANDED)) / clients;
    const achieved = this.ratios(groups, serviceTime).map((ratio, nth) =>
      this.targets[nth].kind === "mean" && stranded > MOST_STRANDED
        ? UNBOUNDED
        : estimate(...ratio),
    );
    return {
      clients,
      achieved,
      stranded,
      interrupted: sum(this.column(groups, INTERRUPTED)) / clients,
      abandoned: estimate(this.column(groups, LEFT), all, 1),
      blocked: estimate(this.column(groups, BLOCKED), all, 1),
      waited: estimate(this.column(groups, DELAYED, LEFT, STRANDED, BLOCKED), all, 1),
      meanWait: estimate(
        this.durations(groups, SERVED_WAIT, LEFT_WAIT, STRANDED_WAIT),
        this.column(groups, SERVED, LEFT, STRANDED),
        Infinity,
      ),
      meanWaitServed: estimate(
        this.durations(groups, SERVED_WAIT),
        this.column(groups, SERVED),
        Infinity,
      ),
    };
  }

  /** What each target achieved for one group in each batch. It is `NaN` where nobody counts. */
  achievedByBatch(group: number): Float64Array[] {
    return this.ratios([group]).map(([totals, counts]) =>
      totals.map((total, i) => total / counts[i]),
    );
  }

  /** What meeting each target means, in counts. */
  private ratios(groups: readonly number[], serviceTime?: number): Ratio[] {
    const all = this.column(groups, SERVED, LEFT, STRANDED, BLOCKED);
    const samples = this.column(groups, SAMPLES);
    const looks = sum(samples) > 0 ? samples : all;
    return this.targets.map((target, nth) => {
      if (target.kind === "abandon") return [this.column(groups, LEFT, STRANDED), all, 1];
      if (target.kind === "share") return [this.column(groups, FIRST_TARGET + nth), all, 1];
      if (target.kind === "blocked") return [this.column(groups, BLOCKED, STRANDED), all, 1];
      if (target.kind === "meanQueue") return [this.column(groups, FOUND), looks, Infinity];
      if (target.kind === "queue") {
        return [
          this.column(groups, FIRST_TARGET + nth).map((longer, batch) => looks[batch] - longer),
          looks,
          1,
        ];
      }
      const stayed = this.column(groups, SERVED, STRANDED);
      const waits = this.durations(groups, SERVED_WAIT, STRANDED_WAIT);
      if (target.of === "wait") return [waits, stayed, Infinity];
      const services = serviceTime
        ? stayed.map((n) => n * serviceTime)
        : this.durations(groups, SERVICE);
      const breaks = this.durations(groups, INTERRUPTED_TIME);
      return [waits.map((wait, batch) => wait + services[batch] + breaks[batch]), stayed, Infinity];
    });
  }

  private column(groups: readonly number[], ...offsets: number[]): Float64Array {
    const column = new Float64Array(BATCHES);
    for (let batch = 0; batch < BATCHES; batch++) {
      for (const group of groups) {
        const at = (batch * this.groups + group) * this.width;
        for (const offset of offsets) column[batch] += this.totals[at + offset];
      }
    }
    return column;
  }

  private durations(groups: readonly number[], ...offsets: number[]): Float64Array {
    return this.column(groups, ...offsets).map((time) => time * this.unit);
  }
}
