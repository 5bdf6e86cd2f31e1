// What a limit on the queue rules out. Such a chance is 0 by its meaning, and not too rare to see.

import { isLimited, levelsAt, mostWaiting } from "../../engine/pool";
import type { Level, LevelIndex, Pool, Workload } from "../../engine/pool";
import { canBeInterrupted } from "../../engine/simulation/core/rules";

export const NOBODY_WAITS = "nobody waits";

/** The share of clients that may be lost without remark, where no target says. */
export const USUAL_LOSS = 0.01;

export function hasLimit({ levels }: Workload): boolean {
  return levels.some(isLimited);
}

export function hasNoRoom(level: Level): boolean {
  return mostWaiting(level) === 0;
}

/** The most of a level, or of all together, who can be waiting. The interrupted are never blocked. */
export function roomAt(pool: Pool, index: LevelIndex): number {
  const lowest = index === "total" ? pool.levels.length - 1 : index;
  return (
    mostWaiting(...levelsAt(pool, index)) + (canBeInterrupted(pool, lowest) ? pool.servers : 0)
  );
}
