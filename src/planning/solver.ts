import type { Pool } from "../engine/pool";
import type { Sampling, Solution } from "../engine/solution";
import { solvePool } from "../engine/solve";
import { limits } from "../limits";

/** Solves a pool. A simulation measures `effort` times the usual number of clients. */
export type Solver = (pool: Pool, effort?: number) => Solution;

export const FEWEST_CLIENTS = 1000;

/** Every run has the same seed, so that two pools differ by their inputs and not by their luck. */
export function solverOf(sampling: Sampling): Solver {
  return (pool, effort = 1) => {
    const wanted = Math.max(Math.round(sampling.clients * effort), FEWEST_CLIENTS);
    return solvePool(pool, { ...sampling, clients: Math.min(wanted, limits.clients.most) });
  };
}
