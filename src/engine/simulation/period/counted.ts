// The clients of days that really happened. Each interval has the number who came, so only their
// times within it are drawn: to draw the number too would count chance twice.

import { range, sum } from "d3-array";
import { randomBinomial } from "d3-random";
import type { Interval } from "../../period";
import { arrivalRate, snapToWhole } from "../../pool";
import { BATCHES } from "../batch-means";
import { UNMEASURED } from "../core/line";
import { streamsOf, type Stream } from "../random";
import { drawStay, emptyLine, type Batch, type PeriodClients } from "./arrivals";
import { buildEpisodes, type Episode } from "./episodes";

/** Each batch is drawn only when it is wanted, since it is served once. */
export function* drawCounted(intervals: readonly Interval[], seed: number): Generator<Batch> {
  const [stream] = streamsOf(seed, 1);
  const episodes = buildEpisodes(intervals, 1);
  for (let batch = 0; batch < BATCHES; batch++) {
    const counts = intervals.map((interval) => wholeCounts(interval, stream));
    const lines = range(counts[0].length).map((k) =>
      drawLine(intervals, k, counts, episodes, stream),
    );
    yield { episodes, repeats: 1, lines };
  }
}

/** A total that was split in the scenario's proportions is shared out by chance. */
function wholeCounts({ levels, seconds }: Interval, stream: Stream): number[] {
  const due = levels.map((level) =>
    snapToWhole(Number((arrivalRate(level) * seconds).toPrecision(9))),
  );
  if (due.every(Number.isInteger)) return due;
  const binomial = randomBinomial.source(() => stream.uniform());
  let left = Math.floor(sum(due) + stream.uniform());
  return due.map((own, k) => {
    const count = left > 0 && own > 0 ? binomial(left, own / sum(due.slice(k)))() : 0;
    left -= count;
    return count;
  });
}

function drawLine(
  intervals: readonly Interval[],
  k: number,
  counts: readonly (readonly number[])[],
  episodes: readonly Episode[],
  stream: Stream,
): PeriodClients {
  const line = emptyLine(
    sum(episodes, ({ steps }) => 1 + sum(steps, ({ interval }) => counts[interval][k])),
    intervals[0].levels[k],
  );
  let n = 0;
  for (const { steps } of episodes) {
    let end = 0;
    for (const { interval, isMeasured } of steps) {
      const { levels, seconds, day } = intervals[interval];
      const { serviceTime, serviceCv, isLognormal } = levels[k];
      end += seconds;
      // The earliest of those still to come, who are spread evenly over the time that is left.
      for (let coming = counts[interval][k], rest = seconds; coming > 0; coming--, n++) {
        rest *= Math.exp(-stream.exponential() / coming);
        line.arrival[n] = end - rest;
        line.service[n] = serviceTime * stream.service(serviceCv, isLognormal);
        if (line.patience) line.patience[n] = drawStay(levels[k], stream);
        line.day[n] = isMeasured ? day : UNMEASURED;
      }
    }
    line.arrival[n++] = Infinity;
  }
  return line;
}
