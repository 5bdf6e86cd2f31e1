import { isPaperModel } from "../../engine/features";
import { hasLimitOrTimeout, type Pool, type Workload } from "../../engine/pool";
import type { Sampling, Solution } from "../../engine/solution";
import { DEFAULT_SAMPLING } from "../../engine/solve";
import { mostEffortWith, solverOf, type Solver } from "../../planning/solver";
import { basisOf, type Basis } from "./basis";

/** A first answer simulates this share of the clients. */
const DRAFT_EFFORT = 1 / 25;

interface Plan extends Partial<Sampling> {
  readonly draft?: boolean;
  /** About how many runs of the usual length the report makes. */
  readonly runs: number;
}

function breadth(workload: Workload): number {
  return basisOf(workload, undefined).features.length;
}

/** A solver for one run of a report, which remembers what it took so that the result can say. */
export function watchedSolver(
  scenario: Workload,
  plan: Plan,
): { solve: Solver; basis: () => Basis } {
  const { clients = DEFAULT_SAMPLING.clients, seed = DEFAULT_SAMPLING.seed, draft, runs } = plan;
  let widest = scenario;
  let simulated = 0;
  const solve = (pool: Pool, effort = 1): Solution => {
    const progress = (fraction: number): void =>
      plan.progress?.(Math.min((simulated + fraction * effort) / runs, 1));
    const solution = solverOf({ clients, seed, progress })(
      pool,
      effort * (draft ? DRAFT_EFFORT : 1),
    );
    if (isPaperModel(widest) || (hasLimitOrTimeout(pool) && breadth(pool) > breadth(widest))) {
      widest = pool;
    }
    if (!solution.exact) simulated += effort;
    // A draft says that it is one, so advice on the length of its runs would only mislead.
    return draft && solution.tooShort
      ? { ...solution, tooShort: undefined, isUnsettled: false }
      : solution;
  };
  return {
    solve: Object.assign(solve, { clients, mostEffort: draft ? 1 : mostEffortWith(clients) }),
    basis: () => basisOf(widest, simulated > 0 ? seed : undefined),
  };
}
