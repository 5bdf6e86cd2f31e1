// What every number of servers satisfies besides its targets, whether it comes from `staff`, from a
// plan, or from the user's own roster.
//
// 1. It carries all the work, unless a target allows some to be lost. Losing or blocking clients shortens
//    waits, so a pool could otherwise meet a target on them by serving hardly anybody.
// 2. Work done off duty is overtime, and is counted.
// 3. After closing, the last shift starts those still waiting for at most an hour. Anybody left then
//    is stranded, and misses every target. Nobody stays on from a shift of nobody.
// 4. A level with no arrivals in an interval asks for no servers there.
//
// The simulator keeps 2 and 3. `period/carrying.ts` says what 1 means when rates change.

import {
  hasTargetOn,
  isImpatient,
  isLimited,
  losesClients,
  mostWaiting,
  type Level,
  type Target,
  type Workload,
} from "../engine/pool";

/** Whether some of a level's clients leave or are blocked, and no target says how many may. */
export function losesUnchecked(level: Level): boolean {
  const lacks = (kind: Target["kind"]): boolean => !hasTargetOn(level.targets, kind);
  const leaves = isImpatient(level) && mostWaiting(level) > 0;
  return (
    level.offered > 0 && ((leaves && lacks("abandon")) || (isLimited(level) && lacks("blocked")))
  );
}

/** The levels whose work a steady pool must be able to do in full. */
export function levelsToCarry({ levels, targets = [] }: Workload): readonly Level[] {
  const isUnchecked = (level: Level): boolean =>
    losesUnchecked({ ...level, targets: [...level.targets, ...targets] });
  return levels.some(isUnchecked) ? levels : levels.filter((level) => !losesClients(level));
}

/** A level with no arrivals keeps its place, but has no targets to meet and nobody to lose. */
export function withoutAbsentTargets(workload: Workload): Workload {
  const levels = workload.levels.map((level) =>
    level.offered > 0 ? level : { ...level, targets: [] },
  );
  return { ...workload, levels };
}
