// A log's own arrivals, service times and levels, served by other numbers of servers.

import { range, sort, tickStep } from "d3-array";
import { hasTargetOn } from "../../engine/pool";
import { limits } from "../../limits";
import type { Figure } from "../../planning/period/roster";
import { fewestThat } from "../../planning/search";
import { slackOf, verdictOf } from "../../planning/targets";
import { pickUpIn, type PickUp } from "../pick-up";
import { measureRun, type Figures, type Targets } from "./run";
import { poolAsItWas, type PastPool } from "./past-pool";
import { closureIn, peakServers, timeOnDuty, withExtra, type Closure, type Staffing } from "./pool";
import type { Trace } from "./trace";
import { observedWaits, type Waits } from "./serve";
import { AS_LOGGED, Runner, type Rules } from "./runner";

export interface ReplayOptions extends Partial<Rules> {
  readonly targets: Targets;
  readonly servers?: number;
  readonly pool?: "fixed" | "varying";
  readonly seed: number;
  readonly progress: (fraction: number) => void;
}

/** One size of pool. */
export interface Size extends Figures<Figure> {
  /** Over the pool as it was. Undefined for a fixed number beside a pool that varied. */
  readonly extra: number | undefined;
  /** At the peak. */
  readonly servers: number;
  /** The share of the servers' time that they serve. */
  readonly busy: number;
}

export interface Replay {
  readonly trace: Trace;
  readonly targets: Targets;
  readonly pickUp: PickUp;
  readonly observed: Figures;
  readonly staffing: Staffing;
  readonly source: PastPool["source"];
  /** Undefined if the log has no waits to reproduce. */
  readonly reproduces: boolean | undefined;
  readonly furthest: PastPool["furthest"];
  /** The sizes are served by these, and the pool as it was without them. */
  readonly rules: Rules;
  readonly asItWas: Size;
  readonly sizes: readonly Size[];
  /** The fewest that meet every target. Undefined if there is no target, or no number meets them. */
  readonly needed: Size | undefined;
  /** The number that the user asked to try. */
  readonly tried: Size | undefined;
  /** Enough for nearly all the work as it comes. Clients may still wait behind a closure or a burst. */
  readonly ample: Size;
  readonly closure: Closure | undefined;
  /** How often the log was served at each size. More than once means that there is chance in it. */
  readonly runs: number;
  /** What each client met in the log, and in a replay of the pool as it was. */
  readonly waits: () => [observed: Waits, replayed: Waits];
}

/** About how many sizes of pool get a row. */
const SIZES = 8;

export function replayLog(trace: Trace, options: ReplayOptions): Replay {
  const { targets, servers, seed, progress } = options;
  const pickUp = pickUpIn(trace.log.clients);
  const seen = observedWaits(trace);
  const observed = measureRun(trace, seen, [], pickUp, 1);
  let done = 0;
  const onRun = (): void => progress(1 - Math.exp(-done++ / (SIZES * logged.runs)));
  const logged: Runner = new Runner(trace, targets, pickUp, AS_LOGGED, seed, onRun);
  const { staffing, source, distance, furthest } = poolAsItWas(trace, logged, observed, options);
  const { queueLimit = Infinity, timeout = Infinity } = options;
  const rules = { queueLimit, timeout };
  const runner =
    Math.min(queueLimit, timeout) < Infinity
      ? new Runner(trace, targets, pickUp, rules, seed, onRun)
      : logged;

  const sizeOf = (own: Staffing, extra: number | undefined, on = runner): Size => {
    const figures = on.figuresWith(own);
    const busy = figures.work.value / (timeOnDuty(trace, own) * trace.shareOfDay);
    return { ...figures, extra, servers: peakServers(own), busy: Math.min(busy, 1) || 0 };
  };
  const sizeWith = (extra: number): Size => sizeOf(withExtra(staffing, extra), extra);
  const peak = peakServers(staffing);
  const most = Math.max(runner.extraForNoWait(staffing), 1 - peak);
  const least = Math.max(Math.min(most - 2, -Math.ceil(peak / 10)), 1 - peak);
  const step = Math.max(Math.round(tickStep(least, Math.max(most, 1), SIZES)), 1);
  const grid = [
    least,
    ...range(step * Math.ceil(least / step), most, step),
    0,
    most,
    Math.max(most, 1),
  ];
  const isFixed = staffing.length === 1;
  const tried =
    servers === undefined ? undefined : sizeOf([servers], isFixed ? servers - peak : undefined);
  if (tried?.extra !== undefined) grid.push(tried.extra);

  const needed = fewestFor(
    targets,
    (count) => sizeWith(count - peak),
    grid.map((extra) => peak + extra),
  );
  const extras = [
    ...grid,
    ...(needed?.extra === undefined ? [] : [Math.max(needed.extra - 1, 1 - peak), needed.extra]),
  ];
  const sizes = sort(new Set(extras)).map(sizeWith);
  return {
    ...{ trace, targets, pickUp, observed, staffing, source, furthest, needed, tried, rules },
    reproduces: distance === undefined ? undefined : distance <= 1,
    asItWas: sizeOf(staffing, 0, logged),
    sizes: tried && !isFixed ? [...sizes, tried] : sizes,
    ample: sizeWith(most),
    closure: closureIn(trace, staffing),
    runs: runner.runs,
    waits: () => [seen, logged.waitsWith(staffing)],
  };
}

/** Whether a size meets every target by its margin, and does the work unless a target lets some go. */
export function isEnough({ achieved, busy, abandoned, blocked }: Size, targets: Targets): boolean {
  const isUnchecked = (kind: "abandon" | "blocked", { value }: Figure): boolean =>
    value > 0 && !hasTargetOn(targets.flat(), kind);
  const mustCarry = isUnchecked("abandon", abandoned) || isUnchecked("blocked", blocked);
  const meets = targets.every((own, k) =>
    own.every((target, nth) => {
      const { value, margin = 0 } = achieved[k][nth];
      return verdictOf(slackOf(target, value), margin) === "met";
    }),
  );
  return meets && (!mustCarry || busy < 1 - abandoned.value - blocked.value);
}

/** Searches between the sizes of the table, which are served anyway. */
function fewestFor(
  targets: Targets,
  sizeWith: (servers: number) => Size,
  grid: readonly number[],
): Size | undefined {
  if (targets.flat().length === 0) return undefined;
  const enough = (servers: number): boolean => isEnough(sizeWith(servers), targets);
  const sorted = sort(grid);
  const first = sorted.findIndex(enough);
  // No pool does better than one in which nobody queues, as in one a hundred times the size.
  if (first < 0 && !enough(limitFor(sorted))) return undefined;
  const least = first === 0 ? 1 : (sorted.at(first < 0 ? -1 : first - 1) ?? 0) + 1;
  const servers = fewestThat(enough, least, first < 0 ? least : sorted[first]);
  return servers === undefined ? undefined : sizeWith(servers);
}

function limitFor(sorted: readonly number[]): number {
  return Math.min(100 * sorted[sorted.length - 1], limits.servers.most);
}
