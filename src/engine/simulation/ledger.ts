import { sum } from "d3-array";
import type { Target } from "../pool";
import { BATCHES, estimate, type Estimate } from "./batch-means";
import { UNMEASURED, type Recorder } from "./core/line";

/** What one level's clients of one group met. */
export interface Outcome {
  readonly clients: number;
  /** What each of its targets achieved. */
  readonly achieved: readonly Estimate[];
  readonly abandoned: Estimate;
  /** The share who waited at all. */
  readonly waited: Estimate;
  readonly meanWait: Estimate;
  readonly meanWaitServed: Estimate;
}

/** A figure as a total over a count, each by batch. */
type Ratio = [totals: Float64Array, counts: Float64Array, most: number];

const [SERVED, DELAYED, SERVED_WAIT, SERVICE, LEFT, LEFT_WAIT, FIRST_TARGET] = [
  0, 1, 2, 3, 4, 5, 6,
];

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

  served(wait: number, service: number, group: number): void {
    if (group === UNMEASURED) return;
    const { totals, times, withService } = this;
    const at = this.batchStart + group * this.width;
    totals[at + SERVED]++;
    totals[at + DELAYED] += Number(wait > 0);
    totals[at + SERVED_WAIT] += wait;
    totals[at + SERVICE] += service;
    for (let nth = 0; nth < times.length; nth++) {
      totals[at + FIRST_TARGET + nth] += Number(wait + withService[nth] * service <= times[nth]);
    }
  }

  left(wait: number, group: number): void {
    if (group === UNMEASURED) return;
    const at = this.batchStart + group * this.width;
    this.totals[at + LEFT]++;
    this.totals[at + LEFT_WAIT] += wait;
  }

  /**
   * Undefined if nobody arrived. A mean response is surer if the mean `serviceTime` is given than
   * if it is taken from the clients.
   */
  outcome(group = 0, serviceTime?: number): Outcome | undefined {
    const column = (...offsets: number[]): Float64Array =>
      new Float64Array(BATCHES).map((_, batch) =>
        sum(offsets, (offset) => this.totals[(batch * this.groups + group) * this.width + offset]),
      );
    const times = (...offsets: number[]): Float64Array =>
      column(...offsets).map((time) => time * this.unit);
    const [served, all] = [column(SERVED), column(SERVED, LEFT)];
    if (sum(all) === 0) return undefined;

    const abandoned: Ratio = [column(LEFT), all, 1];
    const waits = times(SERVED_WAIT);
    const ratioFor = (target: Target, nth: number): Ratio => {
      if (target.kind === "abandon") return abandoned;
      if (target.kind === "share") return [column(FIRST_TARGET + nth), all, 1];
      if (target.of === "wait") return [waits, served, Infinity];
      const services = serviceTime ? served.map((count) => count * serviceTime) : times(SERVICE);
      return [waits.map((wait, batch) => wait + services[batch]), served, Infinity];
    };
    return {
      clients: sum(all),
      achieved: this.targets.map((target, nth) => estimate(...ratioFor(target, nth))),
      abandoned: estimate(...abandoned),
      waited: estimate(column(DELAYED, LEFT), all, 1),
      meanWait: estimate(times(SERVED_WAIT, LEFT_WAIT), all, Infinity),
      meanWaitServed: estimate(waits, served, Infinity),
    };
  }
}
