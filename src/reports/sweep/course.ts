import type { Level } from "../../engine/pool";
import { gridOf, type Unit } from "../parts/units";
import type { Dial } from "./dials";
import type { Gauge } from "./measures";

/** What a sweep turns, how far, and what it reads off. */
export interface Course {
  readonly dial: Dial;
  readonly gauge: Gauge;
  readonly levels: readonly (Level & { readonly index: number })[];
  readonly from: number;
  readonly to: number;
  readonly unit: Unit;
}

export function valuesAlong({ dial, from, to, unit }: Course, count: number | undefined): number[] {
  const values = gridOf(from, to, count, unit);
  return dial.kind === "count" ? [...new Set(values.map(Math.round))] : values;
}
