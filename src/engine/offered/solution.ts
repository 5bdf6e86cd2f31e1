import { UNCOVERED, type JointDistribution } from "../distributions";
import { allBusy, type Admission } from "../erlang";
import { loadOf, type Pool } from "../pool";
import type { Size } from "../size";
import { isConditional, jointLevel } from "../solution";
import type { JointOptions, LevelSolution, LevelsSolution } from "../solution";
import { sizeAskedFor, tabulatedJoint } from "../tabulated";
import { RESOLUTION } from "./precision";

/**
 * The solution of a pool whose levels are solved. `whileBusy` is the joint distribution of the
 * first two queues. Without it, nobody ever waits above the level that a joint is about.
 */
export function exactSolution(
  pool: Pool,
  all: Admission,
  levels: readonly LevelSolution[],
  whileBusy?: JointDistribution["at"],
): LevelsSolution {
  function jointSize(options: JointOptions, uncovered: number): Size {
    const index = jointLevel(pool, options);
    const covering = (level: LevelSolution): number =>
      level.queue(options).quantile(1 - Math.max(uncovered / 2, RESOLUTION)) + 1;
    return { rows: index === 0 ? 1 : covering(levels[0]), columns: covering(levels[index]) };
  }

  function joint(options: JointOptions = {}): JointDistribution {
    const index = jointLevel(pool, options);
    const size = sizeAskedFor(options, () => jointSize(options, UNCOVERED));
    const { waits, servedAtOnce } = isConditional(options) ? allBusy : all;
    const queue = levels[index].queue(options);
    return tabulatedJoint(size, queue.resolution, (high, low) => {
      if (index === 0 || !whileBusy) return high === 0 ? queue.pmf(low) : 0;
      return Math.min(waits * whileBusy(high, low) + (high + low === 0 ? servedAtOnce : 0), 1);
    });
  }

  const load = loadOf(pool);
  return {
    exact: true,
    load,
    waitProbability: all.waits,
    levels,
    joint,
    jointSize,
    margin: () => 0,
  };
}
