import { mean, rollup } from "d3-array";
import { partsOf, type Duty, type Interval } from "../../engine/period";
import {
  fewestStableServers,
  indicesOf,
  levelsAt,
  poolOf,
  targetsAt,
  totalOffered,
  type LevelIndex,
  type Workload,
} from "../../engine/pool";
import type { Solution } from "../../engine/solution";
import { attempt, WaitlineError } from "../../errors";
import { assessSparingly, isStable, type Assessment } from "../assess";
import { refuseObstacles } from "../obstacles";
import { levelsToCarry, withoutAbsentTargets } from "../rules";
import type { Solver } from "../solver";
import { neededServers, trialOf } from "../staffing";
import { hopeless, shareMargin, slackOf, verdictOf, type Attainment } from "../targets";
import { easeCaps, isCapped } from "./caps";
import type { IntervalResult, Roster } from "./roster";

/** The same for two intervals exactly when their work is. */
export function workKey({ levels }: Interval): string {
  return levels
    .map(({ offered, serviceTime }) => `${offered.toPrecision(12)} ${serviceTime}`)
    .join();
}

/**
 * Each interval as `staff` would have it, as though it lasted for ever. If that `isStart` of a search,
 * a peak that a cap could not bear for ever is no reason to refuse, and the roster `isEased`.
 */
export function steadyRoster(
  intervals: readonly Interval[],
  maxOccupancy: number,
  solve: Solver,
  progress: (fraction: number) => void,
  isStart = false,
): Roster & { readonly isEased: boolean } {
  let isEased = false;
  const staff = (workload: Workload): { servers: number; result: IntervalResult } => {
    const trial = trialOf(workload, solve);
    const servers = neededServers(workload, trial, maxOccupancy);
    return { servers, result: resultFrom(trial(servers)) };
  };
  const staffOrEase: typeof staff = (workload) => {
    if (!isStart || !workload.levels.some(isCapped)) return staff(workload);
    refuseObstacles(workload);
    const found = attempt(() => staff(workload));
    if (!(found instanceof WaitlineError)) return found;
    isEased = true;
    return staff(easeCaps(workload));
  };
  const known = new Map<string, { servers: number; result: IntervalResult }>();
  const found = intervals.map((interval, done) => {
    progress(done / intervals.length);
    let entry = known.get(workKey(interval));
    if (!entry) known.set(workKey(interval), (entry = staffOrEase(withoutAbsentTargets(interval))));
    return entry;
  });
  return {
    servers: found.map(({ servers }) => servers),
    results: found.map(({ result }) => result),
    isEased,
  };
}

/** Judges the given servers in each interval, as though it lasted for ever. */
export function judgeSteadily(intervals: readonly Interval[], duty: Duty, solve: Solver): Roster {
  const results = intervals.map((interval, i) => {
    const resultWith = (servers: number): IntervalResult => {
      const pool = poolOf(interval, servers);
      return servers > 0 ? resultFrom(assessSparingly(pool, solve, [1 / 4])) : unserved(interval);
    };
    return combineParts(partsOf(duty[i]).map(resultWith));
  });
  return { servers: duty.map((each) => mean(partsOf(each)) ?? 0), results };
}

/** The result of an interval whose equal parts have these. */
function combineParts(parts: readonly IntervalResult[]): IntervalResult {
  if (parts.length === 1) return parts[0];
  const averaged = (like: Attainment[]): Attainment => {
    const [value = NaN, margin = 0] = [
      mean(like, (each) => each.value),
      mean(like, (each) => each.margin),
    ];
    const slack = slackOf(like[0].target, value);
    return {
      ...like[0],
      run: like.find(({ run }) => run)?.run,
      value,
      margin,
      slack,
      verdict: verdictOf(slack, margin),
    };
  };
  const byLevel = rollup(
    parts.flatMap(({ attained }) => attained),
    averaged,
    ({ level }) => level,
    ({ target }) => target,
  );
  return {
    attained: [...byLevel.values()].flatMap((byTarget) => [...byTarget.values()]),
    abandoned: [],
    blocked: [],
    isCarried: parts.every(({ isCarried }) => isCarried),
    exact: parts.every(({ exact }) => exact),
  };
}

function resultFrom({ pool, solution, attained }: Assessment): IntervalResult {
  const { exact } = solution;
  const hasArrivals = (level: LevelIndex): boolean => totalOffered(levelsAt(pool, level)) > 0;
  const [abandoned, blocked] = (["abandoned", "blocked"] as const).map((loss) =>
    solution.levels.map((solved, level) => {
      const read = ({ levels }: Solution): number => levels[level][loss];
      const margin = exact ? undefined : solved.stable ? shareMargin(solution, level, read) : 0;
      return hasArrivals(level) ? { value: solved[loss], margin } : undefined;
    }),
  );
  const isCarried =
    isStable(solution) && pool.servers >= fewestStableServers({ levels: levelsToCarry(pool) });
  return {
    attained: attained.filter(({ level }) => hasArrivals(level)),
    abandoned,
    blocked,
    isCarried,
    exact,
  };
}

/** With nobody on duty for ever, every target is missed. */
function unserved(interval: Interval): IntervalResult {
  const attained = indicesOf(interval)
    .filter((level) => totalOffered(levelsAt(interval, level)) > 0)
    .flatMap((level) => targetsAt(interval, level).map((target) => hopeless(level, target)));
  return {
    attained,
    abandoned: [],
    blocked: [],
    isCarried: totalOffered(interval.levels) === 0,
    exact: true,
  };
}
