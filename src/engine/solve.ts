import { solveLimited } from "./limited/solution";
import { solvePaper } from "./paper/solution";
import { isPatienceModel, solvePatience } from "./patience/solution";
import { hasLimitOrTimeout, isLimited, isPaperModel, type Pool } from "./pool";
import { simulatePool } from "./simulation/solution";
import type { Sampling, Solution } from "./solution";
import { solveTimeout } from "./timeout/solution";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(pool: Pool, sampling = DEFAULT_SAMPLING): Solution {
  return solveExactly(pool) ?? simulatePool(pool, sampling);
}

function solveExactly(pool: Pool): Solution | undefined {
  if (isPaperModel(pool)) return solvePaper(pool);
  if (pool.levels.some(isLimited)) return solveLimited(pool);
  if (hasLimitOrTimeout(pool)) return solveTimeout(pool);
  return isPatienceModel(pool) ? solvePatience(pool) : undefined;
}
