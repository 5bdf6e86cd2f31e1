import type { Interval } from "../../period";
import type { Target } from "../../pool";
import { BATCHES, estimate, type Estimate } from "../batch-means";

/** What one level's arrivals in one interval met. */
export interface Outcome {
  /** What each of its targets achieved. */
  readonly achieved: readonly Estimate[];
  readonly abandoned: Estimate;
  /** The share who waited at all. */
  readonly waited: number;
}

const [SERVED, LEFT, WAITED, WAIT_SUM, FIRST_TARGET] = [0, 1, 2, 3, 4];

/** One level's totals, by batch and by interval. */
export class Outcomes {
  private readonly totals: Float64Array;
  private readonly width: number;
  private readonly times: Float64Array;
  /** 1 for a target that counts the service too. */
  private readonly withService: Float64Array;
  private batchStart = 0;

  constructor(
    private readonly intervals: readonly Interval[],
    private readonly level: number,
  ) {
    const { targets } = intervals[0].levels[level];
    this.times = Float64Array.from(targets, (target) =>
      target.kind === "share" ? target.time : -1,
    );
    this.withService = Float64Array.from(targets, (each) =>
      Number(each.kind === "share" && each.of === "response"),
    );
    this.width = FIRST_TARGET + targets.length;
    this.totals = new Float64Array(BATCHES * intervals.length * this.width);
  }

  openBatch(batch: number): void {
    this.batchStart = batch * this.intervals.length * this.width;
  }

  served(wait: number, service: number, interval: number): void {
    if (interval < 0) return;
    const { totals, times, withService } = this;
    const at = this.batchStart + interval * this.width;
    totals[at + SERVED]++;
    totals[at + WAIT_SUM] += wait;
    if (wait > 0) totals[at + WAITED]++;
    for (let nth = 0; nth < times.length; nth++) {
      if (wait + withService[nth] * service <= times[nth]) totals[at + FIRST_TARGET + nth]++;
    }
  }

  left(_: number, interval: number): void {
    if (interval >= 0) this.totals[this.batchStart + interval * this.width + LEFT]++;
  }

  /** Undefined if nobody arrived. */
  in(interval: number): Outcome | undefined {
    const { totals, width, intervals } = this;
    const column = (offset: number): Float64Array =>
      new Float64Array(BATCHES).map(
        (_, batch) => totals[(batch * intervals.length + interval) * width + offset],
      );
    const [served, left] = [column(SERVED), column(LEFT)];
    const all = served.map((count, batch) => count + left[batch]);
    if (all.every((count) => count === 0)) return undefined;

    const { targets, serviceTime } = intervals[interval].levels[this.level];
    const abandoned = estimate(left, all, 1);
    const achievedOf = (target: Target, nth: number): Estimate => {
      if (target.kind === "abandon") return abandoned;
      if (target.kind === "share") return estimate(column(FIRST_TARGET + nth), all, 1);
      const service = target.of === "response" ? serviceTime : 0;
      return estimate(
        column(WAIT_SUM).map((wait, batch) => wait + service * served[batch]),
        served,
        Infinity,
      );
    };
    const waited = estimate(column(WAITED), all, 1).value + abandoned.value;
    return { achieved: targets.map(achievedOf), abandoned, waited };
  }
}
