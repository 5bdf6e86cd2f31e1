// A run serves a trace once. These are its figures, and their margins over several runs.

import { deviation, mean, quickselect, range, sum, variance } from "d3-array";
import type { Target } from "../../engine/pool";
import { criticalT } from "../../engine/significance";
import { Ledger } from "../../engine/simulation/ledger";
import type { Figure } from "../../planning/period/roster";
import type { FigureName } from "../figures";
import type { PickUp } from "../pick-up";
import type { Trace } from "./trace";
import { BLOCKED, ROUNDING, UNSERVED, type Waits } from "./serve";

export interface Figures<T = number> extends Readonly<Record<FigureName, T>> {
  readonly blocked: T;
  /** The seconds of service given. */
  readonly work: T;
  /** By level, and then by target. */
  readonly achieved: readonly (readonly T[])[];
}

/** The figures of a whole trace, and of each of its equal parts in time order. */
export interface Run extends Figures {
  readonly parts: readonly Figures[];
}

export type Targets = readonly (readonly Target[])[];

export function measureRun(
  trace: Trace,
  waits: Waits,
  targets: Targets,
  pickUp: PickUp,
  parts: number,
): Run {
  const { group } = trace;
  const ledgers = targets.map((own) => (own.length > 0 ? new Ledger(own, parts) : undefined));
  const edge = (part: number): number => Math.floor((part * group.length) / parts);
  const totals = range(parts).map((part) =>
    addUp(group, waits, [edge(part), edge(part + 1)], pickUp.longest + ROUNDING, ledgers, part),
  );

  const figuresIn = (some: readonly number[], p90: number): Figures => {
    const total = (key: keyof Totals): number => sum(some, (part) => totals[part][key]);
    return {
      meanWait: total("wait") / total("timed"),
      p90,
      waited: total("waited") / total("timed"),
      abandoned: total("left") / total("count"),
      blocked: total("blocked") / total("count"),
      work: total("work"),
      achieved: targets.map(
        (own, k) =>
          ledgers[k]?.outcome(some)?.achieved.map(({ value }) => value) ?? own.map(() => NaN),
      ),
    };
  };
  const timed = sum(totals, (each) => each.timed);
  const p90 = selectP90(group, waits, timed, pickUp.mean + ROUNDING);
  return {
    ...figuresIn(range(parts), p90),
    parts: range(parts).map((part) => figuresIn([part], NaN)),
  };
}

type Totals = Record<"count" | "timed" | "wait" | "waited" | "left" | "blocked" | "work", number>;

/** Adds up one part of a trace, also in each level's ledger. A wait up to `queued` is only a pick-up. */
function addUp(
  group: Trace["group"],
  { wait: waits, service: services, queue }: Waits,
  [start, end]: readonly [number, number],
  queued: number,
  ledgers: readonly (Ledger | undefined)[],
  part: number,
): Totals {
  const totals = { count: 0, timed: 0, wait: 0, waited: 0, left: 0, blocked: 0, work: 0 };
  for (let nth = start; nth < end; nth++) {
    if (group[nth] < 0) continue;
    const ledger = ledgers[group[nth]];
    const wait = waits[nth];
    const service = services[nth];
    totals.count++;
    if (queue) ledger?.found(queue[nth], part);
    if (service === BLOCKED) {
      totals.blocked++;
      ledger?.blocked(part);
    } else if (service === UNSERVED) totals.left++;
    else totals.work += service;
    if (Number.isNaN(wait)) continue;
    totals.timed++;
    totals.wait += wait;
    totals.waited += Number(wait > queued);
    if (service === UNSERVED) ledger?.left(wait, part);
    else ledger?.served(wait, service, part);
  }
  return totals;
}

/**
 * The p90 of `count` waits, interpolated as in `measure.ts`, but by quickselect since every run needs
 * one. Waits up to `unqueued` are about equal, and are left out of the selection.
 */
function selectP90(group: Trace["group"], waits: Waits, count: number, unqueued: number): number {
  if (count === 0) return NaN;
  const [all, scratch] = [waits.wait, waits.scratch()];
  let longer = 0;
  let short = 0;
  for (let nth = 0; nth < all.length; nth++) {
    if (group[nth] < 0) continue;
    if (all[nth] > unqueued) scratch[longer++] = all[nth];
    else if (all[nth] > Math.max(short, ROUNDING)) short = all[nth];
  }
  const long = scratch.subarray(0, longer);
  const place = 0.9 * (count - 1) - (count - longer);
  if (place <= -1) return short;
  // Only the waits from the one above the p90 on are set apart, so the one below is the most of the rest.
  const nth = Math.ceil(place);
  const above = quickselect(long, nth)[nth];
  let below = place === nth ? above : short;
  for (let i = 0; i < nth; i++) if (long[i] > below) below = long[i];
  return below + (above - below) * (place - Math.floor(place));
}

/**
 * The mean of some runs. Its margin is how far one more might fall from it, since what really
 * would have happened is one run. With few, the variance comes from their parts, which are many.
 */
export function averageRuns(runs: readonly Run[]): Figures<Figure> {
  const [{ parts, achieved }] = runs;
  const count = runs.length;
  const factor =
    count > 1 ? criticalT((count - 1) * parts.length, 0.05) * Math.sqrt(1 + 1 / count) : 0;
  const figure = (read: (figures: Figures) => number): Figure => {
    const value = mean(runs, read) ?? NaN;
    if (count === 1) return { value, margin: undefined };
    const spread =
      Math.sqrt(sum(parts, (_, part) => variance(runs, (each) => read(each.parts[part])))) /
      parts.length;
    return { value, margin: factor * spread };
  };
  const meanWait = figure((each) => each.meanWait);
  const p90 = mean(runs, (each) => each.p90) ?? NaN;
  // A p90 cannot be put together from parts. Its relative margin is at least the mean's.
  const p90Margin = Math.max(
    factor * (deviation(runs, (each) => each.p90) ?? 0),
    ((meanWait.margin ?? 0) * p90) / meanWait.value || 0,
  );
  return {
    meanWait,
    p90: { value: p90, margin: count > 1 ? p90Margin : undefined },
    waited: figure((each) => each.waited),
    abandoned: figure((each) => each.abandoned),
    blocked: figure((each) => each.blocked),
    work: figure((each) => each.work),
    achieved: achieved.map((own, k) =>
      own.map((_, nth) => figure((each) => each.achieved[k][nth])),
    ),
  };
}
