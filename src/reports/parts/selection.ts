// What queue and wait give columns and curves to: a scenario's levels, or one level of each variant.

import { greatest, least } from "d3-array";
import type { LevelIndex, Pool } from "../../engine/pool";
import { solvedAt } from "../../engine/solution";
import { listOptions, poolOfScenario } from "../../scenario/check";
import type { CheckedScenario } from "../../scenario/checked";
import type { Typed } from "../../scenario/types";
import { inVariant } from "../../scenario/variants";
import { say, type Quantity, type Sentence } from "../../sentence";
import type { Grounds, Tools } from "../report";
import { commonBasis } from "./basis";
import { asItIs, stateInputs } from "./inputs-line";
import { labelAt, matchLevel, spokenName } from "./level-names";
import { warningsOf, type Solved } from "./levels";
import { checkPaperOptions, type PaperOptions } from "./paper";
import { cellOf } from "./readings";
import { levelOrTotal } from "./shared-options";
import { shownLevels, type ShownLevel } from "./stable-levels";
import { UNBOUNDED, type Column } from "./table";

/** A level with no distribution. It keeps its columns, with the reason in their cells. */
interface Gap extends Pick<ShownLevel, "name" | "key"> {
  readonly blank: string;
}

export interface Selection {
  readonly pools: readonly Pool[];
  /** Those that have a distribution. */
  readonly levels: ShownLevel[];
  /** Those that have columns. */
  readonly entries: (ShownLevel | Gap)[];
  /** A queue that is borrowed from a simulation can warn only once it has been read. */
  readonly warnings: () => Sentence[];
  readonly basis?: Partial<Grounds>;
  /** For `variant: all`, the level that is shown, and the name of each option. */
  readonly facts?: { readonly level: LevelIndex; readonly variants: readonly string[] };
  /** What follows the caption. */
  readonly whose: string;
  readonly inputs?: Sentence;
}

interface Choice extends PaperOptions {
  readonly level?: Typed;
  /** Only `all` comes this far. */
  readonly variant?: string;
}

export function select(scenario: CheckedScenario, choice: Choice, tools: Tools): Selection {
  const solve = (each: CheckedScenario): Solved => {
    checkPaperOptions(each, choice);
    const pool = poolOfScenario(each);
    return { pool, solution: tools.solve(pool) };
  };
  if (choice.variant !== undefined) return selectVariants(scenario, choice, solve);
  const solved = solve(scenario);
  const levels = shownLevels(solved, choice.level);
  return {
    pools: [solved.pool],
    levels,
    entries: levels,
    warnings: () => warningsOf(solved),
    whose: "",
  };
}

function selectVariants(
  base: CheckedScenario,
  { level: chosen }: Choice,
  solve: (scenario: CheckedScenario) => Solved,
): Selection {
  const level = chosen === undefined ? base.levels.length - 1 : levelOrTotal(base, chosen);
  const options = listOptions(base).map(({ name, scenario }, i) => ({
    name,
    ...(i === 0 ? solve(scenario) : inVariant(name, () => solve(scenario))),
  }));
  const entries = options.map((option, i): ShownLevel | Gap => {
    const head = { name: option.name, key: `variant${i}` };
    const index = matchLevel(base, option.pool, level);
    if (index === undefined) return { ...head, blank: "no such level" };
    const solved = solvedAt(option.solution, index);
    return solved.stable
      ? { ...option, ...head, index, solved, colour: i, levelName: labelAt(base, level) }
      : { ...head, blank: UNBOUNDED };
  });
  const pools = options.map(({ pool }) => pool);
  return {
    pools,
    levels: entries.filter((entry) => "solved" in entry),
    entries,
    warnings: () =>
      options.flatMap((option) => warningsOf(option).map((each) => say`“${option.name}”: ${each}`)),
    basis: commonBasis(pools),
    inputs: asItIs(stateInputs(base)),
    facts: { level, variants: options.map(({ name }) => name) },
    whose:
      base.levels.length === 1
        ? ", by variant"
        : `, for ${level === "total" ? "all levels together" : spokenName(labelAt(base, level))}, by variant`,
  };
}

/** One of the columns that each level can have. */
export type Part = Pick<Column, "key" | "kind"> & { readonly label: string };

export interface Cells {
  /** The parts that this level has, each with its cells. */
  readonly columns: readonly (Part & Pick<Column, "at" | "blank">)[];
  readonly isSimulated: boolean;
}

/** The columns of each entry in turn. A variant with only one needs no heading but its name. */
export function columnsOfAll(
  { entries, facts }: Selection,
  parts: readonly Part[],
  cellsOf: (level: ShownLevel) => Cells,
): Column[] {
  return entries.flatMap((entry) => {
    const { columns, isSimulated } =
      "solved" in entry
        ? cellsOf(entry)
        : {
            columns: parts.map((part) => ({ ...part, blank: entry.blank, at: () => null })),
            isSimulated: false,
          };
    return columns.map((column) => {
      const label = facts && parts.length === 1 ? entry.name : `${entry.name} ${column.label}`;
      return {
        ...column,
        key: `${column.key}_${entry.key}`,
        label: facts && isSimulated ? `${label}, simulated` : label,
      };
    });
  });
}

/** "from 2 (“One more”) to 5 (“as it is”)", or nothing if no option's number is known. */
export function describeRange(
  levels: readonly ShownLevel[],
  read: (level: ShownLevel) => Quantity,
): Sentence | undefined {
  const known = levels
    .map((level) => ({ name: level.name, found: read(level) }))
    .filter(({ found }) => cellOf(found));
  const [low, high] = [least, greatest].map((pick) => pick(known, ({ found }) => found.value));
  if (!low || !high) return undefined;
  const named = ({ name, found }: typeof low): Sentence => say`${found} (“${name}”)`;
  return low === high ? named(low) : say`from ${named(low)} to ${named(high)}`;
}
