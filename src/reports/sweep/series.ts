import { lossBounds } from "../../engine/loss-bounds";
import { solvedAt } from "../../engine/solution";
import { settled, type Solver } from "../../planning/solver";
import type { Quantity } from "../../sentence";
import type { Solved } from "../parts/levels";
import { cellOf } from "../parts/readings";
import { TOO_RARE, TOO_SHORT, UNBOUNDED } from "../parts/table";
import { BLOCKED, LEAVING, type Track } from "../parts/tracks";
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
  readonly readings: ReadonlyMap<Track, TrackPoint>;
}

/** A track's number in one pool, and what stands in its place if there is none. */
interface TrackPoint {
  readonly cell: Quantity | null;
  readonly blank: string;
}

/** A curve's points share their luck, so shorter runs than the usual still give a smooth one. */
export const EFFORT = 1 / 2;

export function valuesAlong({ input, from, to, unit }: Sweep, count: number | undefined): number[] {
  const values = gridOf(from, to, count, unit);
  return input.kind === "count" ? [...new Set(values.map(Math.round))] : values;
}

export function stepAt(value: number, { input, tracks }: Sweep, solve: Solver): Step {
  const pool = input.poolAt(value);
  const solved: Solved = { pool, solution: settled(pool, solve(pool, EFFORT), solve) };
  const readings = new Map(tracks.map((track) => [track, readTrack(track, solved)]));
  // Only after the readings is it known whether an exact solution borrowed from a simulation.
  const { load, levels, exact, standIn, tooShort } = solved.solution;
  return {
    value,
    load,
    stable: levels.map((level) => level.stable),
    exact: exact && !standIn?.reads,
    readings,
    isTooShort: tooShort?.clientsNeeded !== undefined,
  };
}

function readTrack(track: Track, solved: Solved): TrackPoint {
  const { solution } = solved;
  const unsettled = { cell: null, blank: TOO_SHORT };
  if (!solvedAt(solution, track.level).stable) return { cell: null, blank: UNBOUNDED };
  if (solution.isUnsettled && !isTightlyBounded(track, solved)) return unsettled;
  const quantity = track.read(solved);
  const isBorrowed = quantity.margin !== undefined && solution.exact;
  if (isBorrowed && solution.tooShort && solution.standIn?.run().isUnsettled) return unsettled;
  return { cell: cellOf(quantity), blank: TOO_RARE };
}

/** Bounds within a tenth of a percent give a share that is lost, however short the run. */
function isTightlyBounded({ level, axis }: Track, { pool }: Solved): boolean {
  if (level === "total" || (axis !== LEAVING && axis !== BLOCKED)) return false;
  const { least, most } = lossBounds(pool, level)[axis === LEAVING ? "abandoned" : "blocked"];
  return most - least <= 0.001;
}
