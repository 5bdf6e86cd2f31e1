import type { LevelIndex } from "../../engine/pool";
import { solvedAt, type LevelSolution } from "../../engine/solution";
import type { Typed } from "../../scenario/types";
import { colourAt, type Chart, type Mark } from "./chart";
import { isNameless, labelAt } from "./level-names";
import type { Solved } from "./levels";
import { levelIndex, levelOrTotal } from "./shared-options";

export interface StableLevel<Index extends LevelIndex = number> extends Solved {
  /** What its columns and curves are called. */
  readonly name: string;
  /** The level's own name, where `name` is that of a variant. */
  readonly levelName?: string;
  /** How the keys of its columns end. */
  readonly key: string;
  readonly colour: number | undefined;
  readonly index: Index;
  readonly solved: LevelSolution;
}

function stableAt<Index extends LevelIndex>(
  { pool, solution }: Solved,
  index: Index,
): StableLevel<Index>[] {
  const solved = solvedAt(solution, index);
  const head = { name: labelAt(pool, index), key: String(index), colour: colourAt(index) };
  return solved.stable ? [{ ...head, pool, solution, index, solved }] : [];
}

/** The levels that settle, or the chosen one if it does. */
export function stableLevels(solved: Solved, chosen?: Typed): StableLevel[] {
  const { pool } = solved;
  const indices = chosen === undefined ? [...pool.levels.keys()] : [levelIndex(pool, chosen)];
  return indices.flatMap((index) => stableAt(solved, index));
}

/** What has a column or a curve: a level, or all levels together. */
export type ShownLevel = StableLevel<LevelIndex>;

/** The levels that settle, or the chosen one, which may be the total. */
export function shownLevels(solved: Solved, chosen?: Typed): ShownLevel[] {
  return chosen === undefined
    ? stableLevels(solved)
    : stableAt(solved, levelOrTotal(solved.pool, chosen));
}

/** Each level's marks. Variants that have the same ones share them, under the level's name. */
export function marksOfAll(
  levels: readonly ShownLevel[],
  marksOf: (level: ShownLevel) => Mark[],
): Mark[] {
  const [first] = levels;
  const own = levels.map(marksOf);
  const places = new Set(own.map((marks) => JSON.stringify(marks.map(({ x, y }) => [x, y]))));
  return first.levelName !== undefined && places.size === 1
    ? marksOf({ ...first, name: first.levelName, colour: undefined })
    : own.flat();
}

/** How a chart says whose curves it has, and which of them are simulated if only some are. */
export function captionCurves(
  levels: readonly ShownLevel[],
  isSimulated: (level: ShownLevel) => boolean,
): { label: (level: ShownLevel) => string; frame: (title: string) => Frame } {
  const { levelName, pool } = levels[0];
  const count = levels.filter(isSimulated).length;
  const isMixed = count > 0 && count < levels.length;
  const whose = levelName === undefined || isNameless(pool) ? "" : `${levelName}: `;
  return {
    label: (level) => (isMixed && isSimulated(level) ? `${level.name}, simulated` : level.name),
    frame: (title) => ({
      title: `${whose}${title}${isMixed ? ", partly simulated" : ""}`,
      // Where all are simulated, the report marks the chart as it does any other.
      ...(count < levels.length && { simulated: isMixed }),
    }),
  };
}

type Frame = Pick<Chart, "title" | "simulated">;
