// All levels together: the waits of all arrivals, and the whole queue.

import { max, sum } from "d3-array";
import { noTimes, type WaitDistribution } from "./distributions";
import { lazy } from "./lazy";
import { arrivalRate, type Pool } from "./pool";
import { quantileOf } from "./quantile";
import { byView, unstableLevel, type LevelSolution } from "./solution";

/** Each level's part counts by its clients. Only the whole `queue` cannot be had from those parts. */
export function combineLevels(
  pool: Pool,
  levels: readonly LevelSolution[],
  queue: LevelSolution["queue"],
): LevelSolution {
  const unstable = levels.findIndex(({ stable }) => !stable);
  const rates = pool.levels.map(arrivalRate);
  const all = sum(rates);
  const shares = rates.map((rate, k) => (all > 0 ? rate / all : Number(k === 0)));
  const mean = (of: (level: LevelSolution) => number): number =>
    sum(levels, (level, k) => (shares[k] > 0 ? shares[k] * of(level) : 0));
  if (unstable >= 0) {
    const [abandoned, blocked] = [mean((each) => each.abandoned), mean((each) => each.blocked)];
    return { ...unstableLevel(pool, unstable), name: "total", abandoned, blocked };
  }
  const served = (level: LevelSolution): number => 1 - level.abandoned - level.blocked;
  const mixed = (
    timing: "wait" | "response",
    counted: (level: LevelSolution) => number,
  ): LevelSolution["wait"] =>
    byView((conditional) =>
      mixTimes(
        levels.map((level, k) => ({
          times: level[timing]({ conditional }),
          // Only an arrival who has to wait can be lost.
          weight:
            shares[k] *
            (conditional ? level.waitProbability - (1 - counted(level)) : counted(level)),
        })),
      ),
    );
  const meanWaitServed = lazy(
    () => mean((level) => served(level) * level.meanWaitServed) / mean(served),
  );
  return {
    name: "total",
    stable: true,
    waitProbability: mean((level) => level.waitProbability),
    get abandoned() {
      return mean((level) => level.abandoned);
    },
    blocked: mean((level) => level.blocked),
    get meanWaitServed() {
      return meanWaitServed();
    },
    servedWithin: (t) =>
      Math.min(
        mean((level) => level.servedWithin(t)),
        1,
      ),
    wait: mixed("wait", (level) => 1 - level.blocked),
    response: mixed("response", served),
    queue,
  };
}

function mixTimes(all: readonly { times: WaitDistribution; weight: number }[]): WaitDistribution {
  const parts = all.filter(({ times, weight }) => weight > 0 && !Number.isNaN(times.mean));
  if (parts.length <= 1) return (parts.at(0) ?? all.at(0))?.times ?? noTimes;
  const total = sum(parts, ({ weight }) => weight);
  // A chance that a run never saw is `NaN`, and adds nothing.
  const average = (of: (times: WaitDistribution) => number): number =>
    sum(parts, ({ times, weight }) => weight * of(times)) / total;
  const mixture = {
    pdf: (t: number) => average((times) => times.pdf(t)),
    cdf: (t: number) =>
      Math.min(
        average((times) => times.cdf(t)),
        1,
      ),
    tail: (t: number) =>
      Math.min(
        average((times) => times.tail(t)),
        1,
      ),
    mean: average((times) => times.mean),
  };
  const resolution = max(parts, ({ times, weight }) => (times.resolution * weight) / total) ?? 0;
  const error = average((times) => times.error ?? 0) || undefined;
  return {
    ...mixture,
    quantile: (p) => (1 - p < resolution && p < 1 ? NaN : quantileOf(mixture, p, error && 1e-6)),
    get variance() {
      return average((times) => times.variance + (times.mean - mixture.mean) ** 2);
    },
    resolution,
    error,
  };
}
