// The clients of many repeats of a period. They are drawn once and kept, so that every roster that
// a search tries meets the very same clients, at the cost of a few bytes for each.

import { max, range, shuffler, sort, sum } from "d3-array";
import { daysIn, type DayShape, type Interval, type Variation } from "../../period";
import { arrivalRate, isImpatient, type Level, type Workload } from "../../pool";
import { BATCHES } from "../batch-means";
import { UNMEASURED } from "../core/line";
import { canBeInterrupted } from "../core/rules";
import type { StoredClients } from "../core/stored-line";
import { streamsOf, type Stream } from "../random";
import { buildEpisodes, type Episode, type Step } from "./episodes";

/** A client's group is the interval that it arrives in. */
export interface PeriodClients extends StoredClients {
  /** The day that it arrives on, counted through the batch. An extra client has none. */
  readonly day: Int32Array;
}

export interface Batch {
  readonly episodes: readonly Episode[];
  /** How many times it runs through the period. */
  readonly repeats: number;
  readonly lines: readonly PeriodClients[];
  /** By level and interval, the share of the clients who are not extra. By default, all. */
  readonly realShares?: readonly (readonly number[])[];
}

const AS_FORECAST: DayShape = { size: 1, arrivals: () => 1, service: () => 1 };

/** The most extra clients in all. */
const MOST_PADDING = 3e6;

export function drawBatches(
  intervals: readonly Interval[],
  repeats: number,
  seed: number,
  variation: Variation | undefined,
  progress: (fraction: number) => void,
): Batch[] {
  const perBatch = Math.ceil(repeats / BATCHES);
  const episodes = buildEpisodes(intervals, perBatch);
  const streams = streamsOf(seed, intervals[0].levels.length + 1);
  const [dayStream] = streams.splice(-1);
  const shapes = variation?.map((each) => evenSample(each, perBatch, dayStream));
  const mostPerCell = MOST_PADDING / (intervals.length * streams.length);
  const rates = streams.map((_, k) =>
    intervals.map((interval) => {
      const { levels, seconds } = interval;
      const least =
        Math.min(clientsToJudge(interval, k), mostPerCell) / (perBatch * BATCHES * seconds);
      return levels[k].offered > 0 ? Math.max(arrivalRate(levels[k]), least) : 0;
    }),
  );
  const realShares = rates.map((own, k) =>
    own.map((rate, i) => arrivalRate(intervals[i].levels[k]) / rate),
  );
  return range(BATCHES).map((batch) => {
    progress(batch / BATCHES);
    const shapeOf = ({ interval, repeat }: Step): DayShape =>
      shapes?.[intervals[interval].day].at((batch * perBatch + repeat) % (perBatch * BATCHES)) ??
      AS_FORECAST;
    const lines = streams.map((stream, k) =>
      drawLine(intervals, k, rates[k], episodes, shapeOf, stream),
    );
    return { episodes, repeats: perBatch, lines, realShares };
  });
}

/** Shapes for one batch after another. Each batch has quiet and busy ones in their true proportions. */
function evenSample(shapes: readonly DayShape[], perBatch: number, stream: Stream): DayShape[] {
  const shuffle = shuffler(() => stream.uniform());
  const bySize = sort(shapes, ({ size }) => size);
  const offset = stream.uniform();
  const pick = (nth: number): DayShape =>
    bySize[Math.floor(((nth + offset) * bySize.length) / (perBatch * BATCHES))];
  const strata = range(perBatch).map((stratum) =>
    shuffle(range(stratum * BATCHES, (stratum + 1) * BATCHES).map(pick)),
  );
  return range(BATCHES).flatMap((batch) => shuffle(strata.map((stratum) => stratum[batch])));
}

/** Enough that some tens would miss a target which is only just met. */
function clientsToJudge(workload: Workload, level: number): number {
  const { targets } = workload.levels[level];
  const isOnResponse = [...targets, ...(workload.targets ?? [])].some(
    (target) => "of" in target && target.of === "response",
  );
  // An extra client holds no server, so it cannot show what interruptions add to a response.
  if (isOnResponse && canBeInterrupted(workload, level)) return 0;
  const rarities = targets.map((target) =>
    !("share" in target)
      ? 1
      : target.kind === "share" || target.kind === "queue"
        ? 1 - target.share
        : target.share,
  );
  return max(rarities, (rarity) => Math.max(1000, 30 / rarity)) ?? 0;
}

function drawLine(
  intervals: readonly Interval[],
  k: number,
  rates: readonly number[],
  episodes: readonly Episode[],
  shapeOf: (step: Step) => DayShape,
  stream: Stream,
): PeriodClients {
  const rateIn = (step: Step): number =>
    rates[step.interval] * shapeOf(step).arrivals(step.interval, k);
  const due = sum(episodes, ({ steps }) =>
    sum(steps, (step) => rateIn(step) * intervals[step.interval].seconds),
  );
  const line = emptyLine(
    Math.ceil(due + 12 * Math.sqrt(due) + 50 + episodes.length),
    intervals[0].levels[k],
  );
  const days = daysIn(intervals);
  let n = 0;
  for (const { steps } of episodes) {
    let start = 0;
    for (const step of steps) {
      const { levels, seconds, day } = intervals[step.interval];
      const { serviceCv, isLognormal } = levels[k];
      const serviceTime = levels[k].serviceTime * shapeOf(step).service(step.interval);
      const [end, rate] = [start + seconds, rateIn(step)];
      const real = arrivalRate(levels[k]) / rates[step.interval];
      const group = step.isMeasured ? step.interval : UNMEASURED;
      const date = step.isMeasured ? step.repeat * days + day : UNMEASURED;
      for (let time = start; (time += stream.exponential() / rate) < end; n++) {
        const isReal = real === 1 || stream.uniform() < real;
        line.arrival[n] = time;
        line.service[n] = (isReal ? 1 : -1) * serviceTime * stream.service(serviceCv, isLognormal);
        if (line.patience) line.patience[n] = drawStay(levels[k], stream);
        line.group[n] = group;
        line.day[n] = isReal ? date : UNMEASURED;
      }
      start = end;
    }
    line.arrival[n++] = Infinity;
  }
  return line;
}

export function emptyLine(room: number, level: Level): PeriodClients {
  return {
    arrival: new Float64Array(room),
    service: new Float32Array(room),
    patience: isImpatient(level) ? new Float32Array(room) : undefined,
    group: new Int32Array(room),
    day: new Int32Array(room),
  };
}

/** For how long a client will wait at most. */
export function drawStay({ patience, timeout }: Level, stream: Stream): number {
  return Math.min(patience < Infinity ? patience * stream.exponential() : Infinity, timeout);
}
