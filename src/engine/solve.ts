import { listFeatures } from "./features";
import { erlangBSolver, limitSolver } from "./limited/solution";
import { paperSolver } from "./paper/solution";
import { patienceSolver } from "./patience/solution";
import type { Pool } from "./pool";
import { simulator } from "./simulation/solution";
import type { PoolSolver, Sampling, Solution } from "./solution";
import { timeoutSolver } from "./timeout/solution";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** In the order in which they are tried. */
export const SOLVERS: readonly PoolSolver[] = [
  paperSolver,
  patienceSolver,
  timeoutSolver,
  erlangBSolver,
  limitSolver,
  simulator,
];

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(pool: Pool, sampling = DEFAULT_SAMPLING, solvers = SOLVERS): Solution {
  const features = listFeatures(pool);
  for (const { accepts, solve } of solvers) {
    const solution = features.every((each) => accepts.includes(each)) && solve(pool, sampling);
    if (solution) return solution;
  }
  throw new Error(`No solver accepts a pool with ${features.join(", ")}.`);
}
