// The engine's solution, with what a caller of the library needs besides.

import { extend } from "../engine/extend";
import { cached } from "../engine/lazy";
import { targetsAt, type LevelIndex, type Pool } from "../engine/pool";
import * as engine from "../engine/solution";
import { withBorrowedShortfall } from "../engine/stand-in";
import { worstOf } from "../planning/assess";
import { attainmentOf } from "../planning/targets";
import { leastMargins } from "./margin";

export interface LevelSolution extends engine.LevelSolution {
  /** Whether it meets all its targets. Null if it has none, or if a simulation is too close to call. */
  readonly met: boolean | null;
}

export interface Solution extends engine.Solution {
  readonly levels: readonly LevelSolution[];
  /** All levels together: the waits of all arrivals, and the whole queue. */
  readonly total: LevelSolution;
  /**
   * Half the width of the 95% interval of any number that `read` takes from a solution. It is 0 if
   * that number is exact.
   *
   * @example
   * solution.margin(({ total }) => total.queue().tail(20))
   */
  margin(read: (solution: Solution) => number): number;
}

export function forLibrary(pool: Pool, solution: engine.Solution): Solution {
  const margin = leastMargins(pool, solution);
  const verdicts = cached((index: LevelIndex) => meetsTargets(pool, solution, index));
  const present = (each: engine.Solution): Solution => {
    const levelAt = (index: LevelIndex): LevelSolution =>
      extend(engine.solvedAt(each, index), {
        get met() {
          return verdicts(index);
        },
      });
    return extend(each, {
      levels: each.levels.map((_, index) => levelAt(index)),
      total: levelAt("total"),
      margin: (read: (solution: Solution) => number) => margin((part) => read(present(part))),
    });
  };
  return present(withBorrowedShortfall(solution));
}

function meetsTargets(pool: Pool, solution: engine.Solution, index: LevelIndex): boolean | null {
  const attained = targetsAt(pool, index).map((each) => attainmentOf(pool, solution, index, each));
  const verdict = worstOf(attained);
  if (attained.length === 0) return null;
  if (!engine.solvedAt(solution, index).stable) return false;
  return verdict === "close" ? null : verdict === "met";
}
