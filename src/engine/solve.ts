import { solvePaper } from "./paper/solution";
import type { Pool } from "./pool";
import type { Solution } from "./solution";

export function solvePool(pool: Pool): Solution {
  return solvePaper(pool);
}
