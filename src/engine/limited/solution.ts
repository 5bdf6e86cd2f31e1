import { hasOneExponentialService, isImpatient, type Pool } from "../pool";
import type { Solution } from "../solution";
import { solveDistantLimit } from "./distant";
import { solveErlangB } from "./erlang-b";
import { solveOneLevel } from "./one-level";
import { solveTwoLevels } from "./two-levels";

/** The exact solution of a pool with a limit on its queue, or `undefined` if it has none. */
export function solveLimited(pool: Pool): Solution | undefined {
  const { levels } = pool;
  const places = levels.map(({ queueLimit, sharedLimit }) => Math.min(queueLimit, sharedLimit));
  if (places.every((count) => count === 0)) return solveErlangB(pool);
  if (!hasOneExponentialService(pool)) return undefined;
  const [{ timeout, sharedLimit }] = levels;
  if (levels.length === 1) return timeout < Infinity ? undefined : solveOneLevel(pool, places[0]);
  if (levels.some(isImpatient) || places.some((count) => count < sharedLimit)) return undefined;
  const distant = solveDistantLimit(pool, sharedLimit);
  return distant ?? (levels.length === 2 ? solveTwoLevels(pool, sharedLimit) : undefined);
}
