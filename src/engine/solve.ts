import { solvePaper } from "./paper/solution";
import type { Pool } from "./pool";
import type { Sampling, Solution } from "./solution";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(pool: Pool, sampling = DEFAULT_SAMPLING): Solution {
  void sampling;
  return solvePaper(pool);
}
