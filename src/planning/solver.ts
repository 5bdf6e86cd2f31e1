import type { Pool } from "../engine/pool";
import { SETTLED_SHARE } from "../engine/simulation/length";
import type { Sampling, Solution } from "../engine/solution";
import { DEFAULT_SAMPLING, solvePool } from "../engine/solve";
import { limits } from "../limits";

export interface Solver {
  /** Solves a pool. A simulation measures `effort` times the usual number of clients. */
  (pool: Pool, effort?: number): Solution;
  /** The usual number. */
  readonly clients: number;
  /** How far a run may be lengthened unasked. */
  readonly mostEffort: number;
}

export const FEWEST_CLIENTS = 1000;
const MOST_UNASKED = 10_000_000;

/** Every run has the same seed, so that two pools differ by their inputs and not by their luck. */
export function solverOf(sampling: Sampling): Solver {
  const { clients } = sampling;
  const solve = (pool: Pool, effort = 1): Solution => {
    const wanted = Math.max(Math.round(clients * effort), FEWEST_CLIENTS);
    return solvePool(pool, { ...sampling, clients: Math.min(wanted, limits.clients.most) });
  };
  return Object.assign(solve, { clients, mostEffort: mostEffortWith(clients) });
}

/** The same solver, with a usual run `effort` times as long. */
export function scaledSolver(solve: Solver, effort: number): Solver {
  return Object.assign((pool: Pool, own = 1) => solve(pool, own * effort), {
    clients: solve.clients * effort,
    mostEffort: solve.mostEffort / effort,
  });
}

/** Whoever asks for fewer clients than the default wants speed. */
export function mostEffortWith(clients: number): number {
  return clients < DEFAULT_SAMPLING.clients ? 1 : Math.max(MOST_UNASKED / clients, 1);
}

/** In place of a run that has not settled, one that is long enough, if that may be had. */
export function settled(pool: Pool, solution: Solution, solve: Solver): Solution {
  const needed = Math.ceil(solution.tooShort?.clientsNeeded ?? 0) / solve.clients;
  const canSettle = solution.isUnsettled && SETTLED_SHARE * needed < solve.mostEffort;
  return canSettle ? solve(pool, Math.min(needed, solve.mostEffort)) : solution;
}
