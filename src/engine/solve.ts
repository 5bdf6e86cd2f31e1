import { max, sum } from "d3-array";
import { accumulatingSolver, preemptiveSolver, reservedSolver } from "./disciplines/solution";
import { computeEmpty } from "./empty";
import { listFeatures } from "./features";
import { lazy } from "./lazy";
import { erlangBSolver, limitSolver } from "./limited/solution";
import { paperSolver } from "./paper/solution";
import { patienceSolver } from "./patience/solution";
import { mergeLevels, type Pool } from "./pool";
import { simulator } from "./simulation/solution";
import {
  byView,
  type LevelsSolution,
  type PoolSolver,
  type Sampling,
  type Solution,
  type StandIn,
} from "./solution";
import { makeStandIn } from "./stand-in";
import { timeoutSolver } from "./timeout/solution";
import { combineLevels } from "./total";

export const DEFAULT_SAMPLING: Sampling = { clients: 500_000, seed: 1 };

/** In the order in which they are tried. */
export const SOLVERS: readonly PoolSolver[] = [
  paperSolver,
  patienceSolver,
  timeoutSolver,
  erlangBSolver,
  limitSolver,
  accumulatingSolver,
  preemptiveSolver,
  reservedSolver,
  simulator,
];

/** Solves exactly where that can be done, and otherwise by simulation. */
export function solvePool(given: Pool, sampling = DEFAULT_SAMPLING, solvers = SOLVERS): Solution {
  const pool = withoutIdleRules(given);
  const features = listFeatures(pool);
  const standIn = makeStandIn(() => solvePool(pool, sampling, [simulator]));
  for (const { accepts, solve } of solvers) {
    if (!features.every((each) => accepts.includes(each))) continue;
    const solution = solve(pool, { sampling, standIn });
    if (solution) return "total" in solution ? solution : withTotal(pool, solution, standIn);
  }
  throw new Error(`No solver accepts a pool with ${features.join(", ")}.`);
}

/** A cap of all the servers holds nobody back, and one level has nobody to be served ahead of. */
function withoutIdleRules(pool: Pool): Pool {
  const levels = pool.levels.map((level) =>
    (level.maxServers ?? 0) >= pool.servers ? { ...level, maxServers: undefined } : level,
  );
  if (levels.length > 1) return { ...pool, levels };
  const unranked = { weight: undefined, deadline: undefined, reserved: 0, interrupts: false };
  return { ...pool, discipline: undefined, levels: [{ ...levels[0], ...unranked }] };
}

function withTotal(pool: Pool, solved: LevelsSolution, standIn: StandIn): Solution {
  const { levels } = solved;
  const asOne = lazy(() => solvePool({ servers: pool.servers, levels: [mergeLevels(pool)] }));
  const queue = byView((conditional) => {
    if (levels.length === 1) return levels[0].queue({ conditional });
    if (hasOneQueue(pool) && asOne().exact) return asOne().levels[0].queue({ conditional });
    const mean = sum(levels, (level) => level.queue().mean);
    const busy = conditional ? (max(levels, (level) => level.waitProbability) ?? 1) : 1;
    return standIn.queue(({ total }) => total.queue({ conditional }), mean / busy);
  });
  const solution: Solution = {
    ...solved,
    standIn,
    total: combineLevels(pool, levels, queue),
    emptyProbability: () => computeEmpty(pool, levels),
    margin: (read) => standIn.margin(() => read(solution)),
  };
  return solution;
}

/** Whether the order of service leaves the number waiting as it would be with one level. */
function hasOneQueue({ levels }: Pool): boolean {
  return levels.every(({ patience, reserved }) => patience === levels[0].patience && !reserved);
}
