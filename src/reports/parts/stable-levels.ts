import type { LevelIndex } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import type { Typed } from "../../scenario/types";
import { labelAt } from "./level-names";
import type { Solved } from "./levels";
import { levelIndex, levelOrTotal } from "./shared-options";

export interface StableLevel<Index extends LevelIndex = number> extends Pick<
  LevelSolution,
  "name"
> {
  readonly index: Index;
  readonly solved: LevelSolution;
}

/** The levels that settle, or the chosen one if it does. */
export function stableLevels({ pool, solution }: Solved, chosen?: Typed): StableLevel[] {
  const only = chosen === undefined ? undefined : levelIndex(pool, chosen);
  return solution.levels.flatMap((solved, index) =>
    solved.stable && (only ?? index) === index ? [{ name: solved.name, index, solved }] : [],
  );
}

/** What has a column or a curve: a level, or all levels together. */
export type ShownLevel = StableLevel<LevelIndex>;

/** The levels that settle, or the chosen one, which may be the total. */
export function shownLevels(solved: Solved, chosen?: Typed): ShownLevel[] {
  if (chosen === undefined || levelOrTotal(solved.pool, chosen) !== "total") {
    return stableLevels(solved, chosen);
  }
  const { total } = solved.solution;
  return total.stable
    ? [{ name: labelAt(solved.pool, "total"), index: "total", solved: total }]
    : [];
}
