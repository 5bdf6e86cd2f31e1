import { sum } from "d3-array";
import { lossBounds, type Range } from "../engine/loss-bounds";
import {
  arrivalRate,
  indicesOf,
  isImpatient,
  isLimited,
  levelsAt,
  meanServiceTime,
  mostWaiting,
  targetsAt,
  totalOffered,
  type Level,
  type LevelIndex,
  type Pool,
  type Target,
} from "../engine/pool";
import { serviceCdf } from "../engine/service";
import { readNumber, solvedAt, type LevelSolution, type Solution } from "../engine/solution";
import { readMeasure, targetMeasure } from "./measures";

/**
 * A simulated value that lies within its margin of the target is too close to call. So is one from
 * a run that has not settled, unless a bound decides. Such a run starts empty and errs on the bright
 * side, so a miss by twice the margin is a bound too.
 */
export type Verdict = "met" | "missed" | "close";

export interface Attainment {
  readonly level: LevelIndex;
  readonly target: Target;
  /** The share or the mean that the target is about. */
  readonly value: number;
  readonly margin: number;
  /** How far `value` is on the right side of the target. */
  readonly slack: number;
  readonly verdict: Verdict;
  /** Whether `value` is a share that cannot truly be 1. */
  readonly isShortOfAll?: boolean;
  /** The simulation that `value` comes from, if it is that of one pool in a steady state. */
  readonly run?: Solution;
  /** The absolute error of an exact `value`, if it comes from inverting a transform. */
  readonly error?: number;
}

/** How each level, and all of them together, do against each of their targets. */
export function attainments(pool: Pool, solution: Solution): Attainment[] {
  return indicesOf(pool).flatMap((index) =>
    targetsAt(pool, index).map((target) => attainmentOf(pool, solution, index, target)),
  );
}

export function attainmentOf(
  pool: Pool,
  solution: Solution,
  index: LevelIndex,
  target: Target,
): Attainment {
  const levels = levelsAt(pool, index);
  const measure = targetMeasure(target);
  const isCertain =
    !solvedAt(solution, index).stable || !levels.some(measure.canHappen ?? (() => true));
  const found = readNumber(solution, (each) => readMeasure(measure, solvedAt(each, index)));
  const { value } = found;
  const run = found.margin === undefined ? undefined : (solution.standIn?.run() ?? solution);
  const leastMargin = (): number => (isOnMean(target) ? 0 : leastShare(run, index));
  // A run cannot show the interruptions of a level that never arrives, and none of it can miss.
  const isVacuous = Number.isNaN(value) && totalOffered(levels) === 0;
  const margin = isCertain || isVacuous ? 0 : Math.max(found.margin ?? 0, leastMargin());
  const slack = isVacuous ? Infinity : slackOf(target, value);
  // A share can round to 1, but while there is any work somebody waits longer.
  const isHopeless = solution.load > 0 && obstacleTo(target, levels) !== undefined;
  const verdict = isHopeless
    ? "missed"
    : run?.isUnsettled && !isCertain
      ? (boundedVerdict(pool, index, target) ?? (slack < -2 * margin ? "missed" : "close"))
      : verdictOf(slack, margin);
  const isShortOfAll = solution.load > 0 && someAlwaysMiss(target, levels);
  const error = run ? undefined : inversionError(solvedAt(solution, index), target);
  return { level: index, target, value, margin, slack, verdict, isShortOfAll, run, error };
}

function inversionError(level: LevelSolution, target: Target): number | undefined {
  if (!level.stable) return undefined;
  if (target.kind === "queue") return level.queue().error;
  return target.kind === "share" ? level[target.of]().error : undefined;
}

/** The verdict, if the bounds on the clients who are lost decide it with no simulation. */
function boundedVerdict(pool: Pool, index: LevelIndex, target: Target): Verdict | undefined {
  const levels = levelsAt(pool, index);
  const bounds = levels.map((level) => lossBounds(pool, pool.levels.indexOf(level)));
  const [abandoned, blocked, lost] = (["abandoned", "blocked", "lost"] as const).map((loss) => ({
    least: shareOfArrivals(levels, (k) => bounds[k][loss].least),
    most: shareOfArrivals(levels, (k) => bounds[k][loss].most),
  }));
  const against = ({ least, most }: Range, allowed: number): Verdict | undefined =>
    least > allowed ? "missed" : most <= allowed ? "met" : undefined;
  switch (target.kind) {
    case "abandon":
      return against(abandoned, target.share);
    case "blocked":
      return against(blocked, target.share);
    case "share":
      return against({ ...lost, most: Infinity }, 1 - target.share);
    default:
      return undefined;
  }
}

/** The mean of a share that each of some levels has, by their arrivals. */
function shareOfArrivals(levels: readonly Level[], share: (level: number) => number): number {
  if (levels.length === 1) return share(0);
  return sum(levels, (level, k) => arrivalRate(level) * share(k)) / sum(levels, arrivalRate);
}

function someAlwaysMiss(target: Target, levels: readonly Level[]): boolean {
  if (target.kind !== "share" && target.kind !== "queue") return false;
  return obstacleTo({ ...target, share: 1 }, levels) !== undefined;
}

/** A target of a level that is never served. */
export function hopeless(level: LevelIndex, target: Target): Attainment {
  const value = isOnMean(target) ? Infinity : Number(!isAtLeast(target));
  return { level, target, value, margin: 0, slack: -Infinity, verdict: "missed" };
}

/** A simulated share that never varied is still uncertain by a few clients. */
export function shareMargin(
  solution: Solution,
  index: LevelIndex,
  read: (solution: Solution) => number,
): number {
  const { margin } = readNumber(solution, read);
  if (margin === undefined) return 0;
  return Math.max(margin, leastShare(solution.standIn?.run() ?? solution, index));
}

function leastShare(run: Solution | undefined, index: LevelIndex): number {
  return run && solvedAt(run, index).stable ? solvedAt(run, index).wait().resolution : 0;
}

/** Whether a target is on a mean, and not on a share. */
export function isOnMean(
  target: Target,
): target is Extract<Target, { kind: "mean" | "meanQueue" }> {
  return target.kind === "mean" || target.kind === "meanQueue";
}

/** Whether more is better. */
export function isAtLeast({ kind }: Target): boolean {
  return kind === "share" || kind === "queue";
}

/** The value that a target asks for. */
export function goalOf(target: Target): number {
  if (target.kind === "meanQueue") return target.length;
  return target.kind === "mean" ? target.time : target.share;
}

export function slackOf(target: Target, value: number): number {
  // A mean over those who are served does not exist if nobody is.
  if (Number.isNaN(value)) return -Infinity;
  return isAtLeast(target) ? value - goalOf(target) : goalOf(target) - value;
}

export function verdictOf(slack: number, margin: number): Verdict {
  if (slack >= margin) return "met";
  return slack < -margin || slack === -Infinity ? "missed" : "close";
}

/** What keeps any number of servers from meeting a target: random arrivals, or the service itself. */
export function obstacleTo(
  target: Target,
  levels: readonly Level[],
): "chance" | "service" | undefined {
  const mayWait = mostWaiting(...levels);
  const canQueuePast = (length: number): boolean => totalOffered(levels) > 0 && mayWait > length;
  switch (target.kind) {
    case "abandon":
      return target.share === 0 && levels.some(isImpatient) && mayWait > 0 ? "chance" : undefined;
    case "blocked":
      return target.share === 0 && levels.some(isLimited) ? "chance" : undefined;
    case "queue":
      return target.share === 1 && canQueuePast(target.length) ? "chance" : undefined;
    case "meanQueue":
      return target.length === 0 && canQueuePast(0) ? "chance" : undefined;
    case "mean":
      if (target.of === "wait") return target.time === 0 && mayWait > 0 ? "chance" : undefined;
      return target.time <= meanServiceTime({ levels }) ? "service" : undefined;
    case "share": {
      if (target.share === 1) return "chance";
      if (target.of === "wait") return undefined;
      const done = shareOfArrivals(levels, (k) => serviceCdf(levels[k], target.time));
      return done <= target.share ? "service" : undefined;
    }
  }
}
