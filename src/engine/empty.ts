import { cutoffsOf, totalOffered, type Pool } from "./pool";
import type { LevelSolution } from "./solution";

/**
 * The chance that nobody is in the system, for an exact solution. While the last level can start at
 * once, so can all, and the chance that n are in service is in proportion to aⁿ / n!.
 */
export function computeEmpty(pool: Pool, levels: readonly LevelSolution[]): number {
  if (levels.some(({ stable }) => !stable)) return 0;
  const last = levels.length - 1;
  const [a, cutoff] = [totalOffered(pool.levels), cutoffsOf(pool)[last]];
  // The sum settles within a thousand terms or so, or overflows where the chance would underflow.
  let [term, sum] = [1, 1];
  for (let n = 1; n < cutoff && term > 1e-20 * sum; n++) sum += term *= a / n;
  // Unlike 1 − waitProbability, this keeps its digits where nearly everybody waits.
  return levels[last].servedWithin(0) / sum;
}
