// The log's figures against the model's. The promise: a model that "fits" has no gap at all.

import { bisectRight, extent } from "d3-array";
import { meanServiceTime, scaleArrivals, type Pool } from "../engine/pool";
import { criticalZ, TEST_LEVEL } from "../engine/significance";
import type { LevelSolution, Solution } from "../engine/solution";
import type { Solver } from "../planning/solver";
import { distance, FIGURES, isWait, MODEL_TOLERANCES, type FigureName } from "./figures";
import type { Measured } from "./measure";
import type { PickUp } from "./pick-up";

/** A figure on which the log and the model are far enough apart to matter. */
export interface Gap {
  readonly level: number;
  readonly figure: FigureName;
  readonly observed: number;
  /** Whether chance could not have made it. */
  readonly isSure: boolean;
  /** How many times the least gap that matters. */
  readonly size: number;
}

/** A model of a log: a pool with its solution, and the delay that comes on top of its waits. */
export interface Model {
  readonly pool: Pool;
  readonly solution: Solution;
  readonly pickUp: PickUp;
}

/** Two waits are close, whatever their ratio, within this share of the time between two completions. */
const NEGLIGIBLE = 0.02;
/** Where about a tenth wait, the p90 leaps from 0. So it is close too if the shares beyond it are. */
const CLOSE_BEYOND_P90 = 0.03;
/** A level with fewer clients, or fewer who waited, is too uncertain to rule a model out. */
export const FEWEST_ROWS = 30;

export function observe(level: Measured, figure: FigureName): number {
  return figure === "p90" ? level.p90 : level[figure].value;
}

export function predict(
  solution: Solution,
  index: number,
  figure: FigureName,
  pickUp: PickUp,
): number {
  const level = solution.levels[index];
  if (figure === "abandoned") return level.abandoned;
  if (figure === "waited") {
    const unnoticed = pickUp.longest - pickUp.mean;
    return unnoticed > 0 && level.stable ? level.wait().tail(unnoticed) : solution.waitProbability;
  }
  if (!level.stable) return Infinity;
  return pickUp.mean + (figure === "p90" ? level.wait().quantile(0.9) : level.wait().mean);
}

/**
 * Every figure that is far off: sure ones first, and then the largest. `logged` is the longest
 * unbroken time in the window.
 */
export function findGaps(
  { levels, all }: { levels: readonly Measured[]; all: Measured },
  model: Model,
  logged: number,
  solve: Solver,
): Gap[] {
  const { pool, solution, pickUp } = model;
  const plausible = [solution, ...plausibleSolutions(pool, all, solve)];
  const negligible = (NEGLIGIBLE * meanServiceTime(pool)) / pool.servers;
  // A z-test of each figure, from 95% margins, at half the level since each level has several.
  const beyondChance = criticalZ(TEST_LEVEL / 2) / criticalZ(0.05);

  function gapIn(measured: Measured, level: number, figure: FigureName): Gap[] {
    const [observed, predicted] = [
      observe(measured, figure),
      predict(solution, level, figure, pickUp),
    ];
    const tolerance = MODEL_TOLERANCES[figure];
    const distanceTo = (value: number): number => distance(figure, observed, value);
    const isClose =
      !(distanceTo(predicted) > tolerance) ||
      (isWait(figure) && Math.abs(observed - predicted) <= negligible) ||
      (figure === "p90" && agreeBeyond(predicted, measured, solution.levels[level], pickUp));
    if (isClose) return [];

    const [low = 0, high = 0] = extent(plausible, (each) => predict(each, level, figure, pickUp));
    // An overloaded pool's waits can have grown only for as long as the log runs unbroken.
    const builtUp = (predicted < Infinity ? predicted : 0) + logged * Math.max(solution.load, 1);
    const nearest = Math.max(Math.min(observed, high, isWait(figure) ? builtUp : 1), low);
    const margin = isWait(figure)
      ? measured.meanWait.margin / measured.meanWait.value || 0
      : measured[figure].margin;
    const { length } = measured.waits;
    const waiting = length * Math.max(measured.waited.value, solution.waitProbability);
    const isSure =
      figure !== "p90" &&
      (isWait(figure) ? waiting : length) >= FEWEST_ROWS &&
      distanceTo(nearest) > Math.max(tolerance, beyondChance * margin);
    const size = distanceTo(isSure ? nearest : predicted) / tolerance;
    return [{ level, figure, observed, isSure, size }];
  }

  const gaps = levels.flatMap((each, level) =>
    FIGURES.flatMap((figure) => gapIn(each, level, figure)),
  );
  return gaps.sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.size - a.size);
}

/** The load is itself measured, and near overload its error moves a prediction a long way. */
function plausibleSolutions(pool: Pool, all: Measured, solve: Solver): Solution[] {
  const error = criticalZ(0.01) * Math.sqrt((1 + (all.serviceCv || 0) ** 2) / all.count);
  return [-error, error].map((shift) => solve(scaleArrivals(pool, Math.exp(shift)), 1 / 4));
}

function agreeBeyond(
  time: number,
  { waits }: Measured,
  level: LevelSolution,
  pickUp: PickUp,
): boolean {
  if (!level.stable) return false;
  const past = Math.max(time, pickUp.longest);
  const observed = 1 - bisectRight(waits, past) / waits.length;
  return Math.abs(observed - level.wait().tail(past - pickUp.mean)) <= CLOSE_BEYOND_P90;
}
