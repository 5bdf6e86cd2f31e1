import { levelModel } from "../../engine/paper/level-model";
import type { Model } from "../../engine/paper/model";
import { fewestStableServers, totalOffered, type Pool } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import { solvePool } from "../../engine/solve";
import type { Typed } from "../../scenario/types";
import { amount, listOf, say, servers, type Sentence } from "./sentence";
import { levelIndex } from "./shared-options";

export interface StableLevel extends LevelSolution {
  readonly index: number;
  readonly model: Model;
}

/** The levels that settle, or the chosen one if it does. */
export function stableLevels(pool: Pool, chosen?: Typed): StableLevel[] {
  const only = chosen === undefined ? undefined : levelIndex(pool, chosen);
  return solvePool(pool).levels.flatMap((level, index) => {
    const model = levelModel(pool, index);
    return model && (only ?? index) === index ? [{ ...level, index, model }] : [];
  });
}

/** A sentence on the levels that do not settle, or none. */
export function overloadWarnings(pool: Pool): Sentence[] {
  const names = pool.levels.filter((_, index) => !levelModel(pool, index)).map(({ name }) => name);
  if (names.length === 0) return [];
  const grow = `${listOf(names)} ${names.length === 1 ? "grows" : "grow"} without bound`;
  const face = say`${servers(pool.servers)} ${pool.servers === 1 ? "faces" : "face"}`;
  const work = say`${amount(totalOffered(pool.levels))} servers' worth of work`;
  return [say`${grow}: ${face} ${work}. ${fewestStableServers(pool)} would keep up.`];
}

export const NOTHING_SETTLES = say`There is no distribution to show.`;
