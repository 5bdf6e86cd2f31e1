// What a limit on the queue rules out. Such a chance is 0 by its meaning, and not too rare to see.

import { sum } from "d3-array";
import { isLimited, type Level, type Workload } from "../../engine/pool";
import { listOf, say } from "./sentence";
import { warning, type Warning } from "./warning";

export const NOBODY_WAITS = "nobody waits";

export function hasLimit({ levels }: Workload): boolean {
  return levels.some(isLimited);
}

/** The most of some levels who can be waiting at once. */
export function mostWaiting(...levels: readonly Level[]): number {
  return Math.min(
    sum(levels, ({ queueLimit }) => queueLimit),
    levels.at(0)?.sharedLimit ?? 0,
  );
}

export function hasNoRoom(level: Level): boolean {
  return mostWaiting(level) === 0;
}

/** A target on blocking is met by any pool whose queue cannot fill, which is seldom what was meant. */
export function idleBlockingWarnings({ levels }: Workload): Warning[] {
  const names = levels
    .filter((level) => !isLimited(level) && level.targets.some(({ kind }) => kind === "blocked"))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    warning(
      "nobody-can-be-blocked",
      say`Nobody in ${listOf(names)} can be blocked, since the queue has no limit, so the target on blocking asks for nothing. Add queueLimit to the scenario: 0 if nobody can wait, as with phone lines.`,
    ),
  ];
}
