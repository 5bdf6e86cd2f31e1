// The option columns of summary and compare: measures by name, each perhaps with a level.

import * as z from "zod";
import type { LevelIndex, Workload } from "../../engine/pool";
import { refuse } from "../../errors";
import { suggestion } from "../../scenario/fields";
import { foldKey } from "../../scenario/keys";
import { key, quoted, say } from "../../sentence";
import {
  ALL_MEASURE_NAMES,
  findNamedMeasure,
  type NamedMeasure,
  type Shown,
} from "./named-measures";
import type { Option } from "./options";
import type { Column } from "./table";

export const measureColumns: Option<string[] | undefined> = {
  control: {
    input: "text",
    label: "Columns",
    help: "the measures to show, such as meanWait, p90Wait, total meanQueue, busy",
    place: "table",
  },
  schema: z
    .union([z.string(), z.array(z.string())], {
      error: "must be a list of measures, such as meanWait, busy.",
    })
    .transform((typed) =>
      [typed]
        .flat()
        .flatMap((each) => each.split(/[,;]/))
        .map((each) => each.trim())
        .filter(Boolean),
    )
    .refine((names) => names.length > 0, "needs at least one measure.")
    .optional(),
};

export interface Chosen {
  readonly measure: NamedMeasure;
  readonly level?: LevelIndex;
}

/** "meanWait", or with a level: "Resus meanWait", "Resus.meanWait", or as JSON has it, "meanWait_0". */
export function readChosen({ levels }: Workload, typed: string): Chosen {
  const whole = findNamedMeasure(typed);
  if (whole && !/_\d+$/.test(typed)) return { measure: whole };
  const names = levels.map(({ name }) => foldKey(name));
  const levelNamed = (name: string): LevelIndex | undefined => {
    if (names.includes(foldKey(name))) return names.indexOf(foldKey(name));
    if (foldKey(name) === "total") return "total";
    return /^\d+$/.test(name) && Number(name) < levels.length ? Number(name) : undefined;
  };
  for (const { 0: mark, index } of typed.matchAll(/[\s._:]+/g)) {
    const sides = [typed.slice(0, index), typed.slice(index + mark.length)];
    for (const [name, levelName] of [sides, sides.toReversed()]) {
      const [measure, level] = [findNamedMeasure(name), levelNamed(levelName)];
      if (measure && !measure.isOfPool && level !== undefined) return { measure, level };
    }
  }
  if (whole) return { measure: whole };
  return refuse(
    say`${key("columns")} ${quoted(typed.slice(0, 50))} is not a measure, or a level and a measure. ${suggestion(typed, ALL_MEASURE_NAMES)}`,
    ["columns"],
  );
}

/** A column of values that are worked out at once, so that the result knows whether any is simulated. */
export function columnOfShown(
  head: Pick<Column, "key" | "label" | "kind">,
  cells: readonly Shown[],
): Column {
  const [values, blanks] = [
    cells.map((cell) => (typeof cell === "string" ? null : cell)),
    cells.map((cell) => (typeof cell === "string" ? cell : "")),
  ];
  return { ...head, at: (i) => values[i], blank: (i) => blanks[i] };
}
