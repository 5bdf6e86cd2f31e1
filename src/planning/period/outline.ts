// What is known of a plan before anything is simulated.

import { deviation, max, min } from "d3-array";
import { busyness, type Interval, type Variation } from "../../engine/period";
import { snapToWhole, totalOffered } from "../../engine/pool";
import { countAmpleServers, isCapped } from "./caps";
import { countReserved } from "./carrying";
import { around, laggedLoads, laggedServers, countMemory, stillFilling } from "./lag";
import { workKey } from "./steady";

export interface Outline {
  /** The roster that a search starts from. */
  readonly start: readonly number[];
  /** The fewest servers that it may try. */
  readonly floors: readonly number[];
  /** Where a level is capped, the number past which more servers change nothing. */
  readonly ceiling: number | undefined;
  /** Whether the rates round an interval never change, so that `staff`'s answer is its own. */
  readonly isSteady: readonly boolean[];
  /** Where days vary, the standard deviation of each interval's load, in servers. */
  readonly swings: readonly number[] | undefined;
  /** How many intervals back a job in hand may have begun. */
  readonly memory: number;
}

/** `steady` is what each interval would need by itself. */
export function outlinePlan(
  intervals: readonly Interval[],
  steady: readonly number[],
  maxOccupancy: number,
  variation?: Variation,
): Outline {
  const memory = countMemory(intervals);
  const near = intervals.map((_, i) => around(intervals, i, memory));
  const keys = intervals.map(workKey);
  const filling = keys.every((key) => key === keys[0]) ? [] : stillFilling(intervals);
  // A capped level's backlog can last long after the rates have settled.
  const carriesFar = intervals[0].levels.some(isCapped) && keys.some((key) => key !== keys[0]);
  const isSteady = near.map(
    (others, i) =>
      !variation && !carriesFar && others.every((j) => keys[j] === keys[i] && !filling[j]),
  );
  const offered = intervals.map(({ levels }) => totalOffered(levels));
  const { levels } = intervals[0];
  const toStart = countReserved(levels) + 1;
  const ceiling = levels.some(isCapped) ? countAmpleServers(intervals, variation) : undefined;

  const floors = laggedLoads(intervals).map((lagged, i) => {
    // The first interval with no arrivals serves those still waiting. Later ones need nobody.
    const before = intervals[i].follows ? (offered.at(i - 1) ?? 0) : 0;
    if (offered[i] + before === 0) return 0;
    const needs = near[i].map((j) => steady[j]);
    const load = Math.max(lagged, offered[i]);
    const capped = maxOccupancy < 1 ? Math.ceil(snapToWhole(load / maxOccupancy)) : 0;
    // Once the pool has filled, the floor is at least what the quietest interval nearby needs.
    return Math.max(toStart, filling[i] ? 1 : (min(needs) ?? 1), Math.min(capped, max(needs) ?? 1));
  });

  const spreads = intervals.map(
    ({ day }, i) =>
      deviation(variation?.[day] ?? [], (shape) => busyness(intervals, i, shape)) ?? 0,
  );
  const start = laggedServers(intervals, steady, spreads).map((lagged, i) => {
    if (floors[i] === 0) return 0;
    return isSteady[i] ? steady[i] : Math.max(lagged, floors[i]);
  });
  const swings = variation && spreads.map((spread, i) => spread * offered[i]);
  return { start, floors, ceiling, isSteady, swings, memory };
}
