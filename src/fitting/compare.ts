import { extent } from "d3-array";
import { scaleArrivals, type Pool } from "../engine/pool";
import type { Estimate } from "../engine/simulation/batch-means";
import type { LevelSolution, Solution } from "../engine/solution";
import type { Solver } from "../planning/solver";
import type { Measured } from "./measure";

const FIGURES = ["meanWait", "waited", "abandoned"] as const;
export type Figure = (typeof FIGURES)[number];

/** A figure on which the log and the model are far enough apart to matter. */
export interface Gap {
  readonly level: number;
  readonly figure: Figure;
  readonly observed: number;
  /** Whether chance could not have made it. */
  readonly isSure: boolean;
  /** How many times the least gap that matters. */
  readonly size: number;
}

export const PREDICTIONS: Record<Figure | "p90", (level: LevelSolution, all: Solution) => number> =
  {
    meanWait: (level) => (level.stable ? level.wait().mean : Infinity),
    p90: (level) => (level.stable ? level.wait().quantile(0.9) : Infinity),
    waited: (_, all) => all.waitProbability,
    abandoned: (level) => level.abandoned,
  };

/** A mean wait matters if it is off by this factor, and a share if by this much. */
const MATTERS = { meanWait: Math.log(1.5), waited: 0.15, abandoned: 0.04 };
/** In 95% margins: about 3.5 standard errors, since several figures each have their chance. */
const BEYOND_CHANCE = 1.7;
/** A level with fewer clients, or fewer who waited, says too little of its waits. */
export const FEWEST_ROWS = 30;

/** The load is itself measured, and near overload its error moves a prediction a long way. */
export function plausibleSolutions(pool: Pool, all: Measured, solve: Solver): Solution[] {
  const error = 2.5 * Math.sqrt((1 + (all.serviceCv || 0) ** 2) / all.count);
  return [-error, error].map((shift) => solve(scaleArrivals(pool, Math.exp(shift)), 1 / 4));
}

/** The gaps from the nearest plausible prediction: sure ones first, and then the largest. */
export function gapsOf(
  levels: readonly Measured[],
  solution: Solution,
  plausible: readonly Solution[],
): Gap[] {
  const gaps = levels.flatMap((measured, level) =>
    FIGURES.flatMap((figure): Gap[] => {
      const observed = measured[figure];
      const [low = 0, high = 0] = extent([solution, ...plausible], (each) =>
        PREDICTIONS[figure](each.levels[level], each),
      );
      const predicted = Math.min(Math.max(observed.value, low), high);
      const { length } = measured.waits;
      const waiting = length * Math.max(measured.waited.value, solution.waitProbability);
      if (length < FEWEST_ROWS || (figure === "meanWait" && waiting < FEWEST_ROWS)) return [];
      const [gap, margin] = distance(figure, observed, predicted);
      const size = gap / MATTERS[figure];
      const isSure = gap > BEYOND_CHANCE * margin;
      return size > 1 ? [{ level, figure, observed: observed.value, isSure, size }] : [];
    }),
  );
  return gaps.sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.size - a.size);
}

function distance(
  figure: Figure,
  { value, margin }: Estimate,
  predicted: number,
): [number, number] {
  if (figure !== "meanWait") return [Math.abs(value - predicted), margin];
  return [Math.abs(Math.log(value / predicted)), margin / value || 0];
}
