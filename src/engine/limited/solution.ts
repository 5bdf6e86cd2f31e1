import { isImpatient, isLimited, mostWaiting, type Pool } from "../pool";
import type { PoolSolver, LevelsSolution } from "../solution";
import { solveDistantLimit } from "./distant";
import { solveErlangB } from "./erlang-b";
import { solveOneLevel } from "./one-level";
import { solveTwoLevels } from "./two-levels";

export const erlangBSolver: PoolSolver = {
  accepts: [
    "queueLimit",
    "sharedLimit",
    "patience",
    "timeout",
    "serviceCv",
    "isLognormal",
    "serviceByLevel",
  ],
  solve: (pool) => (mostWaiting(...pool.levels) === 0 ? solveErlangB(pool) : undefined),
};

export const limitSolver: PoolSolver = {
  accepts: ["queueLimit", "sharedLimit", "patience"],
  solve: solveLimited,
};

function solveLimited(pool: Pool): LevelsSolution | undefined {
  const { levels } = pool;
  const [first] = levels;
  if (!isLimited(first)) return undefined;
  if (levels.length === 1) return solveOneLevel(pool, mostWaiting(first));
  const { sharedLimit } = first;
  if (levels.some((each) => isImpatient(each) || each.queueLimit < sharedLimit)) return undefined;
  const distant = solveDistantLimit(pool, sharedLimit);
  return distant ?? (levels.length === 2 ? solveTwoLevels(pool, sharedLimit) : undefined);
}
