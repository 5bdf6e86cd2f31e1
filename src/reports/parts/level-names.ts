import type { LevelIndex, Workload } from "../../engine/pool";

/** A level as a sentence names it. One that is the whole pool, and was given no name, needs none. */
export function called(workload: Workload, index: LevelIndex): string {
  if (index === "total") return "the whole pool";
  return isNameless(workload) ? "the pool" : spokenName(workload.levels[index].name);
}

export function isNameless({ levels }: Workload): boolean {
  return levels.length === 1 && /^(Level 1|All)$/.test(levels[0].name);
}

/** A level may be named by a bare number, which would be taken for a count. */
export function spokenName(name: string): string {
  return /^-?\d+$/.test(name) ? `Level ${name}` : name;
}

/** A level as a table or a legend names it. */
export function labelAt({ levels }: Workload, index: LevelIndex): string {
  return index === "total" ? "All levels" : levels[index].name;
}

/** Where a level of the scenario stands in a variant, which may have renamed or removed some. */
export function matchLevel(
  base: Workload,
  variant: Workload,
  index: LevelIndex,
): LevelIndex | undefined {
  if (index === "total" || variant.levels.length === base.levels.length) return index;
  const found = variant.levels.findIndex(({ name }) => name === base.levels[index].name);
  return found < 0 ? undefined : found;
}
