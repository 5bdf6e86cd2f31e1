import type { Solver } from "../../planning/solver";
import type { Solved } from "../parts/levels";
import { cellOf } from "../parts/readings";
import type { Quantity } from "../parts/sentence";
import type { Track } from "../parts/tracks";
import { gridOf, type Unit } from "../parts/units";
import type { Input } from "./inputs";

/** What a sweep varies, how far, and what it reads off. */
export interface Sweep {
  readonly input: Input;
  readonly tracks: readonly Track[];
  readonly from: number;
  readonly to: number;
  readonly unit: Unit;
}

/** What is kept of one pool, since a solution may be large. */
export interface Step {
  readonly value: number;
  readonly load: number;
  readonly stable: readonly boolean[];
  readonly exact: boolean;
  readonly isTooShort: boolean;
  readonly readings: ReadonlyMap<Track, Quantity | null>;
}

/** A curve's points share their luck, so shorter runs than the usual still give a smooth one. */
export const EFFORT = 1 / 2;

export function valuesAlong({ input, from, to, unit }: Sweep, count: number | undefined): number[] {
  const values = gridOf(from, to, count, unit);
  return input.kind === "count" ? [...new Set(values.map(Math.round))] : values;
}

export function stepAt(value: number, { input, tracks }: Sweep, solve: Solver): Step {
  const pool = input.poolAt(value);
  const solved: Solved = { pool, solution: solve(pool, EFFORT) };
  const { load, levels, exact, tooShort } = solved.solution;
  const stable = levels.map((level) => level.stable);
  const readings = new Map(
    tracks.map((track) => [track, stable[track.level] ? cellOf(track.read(solved)) : null]),
  );
  return {
    value,
    load,
    stable,
    exact,
    readings,
    isTooShort: tooShort?.clientsNeeded !== undefined,
  };
}
