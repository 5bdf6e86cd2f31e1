import { extend } from "../../engine/extend";
import { isPaperModel, listFeatures } from "../../engine/features";
import { hasLimitOrTimeout, type Pool, type Workload } from "../../engine/pool";
import type { Sampling, Solution } from "../../engine/solution";
import { DEFAULT_SAMPLING } from "../../engine/solve";
import { withBorrowedShortfall } from "../../engine/stand-in";
import { mostEffortWith, solverOf, type Solver } from "../../planning/solver";
import type { Grounds } from "../report";
import { basisOf, type Basis } from "./basis";

/** A first answer simulates this share of the clients. */
const DRAFT_EFFORT = 1 / 25;

interface Plan extends Partial<Sampling> {
  readonly draft?: boolean;
  /** About how many runs of the usual length the report makes. */
  readonly runs: number;
}

function breadth(workload: Workload): number {
  return listFeatures(workload).length;
}

interface Watched {
  readonly solve: Solver;
  readonly basis: () => Basis & Pick<Grounds, "isMixed">;
}

/** A solver for one run of a report, which remembers what it took so that the result can say. */
export function watchedSolver(scenario: Workload, plan: Plan): Watched {
  const { clients = DEFAULT_SAMPLING.clients, seed = DEFAULT_SAMPLING.seed, draft, runs } = plan;
  let widest = scenario;
  let effortBegun = 0;
  let hasSimulated = false;
  let hasBorrowed = false;
  const solve = (pool: Pool, effort = 1): Solution => {
    const state: { effortBefore?: number; isExact?: boolean } = {};
    const progress = (fraction: number): void => {
      if (state.effortBefore === undefined) {
        state.effortBefore = effortBegun;
        effortBegun += effort;
        // Only a stand-in begins to run after its pool is solved.
        hasBorrowed ||= state.isExact === true;
      }
      plan.progress?.(Math.min((state.effortBefore + fraction * effort) / runs, 1));
    };
    const solution = solverOf({ clients, seed, progress })(
      pool,
      effort * (draft ? DRAFT_EFFORT : 1),
    );
    if (isPaperModel(widest) || (hasLimitOrTimeout(pool) && breadth(pool) > breadth(widest))) {
      widest = pool;
    }
    state.isExact = solution.exact;
    hasSimulated ||= !solution.exact;
    // A draft says that it is one, so advice on the length of its runs would only mislead.
    return draft
      ? extend(solution, { tooShort: undefined, isUnsettled: false })
      : withBorrowedShortfall(solution);
  };
  return {
    solve: Object.assign(solve, { clients, mostEffort: draft ? 1 : mostEffortWith(clients) }),
    basis: () => ({
      ...basisOf(widest, hasSimulated || hasBorrowed ? seed : undefined),
      isMixed: !hasSimulated && hasBorrowed,
    }),
  };
}
