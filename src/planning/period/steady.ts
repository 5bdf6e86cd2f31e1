import type { Interval } from "../../engine/period";
import { poolOf } from "../../engine/pool";
import type { Solution } from "../../engine/solution";
import { assess, type Assessment } from "../assess";
import type { Solver } from "../solver";
import { neededServers, trialOf } from "../staffing";
import { shareMargin, type Attainment } from "../targets";

/** A number with its margin, which is undefined if the number is exact. */
export interface Figure {
  readonly value: number;
  readonly margin: number | undefined;
}

/** How one interval's arrivals fare. A level with none has no entries. */
export interface Fare {
  readonly attained: readonly Attainment[];
  readonly abandoned: readonly (Figure | undefined)[];
  readonly exact: boolean;
}

/** Servers by interval, and how each interval fares with them. */
export interface Roster {
  readonly servers: readonly number[];
  readonly fares: readonly Fare[];
}

/** The same for two intervals exactly when their work is. */
export function workKey({ levels }: Interval): string {
  return levels
    .map(({ offered, serviceTime }) => `${offered.toPrecision(12)} ${serviceTime}`)
    .join();
}

/** Each interval as `staff` would have it, as though it lasted for ever. */
export function steadyRoster(
  intervals: readonly Interval[],
  maxOccupancy: number,
  solve: Solver,
  progress: (fraction: number) => void,
): Roster {
  const known = new Map<string, { servers: number; fare: Fare }>();
  const found = intervals.map((interval, done) => {
    progress(done / intervals.length);
    let entry = known.get(workKey(interval));
    if (!entry) {
      const trial = trialOf(interval, solve);
      const servers = neededServers(interval, trial, maxOccupancy);
      known.set(workKey(interval), (entry = { servers, fare: fareOf(trial(servers)) }));
    }
    return entry;
  });
  return { servers: found.map(({ servers }) => servers), fares: found.map(({ fare }) => fare) };
}

/** How each interval by itself fares with the servers that are given. */
export function judgeSteadily(
  intervals: readonly Interval[],
  servers: readonly number[],
  solve: Solver,
): Roster {
  const fares = intervals.map((interval, i): Fare => {
    const pool = poolOf(interval, servers[i]);
    return servers[i] > 0 ? fareOf(assess(pool, solve(pool, 1 / 4))) : unserved(interval);
  });
  return { servers, fares };
}

function fareOf({ pool, solution, attained }: Assessment): Fare {
  const { exact } = solution;
  const hasArrivals = (level: number): boolean => pool.levels[level].offered > 0;
  const abandoned = solution.levels.map(({ abandoned: value, stable }, level) => {
    const read = ({ levels }: Solution): number => levels[level].abandoned;
    const margin = exact ? undefined : stable ? shareMargin(solution, level, read) : 0;
    return hasArrivals(level) ? { value, margin } : undefined;
  });
  return { attained: attained.filter(({ level }) => hasArrivals(level)), abandoned, exact };
}

/** With nobody on duty for ever, every target is missed. */
function unserved({ levels }: Interval): Fare {
  const attained = levels.flatMap(({ targets, offered }, level) =>
    (offered > 0 ? targets : []).map((target): Attainment => {
      const value = { share: 0, mean: Infinity, abandon: 1 }[target.kind];
      return { level, target, value, margin: 0, slack: -Infinity, verdict: "missed" };
    }),
  );
  return { attained, abandoned: [], exact: true };
}
