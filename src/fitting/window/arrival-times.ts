import { bisectLeft, median, pairs, sum } from "d3-array";
import { LEFT } from "../../data/log/clients";
import type { Log } from "../../data/log/read";
import type { Hours } from "../../data/window";
import { medianChiSquared } from "../../engine/significance";
import { sortTimes } from "../sorted";

/** Arrivals by time of day are counted in slots of this many seconds. */
export const SLOT = 900;

const sorted = new WeakMap<Log, ArrivalTimes>();

/** When a log's clients arrived, in order, so that any stretch of time is quickly counted. */
export class ArrivalTimes {
  /** The variance of a count over its mean. It is 1 for Poisson arrivals, and more for bursts. */
  readonly dispersion: number;

  private constructor(readonly times: Float64Array) {
    this.dispersion = this.dispersionOfSlots();
  }

  static of(log: Log): ArrivalTimes {
    const { arrival, state, count } = log.clients;
    const known = sorted.get(log);
    if (known) return known;
    const times = new Float64Array(count);
    let kept = 0;
    for (let i = 0; i < count; i++) if (state[i] <= LEFT) times[kept++] = arrival[i];
    const made = new ArrivalTimes(sortTimes(times.subarray(0, kept)));
    sorted.set(log, made);
    return made;
  }

  count({ from, to }: Hours): number {
    return bisectLeft(this.times, to) - bisectLeft(this.times, from);
  }

  /** The arrivals in some stretches, which are in order. */
  during(stretches: readonly Hours[]): Float64Array {
    const found = new Float64Array(sum(stretches, (each) => this.count(each)));
    let at = 0;
    for (const { from, to } of stretches) {
      const part = this.times.subarray(bisectLeft(this.times, from), bisectLeft(this.times, to));
      found.set(part, at);
      at += part.length;
    }
    return found;
  }

  /** The counts of the stretches of one length that have any, by their number from `origin`. */
  countEach(length: number, origin = 0): Map<number, number> {
    const counts = new Map<number, number>();
    for (let at = 0; at < this.times.length;) {
      const nth = Math.floor((this.times[at] - origin) / length);
      const next = bisectLeft(this.times, origin + (nth + 1) * length, at + 1);
      counts.set(nth, next - at);
      at = next;
    }
    return counts;
  }

  /**
   * From the differences between neighbouring slots, in which a slow change of rate cancels. Steep
   * changes inflate their mean, and small counts their median, so this takes the less of the two.
   */
  private dispersionOfSlots(): number {
    const neighbours = pairs(this.countEach(SLOT)).flatMap(([[slot, a], [next, b]]) =>
      next === slot + 1
        ? [[a, b]]
        : [
            [a, 0],
            [0, b],
          ],
    );
    const byMean = sum(neighbours, ([a, b]) => (a - b) ** 2) / sum(neighbours, ([a, b]) => a + b);
    const middle = median(neighbours, ([a, b]) => (a - b) ** 2 / (a + b)) ?? 0;
    return Math.max(Math.min(byMean, middle / medianChiSquared(1)) || 1, 1);
  }
}
