import type { LevelSolution } from "../../engine/solution";
import type { Typed } from "../../scenario/types";
import type { Solved } from "./levels";
import { levelIndex } from "./shared-options";

export interface StableLevel extends Pick<LevelSolution, "name"> {
  readonly index: number;
  readonly solved: LevelSolution;
}

/** The levels that settle, or the chosen one if it does. */
export function stableLevels({ pool, solution }: Solved, chosen?: Typed): StableLevel[] {
  const only = chosen === undefined ? undefined : levelIndex(pool, chosen);
  return solution.levels.flatMap((solved, index) =>
    solved.stable && (only ?? index) === index ? [{ name: solved.name, index, solved }] : [],
  );
}
