import { least } from "d3-array";
import { arrivalRate, type Pool } from "../engine/pool";
import type { Solution } from "../engine/solution";
import type { Solver } from "./solver";
import { attainments, isOnMean, type Attainment, type Verdict } from "./targets";

export interface Assessment {
  readonly pool: Pool;
  readonly solution: Solution;
  readonly attained: readonly Attainment[];
  /** Whether every level is stable and meets all its targets. */
  readonly verdict: Verdict;
}

export function assess(pool: Pool, solution: Solution): Assessment {
  const attained = attainments(pool, solution);
  const verdict = isStable(solution) ? worstOf(attained) : "missed";
  return { pool, solution, attained, verdict };
}

export function worstOf(attained: readonly Attainment[]): Verdict {
  const has = (verdict: Verdict): boolean => attained.some((each) => each.verdict === verdict);
  return has("missed") ? "missed" : has("close") ? "close" : "met";
}

export function isStable({ levels }: Solution): boolean {
  return levels.every(({ stable }) => stable);
}

/** Simulates at each effort in turn, until the verdict is beyond doubt. */
export function assessSparingly(pool: Pool, solve: Solver, efforts: readonly number[]): Assessment {
  const assessment = assess(pool, solve(pool, efforts[0]));
  const isFinal = efforts.length === 1 || isBeyondDoubt(assessment);
  return isFinal ? assessment : assessSparingly(pool, solve, efforts.slice(1));
}

/** Several looks give luck several chances, so an early one must be clear by twice its margin. */
function isBeyondDoubt({ solution, attained }: Assessment): boolean {
  if (solution.exact || !isStable(solution) || attained.length === 0) return true;
  const isClear = ({ slack, margin }: Attainment): boolean => Math.abs(slack) >= 2 * margin;
  if (attained.some((each) => each.verdict === "missed" && isClear(each))) return true;
  // A run starts empty, so one that is too short errs on the bright side.
  return attained.every(isClear) && solution.tooShort?.clientsNeeded === undefined;
}

/** The target that is furthest from being met, if any is not. */
export function worstMiss({ attained }: Assessment): Attainment | undefined {
  const comparable = ({ target, slack, value }: Attainment): number =>
    isOnMean(target) && Number.isFinite(slack) && value > 0 ? slack / value : slack;
  return least(
    attained.filter(({ verdict }) => verdict !== "met"),
    comparable,
  );
}

/** The share of all arrivals who leave. */
export function shareWhoLeave(pool: Pool, solution: Solution): number {
  return shareOfAll(pool, (i) => solution.levels[i].abandoned);
}

/** The share of all arrivals who find no room. */
export function shareBlocked(pool: Pool, solution: Solution): number {
  return shareOfAll(pool, (i) => solution.levels[i].blocked);
}

function shareOfAll({ levels }: Pool, shareOf: (level: number) => number): number {
  const rates = levels.map(arrivalRate);
  const total = rates.reduce((sum, rate) => sum + rate);
  return total > 0 ? rates.reduce((sum, rate, i) => sum + rate * shareOf(i), 0) / total : 0;
}
