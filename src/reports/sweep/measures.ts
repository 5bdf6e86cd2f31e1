import type { Pool, Target } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import { solvePool } from "../../engine/solve";
import { refuse } from "../../errors";
import type { Typed } from "../../scenario/types";
import { readBare, tidy } from "../../scenario/values/number";
import type { Kind } from "../parts/sentence";

/** What a sweep plots for a stable level. */
export interface Gauge {
  readonly title: string;
  readonly kind: Kind;
  readonly needsTarget?: boolean;
  readonly of: (level: LevelSolution, target: Target | undefined) => number;
}

export const gaugeLabels = {
  meanWait: "Mean wait",
  percentile: "A percentile of the wait",
  withinTarget: "Share within target",
  meanQueue: "Mean queue",
};

/** A level's measure in a pool, or null if it grows without bound there. */
export function reading(gauge: Gauge, pool: Pool, index: number): number | null {
  const level = solvePool(pool).levels[index];
  return level.stable ? gauge.of(level, pool.levels[index].target) : null;
}

export function readPercentile(value: Typed): number {
  const percentile = readBare(tidy(value).replace(/^p| ?%$/, "")) ?? NaN;
  return percentile >= 1 && percentile < 100
    ? percentile
    : refuse("must be at least 1 and below 100, such as 99.");
}

export function gaugeOf(name: keyof typeof gaugeLabels, percentile: number): Gauge {
  switch (name) {
    case "meanWait":
      return { title: "Mean wait", kind: "duration", of: (level) => level.wait().mean };
    case "percentile":
      return {
        title: `p${percentile} wait`,
        kind: "duration",
        of: (level) => level.wait().quantile(percentile / 100),
      };
    case "withinTarget":
      return {
        title: "Share within target",
        kind: "share",
        needsTarget: true,
        of: (level, target) => level.wait().cdf(target?.time ?? 0),
      };
    case "meanQueue":
      return { title: "Mean queue", kind: "number", of: (level) => level.queue().mean };
  }
}
