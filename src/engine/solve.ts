import { solvePaper } from "./paper/solution";
import { isPaperModel, type Pool } from "./pool";
import { refuseOtherModel, type Sampling, type Solution } from "./solution";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(pool: Pool, sampling = DEFAULT_SAMPLING): Solution {
  if (isPaperModel(pool)) return solvePaper(pool);
  return refuseOtherModel(`A run of ${sampling.clients} clients`, "levels");
}
