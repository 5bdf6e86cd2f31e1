import { lossBounds, type Range } from "../engine/loss-bounds";
import {
  isImpatient,
  isLimited,
  mostWaiting,
  type Level,
  type LevelIndex,
  type Pool,
  type Target,
} from "../engine/pool";
import { serviceCdf } from "../engine/service";
import { solvedAt, type Solution } from "../engine/solution";
import { readMeasure, targetMeasure } from "./measures";

/**
 * A simulated value that lies within its margin of the target is too close to call. So is one from
 * a run that has not settled, unless a bound decides. Such a run starts empty and errs on the bright
 * side, so a miss by twice the margin is a bound too.
 */
export type Verdict = "met" | "missed" | "close";

export interface Attainment {
  readonly level: number;
  readonly target: Target;
  /** The share or the mean that the target is about. */
  readonly value: number;
  readonly margin: number;
  /** How far `value` is on the right side of the target. */
  readonly slack: number;
  readonly verdict: Verdict;
  /** Whether `value` is a share that cannot truly be 1. */
  readonly isShortOfAll?: boolean;
}

/** How each level does against each of its targets. */
export function attainments(pool: Pool, solution: Solution): Attainment[] {
  return pool.levels.flatMap(({ targets }, index) =>
    targets.map((target) => attainmentOf(pool, solution, index, target)),
  );
}

export function attainmentOf(
  pool: Pool,
  solution: Solution,
  index: number,
  target: Target,
): Attainment {
  const level = pool.levels[index];
  const measure = targetMeasure(target);
  const read = ({ levels }: Solution): number => readMeasure(measure, levels[index]);
  const value = read(solution);
  const isCertain = !solution.levels[index].stable || measure.canHappen?.(level) === false;
  const marginOf = (): number =>
    isOnMean(target) ? solution.margin(read) : shareMargin(solution, index, read);
  const margin = isCertain ? 0 : marginOf();
  const slack = slackOf(target, value);
  // A share can round to 1, but while there is any work somebody waits longer.
  const isHopeless = solution.load > 0 && obstacleTo(target, level) !== undefined;
  const verdict = isHopeless
    ? "missed"
    : solution.isUnsettled && !isCertain
      ? (boundedVerdict(pool, index, target) ?? (slack < -2 * margin ? "missed" : "close"))
      : verdictOf(slack, margin);
  const isShortOfAll = solution.load > 0 && someAlwaysMiss(target, level);
  return { level: index, target, value, margin, slack, verdict, isShortOfAll };
}

/** The verdict, if the bounds on the clients who are lost decide it with no simulation. */
function boundedVerdict(pool: Pool, index: number, target: Target): Verdict | undefined {
  const { abandoned, blocked, lost } = lossBounds(pool, index);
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

function someAlwaysMiss(target: Target, level: Level): boolean {
  if (target.kind !== "share" && target.kind !== "queue") return false;
  return obstacleTo({ ...target, share: 1 }, level) !== undefined;
}

/** A target of a level that is never served. */
export function hopeless(level: number, target: Target): Attainment {
  const value = isOnMean(target) ? Infinity : Number(!isAtLeast(target));
  return { level, target, value, margin: 0, slack: -Infinity, verdict: "missed" };
}

/** A simulated share that never varied is still uncertain by a few clients. */
export function shareMargin(
  solution: Solution,
  index: LevelIndex,
  read: (solution: Solution) => number,
): number {
  if (solution.exact) return 0;
  return Math.max(solution.margin(read), solvedAt(solution, index).wait().resolution);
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
export function obstacleTo(target: Target, level: Level): "chance" | "service" | undefined {
  const mayWait = mostWaiting(level);
  const canQueuePast = (length: number): boolean => level.offered > 0 && mayWait > length;
  switch (target.kind) {
    case "abandon":
      return target.share === 0 && isImpatient(level) && mayWait > 0 ? "chance" : undefined;
    case "blocked":
      return target.share === 0 && isLimited(level) ? "chance" : undefined;
    case "queue":
      return target.share === 1 && canQueuePast(target.length) ? "chance" : undefined;
    case "meanQueue":
      return target.length === 0 && canQueuePast(0) ? "chance" : undefined;
    case "mean":
      if (target.of === "response") return target.time <= level.serviceTime ? "service" : undefined;
      return target.time === 0 && mayWait > 0 ? "chance" : undefined;
    case "share":
      if (target.share === 1) return "chance";
      if (target.of === "wait") return undefined;
      return serviceCdf(level, target.time) <= target.share ? "service" : undefined;
  }
}
