// The times at which a wait is shown. Those who time out all wait equally long, so the distribution
// jumps there, and a table or a curve must have that very time.

import { max, nice, sort } from "d3-array";
import { levelsAt, type LevelIndex, type Pool, type Timing } from "../../engine/pool";
import { solvedAt, type ViewOptions } from "../../engine/solution";
import type { TimeUnit } from "../../scenario/types";
import { duration, say, type Sentence } from "../../sentence";
import type { ShownLevel } from "./stable-levels";
import { cellOf, reach, reading } from "./readings";
import { hasNoRoom, roomAt } from "./room";
import { gridOf, unitFor } from "./units";

/** A time-out further than this many times past the waits would squeeze them out of sight. */
export const NEAR_TIMEOUT = 4;

/** For each of the levels at `index`. */
function longestWaits(pool: Pool, index: LevelIndex): number[] {
  return levelsAt(pool, index).map((level) => (hasNoRoom(level) ? 0 : level.timeout));
}

export function longestWait(pool: Pool, index: LevelIndex): number {
  return Math.max(...longestWaits(pool, index));
}

export function justBefore(time: number): number {
  return time * (1 - 1e-9);
}

/** The time-outs that some of these levels' clients can reach. */
export function timeoutsOf(levels: readonly ShownLevel[]): number[] {
  const longest = levels.flatMap(({ pool, index }) => longestWaits(pool, index));
  return [...new Set(longest.filter((time) => time > 0 && time < Infinity))];
}

interface Rows {
  readonly measure: Timing;
  readonly until: number | undefined;
  readonly count?: number;
}

export function timesOfTable(
  levels: readonly ShownLevel[],
  { measure, until, count }: Rows,
  timeUnit: TimeUnit,
): number[] {
  const p99 =
    max(levels, ({ pool, solved, index }) =>
      reach(solved[measure]({ conditional: roomAt(pool, index) > 0 }), 0.01),
    ) ?? 0;
  const timeouts = measure === "wait" ? timeoutsOf(levels) : [];
  const last = Math.max(p99, ...timeouts.filter((time) => time <= NEAR_TIMEOUT * p99));
  const unit = unitFor("duration", until ?? last, timeUnit);
  const round = nice(0, last / unit.size, 14)[1] * unit.size;
  const end = until ?? (timeouts.includes(last) ? last : round);
  const grid = gridOf(0, end, count, unit);
  const shown = timeouts.filter((time) => time <= (until ?? Infinity));
  // A round time in minutes can fall a rounding short of the same time-out in seconds.
  const times = grid.map((t) => shown.find((time) => Math.abs(t - time) <= 1e-12 * time) ?? t);
  return count === undefined ? sort(new Set([...times, ...shown])) : times;
}

/** How many wait for the whole of their time-out, which no density shows. */
export function timeoutNotes(levels: readonly ShownLevel[], view: ViewOptions): Sentence[] {
  return levels.flatMap((level) =>
    timeoutsOf([level]).map((timeout) => {
      const { pool, solution, name, levelName } = level;
      const isLast = timeout === longestWait(pool, level.index);
      const jump = cellOf(
        reading(solution, "share", (each) => {
          const wait = solvedAt(each, level.index).wait(view);
          return wait.tail(justBefore(timeout)) - (isLast ? 0 : wait.tail(timeout));
        }),
      );
      const own = level.index === "total" ? "" : ` of ${name}`;
      const whose = levelName === undefined ? own : ` in “${name}”`;
      return jump
        ? say`${jump} of these waits${whose} end at the time-out of ${duration(timeout)}. The CDF jumps by that much there, and the density leaves them out.`
        : say`Too few clients${whose} reached the time-out of ${duration(timeout)} to measure.`;
    }),
  );
}
