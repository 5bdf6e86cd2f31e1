// The clients of many repeats of a period. They are drawn once and kept, so that every roster that
// a search tries meets the very same clients, at the cost of a few bytes for each.

import { max, range, sum } from "d3-array";
import { stretchesOf, wraps, type Interval } from "../../period";
import { arrivalRate, type Level } from "../../pool";
import { BATCHES } from "../batch-means";
import { UNMEASURED } from "../core/line";
import type { StoredClients } from "../core/stored-line";
import { streamsOf, type Stream } from "../random";

/** Intervals that run one into the next, from an empty pool. Only some of them are measured. */
export interface Episode {
  readonly order: readonly number[];
  readonly firstMeasured: number;
  readonly endMeasured: number;
}

export interface Batch {
  readonly episodes: readonly Episode[];
  /** Each level's clients, whose group is the interval that they arrive in. */
  readonly lines: readonly StoredClients[];
}

/** The most extra clients in all. */
const MOST_PADDING = 3e6;

export function drawBatches(
  intervals: readonly Interval[],
  repeats: number,
  seed: number,
  progress: (fraction: number) => void,
): Batch[] {
  const perBatch = Math.ceil(repeats / BATCHES);
  const episodes = episodesOf(intervals, perBatch);
  const streams = streamsOf(seed, intervals[0].levels.length);
  const mostPerCell = MOST_PADDING / (intervals.length * streams.length);
  const rates = streams.map((_, k) =>
    intervals.map(({ levels, seconds }) => {
      const least =
        Math.min(clientsToJudge(levels[k]), mostPerCell) / (perBatch * BATCHES * seconds);
      return levels[k].offered > 0 ? Math.max(arrivalRate(levels[k]), least) : 0;
    }),
  );
  return range(BATCHES).map((batch) => {
    progress(batch / BATCHES);
    const lines = streams.map((stream, k) => drawLine(intervals, k, rates[k], episodes, stream));
    return { episodes, lines };
  });
}

/** Enough that some tens would miss a target which is only just met. */
function clientsToJudge({ targets }: Level): number {
  const rarities = targets.map((target) =>
    target.kind === "mean" ? 1 : target.kind === "share" ? 1 - target.share : target.share,
  );
  return max(rarities, (rarity) => Math.max(1000, 30 / rarity)) ?? 0;
}

/** A pool that never closes runs on from repeat to repeat, with some hours before and after. */
function episodesOf(intervals: readonly Interval[], repeats: number): Episode[] {
  if (!wraps(intervals)) {
    const once = stretchesOf(intervals).map((order) => ({
      order,
      firstMeasured: 0,
      endMeasured: order.length,
    }));
    return range(repeats).flatMap(() => once);
  }
  const count = intervals.length;
  const longest = max(intervals, ({ levels }) => max(levels, (level) => level.serviceTime)) ?? 0;
  const step = sum(intervals, ({ seconds }) => seconds) / count;
  const margin = Math.min(Math.ceil(Math.max(12 * 3600, 20 * longest) / step), 50 * count);
  const order = range(-margin, repeats * count + margin).map((i) => ((i % count) + count) % count);
  return [{ order, firstMeasured: margin, endMeasured: order.length - margin }];
}

function drawLine(
  intervals: readonly Interval[],
  k: number,
  rates: readonly number[],
  episodes: readonly Episode[],
  stream: Stream,
): StoredClients {
  const due = sum(episodes, ({ order }) => sum(order, (i) => rates[i] * intervals[i].seconds));
  const room = Math.ceil(due + 12 * Math.sqrt(due) + 50 + episodes.length);
  const line = {
    arrival: new Float64Array(room),
    service: new Float32Array(room),
    patience: intervals[0].levels[k].patience < Infinity ? new Float32Array(room) : undefined,
    group: new Int32Array(room),
  };
  let n = 0;
  for (const { order, firstMeasured, endMeasured } of episodes) {
    let start = 0;
    order.forEach((i, place) => {
      const level = intervals[i].levels[k];
      const end = start + intervals[i].seconds;
      const real = arrivalRate(level) / rates[i];
      const measured = place >= firstMeasured && place < endMeasured ? i : UNMEASURED;
      for (let time = start; (time += stream.exponential() / rates[i]) < end; n++) {
        const sign = real === 1 || stream.uniform() < real ? 1 : -1;
        line.arrival[n] = time;
        line.service[n] = sign * level.serviceTime * stream.service(level.serviceCv);
        if (line.patience) line.patience[n] = level.patience * stream.exponential();
        line.group[n] = measured;
      }
      start = end;
    });
    line.arrival[n++] = Infinity;
  }
  return line;
}
