import { sum } from "d3-array";
import { interruptsAll, loadOf, type Pool } from "../pool";
import { refuseJoint, type LevelSolution, type LevelsSolution, type PoolSolver } from "../solution";
import { solveAccumulating } from "./accumulating";
import { solvePreemptive } from "./preemptive";
import { solveReserved } from "./reserved";

export const accumulatingSolver: PoolSolver = {
  accepts: ["discipline", "weight"],
  solve: (pool) =>
    pool.discipline === "accumulating" || pool.discipline === "fifo"
      ? gather(pool, solveAccumulating(pool))
      : undefined,
};

export const preemptiveSolver: PoolSolver = {
  accepts: ["discipline", "interrupts"],
  solve: (pool, { standIn }) =>
    interruptsAll(pool) ? gather(pool, solvePreemptive(pool, standIn)) : undefined,
};

export const reservedSolver: PoolSolver = {
  accepts: ["reserved"],
  solve(pool) {
    const levels = solveReserved(pool);
    return levels && gather(pool, levels);
  },
};

function gather(pool: Pool, levels: readonly LevelSolution[]): LevelsSolution {
  const offered = sum(pool.levels, (level) => level.offered);
  const waiting = sum(levels, ({ waitProbability }, k) => waitProbability * pool.levels[k].offered);
  return {
    exact: true,
    load: loadOf(pool),
    waitProbability: Math.min(waiting / offered, 1) || 0,
    levels,
    joint: () => refuseJoint(pool),
    jointSize: () => refuseJoint(pool),
    margin: () => 0,
  };
}
