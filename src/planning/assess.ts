import { least } from "d3-array";
import type { Pool } from "../engine/pool";
import type { Solution } from "../engine/solution";
import { settled, type Solver } from "./solver";
import { attainments, isOnMean, type Attainment, type Verdict } from "./targets";

export interface Assessment {
  readonly pool: Pool;
  readonly solution: Solution;
  readonly attained: readonly Attainment[];
  /** Whether every level is stable and meets all its targets. */
  readonly verdict: Verdict;
  /** The simulation that the verdict rests on, unless it is exact. */
  readonly run: Solution | undefined;
}

export function assess(pool: Pool, solution: Solution): Assessment {
  const attained = attainments(pool, solution);
  const verdict = isStable(solution) ? worstOf(attained) : "missed";
  const run = solution.exact ? attained.find((each) => each.run)?.run : solution;
  return { pool, solution, attained, verdict, run };
}

export function worstOf(attained: readonly Attainment[]): Verdict {
  const has = (verdict: Verdict): boolean => attained.some((each) => each.verdict === verdict);
  return has("missed") ? "missed" : has("close") ? "close" : "met";
}

export function isStable({ levels }: Solution): boolean {
  return levels.every(({ stable }) => stable);
}

/** Whether the run is too short to give a verdict. */
export function isUndecided({ run, verdict }: Assessment): boolean {
  return verdict === "close" && run?.isUnsettled === true;
}

/** Simulates at each effort in turn until the verdict is beyond doubt, and then until it settles. */
export function assessSparingly(pool: Pool, solve: Solver, efforts: readonly number[]): Assessment {
  const assessment = assess(pool, solve(pool, efforts[0]));
  if (isBeyondDoubt(assessment)) return assessment;
  if (efforts.length > 1) return assessSparingly(pool, solve, efforts.slice(1));
  const { run } = assessment;
  const longer = run && isUndecided(assessment) && settled(pool, run, solve);
  return longer && longer !== run ? assess(pool, longer) : assessment;
}

/** The longest run that a search gives to a close call, against the usual. */
export const CLOSE_CALL_EFFORT = 4;

/** From a run of the usual length, or from one as long as a search's if that leaves a doubt. */
export function assessFully(pool: Pool, solve: Solver): Assessment {
  const usual = assess(pool, solve(pool));
  if (usual.verdict !== "close" || solve.mostEffort === 1) return usual;
  return assessSparingly(pool, solve, [Math.min(CLOSE_CALL_EFFORT, solve.mostEffort)]);
}

/** Several looks give luck several chances, so an early one must be clear by twice its margin. */
function isBeyondDoubt({ solution, attained, verdict, run }: Assessment): boolean {
  if (!run || !isStable(solution) || attained.length === 0) return true;
  // Only a bound gives a verdict on a run that has not settled.
  if (run.isUnsettled) return verdict !== "close";
  const isClear = ({ slack, margin }: Attainment): boolean => Math.abs(slack) >= 2 * margin;
  if (attained.some((each) => each.verdict === "missed" && isClear(each))) return true;
  // A run starts empty, so one that is too short errs on the bright side.
  return attained.every(isClear) && run.tooShort?.clientsNeeded === undefined;
}

/** The target that is furthest from being met, if any is not. */
export function worstMiss({ attained }: Assessment): Attainment | undefined {
  return least(
    attained.filter(({ verdict }) => verdict !== "met"),
    (each: Attainment) => relativeSlack(each, each.slack),
  );
}

/** A slack with no unit, so that targets of any kind can be compared. */
export function relativeSlack({ target, value }: Attainment, slack: number): number {
  return isOnMean(target) && Number.isFinite(slack) && value > 0 ? slack / value : slack;
}
