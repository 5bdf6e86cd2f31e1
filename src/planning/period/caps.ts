// What a cap on a level's servers means for a plan: past some number, more servers change nothing.

import { max, range, sum } from "d3-array";
import type { Interval, Variation } from "../../engine/period";
import type { Level, Workload } from "../../engine/pool";
import { refuse } from "../../errors";
import { key, listOf, say } from "../../sentence";

/** A capped level whose backlog may wait for quieter times is staffed at first for this load on its cap. */
const STARTING_LOAD = 0.8;

export function isCapped({ maxServers = Infinity }: Level): boolean {
  return maxServers < Infinity;
}

/** So many servers that, at the peak of the busiest day, only a cap makes anybody wait. */
export function countAmpleServers(intervals: readonly Interval[], variation?: Variation): number {
  const needs = intervals[0].levels.map(({ reserved = 0, maxServers = Infinity }, k) => {
    const peak = max(range(intervals.length), (i) => {
      const shapes = variation?.[intervals[i].day] ?? [];
      const factor = max(shapes, (shape) => shape.arrivals(i, k) * shape.service(i)) ?? 1;
      return factor * intervals[i].levels[k].offered;
    });
    const work = peak ?? 0;
    return reserved + Math.min(maxServers, Math.ceil(work + 6 * Math.sqrt(work) + 6));
  });
  return sum(needs) + 1;
}

/** Work that its caps could not bear for ever, eased to where a search can start from it. */
export function easeCaps(workload: Workload): Workload {
  const levels = workload.levels.map((level) => {
    const offered = Math.min(level.offered, STARTING_LOAD * (level.maxServers ?? Infinity));
    return isCapped(level) ? { ...level, offered, targets: [] } : level;
  });
  return { ...workload, levels, targets: [] };
}

export function refuseCaps({ levels }: Workload, fault: "work" | "target"): never {
  const names = listOf(levels.filter(isCapped).map(({ name }) => name));
  const goal = fault === "work" ? "gets the period's work done" : "is sure to meet every target";
  return refuse(
    say`No number of servers ${goal} while ${key("maxServers")} holds back ${names}. Raise that cap.`,
    ["levels", levels.findIndex(isCapped), "maxServers"],
  );
}
