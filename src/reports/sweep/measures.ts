import type { Target } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import type { Kind } from "../parts/sentence";

/** What a sweep plots for a stable level. */
export interface Gauge {
  readonly title: string;
  readonly kind: Kind;
  readonly of: (level: LevelSolution, target: Target | undefined) => number;
}

export const gaugeLabels = {
  meanWait: "Mean wait",
  percentile: "A percentile of the wait",
  withinTarget: "Share within target",
  meanQueue: "Mean queue",
};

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
        of: (level, target) => level.wait().cdf(target?.time ?? 0),
      };
    case "meanQueue":
      return { title: "Mean queue", kind: "number", of: (level) => level.queue().mean };
  }
}
