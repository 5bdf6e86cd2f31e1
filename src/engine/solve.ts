import { solvePaper } from "./paper/solution";
import { isPatienceModel, solvePatience } from "./patience/solution";
import { hasLimitOrTimeout, isPaperModel, type Pool } from "./pool";
import { simulatePool } from "./simulation/solution";
import type { Sampling, Solution } from "./solution";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(pool: Pool, sampling = DEFAULT_SAMPLING): Solution {
  if (isPaperModel(pool)) return solvePaper(pool);
  const exact = isPatienceModel(pool) && !hasLimitOrTimeout(pool) ? solvePatience(pool) : undefined;
  return exact ?? simulatePool(pool, sampling);
}
