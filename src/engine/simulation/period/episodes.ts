import { max, range, sum } from "d3-array";
import { stretchesOf, wraps, type Interval } from "../../period";

/** One interval of one repeat of a period. A repeat outside the batch's own only warms the pool. */
export interface Step {
  readonly interval: number;
  readonly repeat: number;
  readonly isMeasured: boolean;
}

/** Steps that run one into the next, from an empty pool. */
export interface Episode {
  readonly steps: readonly Step[];
  /** False where it is cut from a pool that never closes. */
  readonly closes: boolean;
}

/** A pool that never closes runs on from repeat to repeat, with some hours before and after. */
export function buildEpisodes(intervals: readonly Interval[], repeats: number): Episode[] {
  if (!wraps(intervals)) {
    const stretches = stretchesOf(intervals);
    return range(repeats).flatMap((repeat) =>
      stretches.map((stretch) => ({
        steps: stretch.map((interval) => ({ interval, repeat, isMeasured: true })),
        closes: true,
      })),
    );
  }
  const count = intervals.length;
  const longest = max(intervals, ({ levels }) => max(levels, (level) => level.serviceTime)) ?? 0;
  const length = sum(intervals, ({ seconds }) => seconds) / count;
  const margin = Math.min(Math.ceil(Math.max(12 * 3600, 20 * longest) / length), 50 * count);
  const steps = range(-margin, repeats * count + margin).map((place) => {
    const repeat = Math.floor(place / count);
    return {
      interval: place - repeat * count,
      repeat,
      isMeasured: repeat >= 0 && repeat < repeats,
    };
  });
  return [{ steps, closes: false }];
}
