// A search for the servers of each interval, by trying rosters on the same clients. A roster will do
// if it keeps the rules of ../rules.ts, and each interval clears each of its targets by its margin.

import { range } from "d3-array";
import type { Interval } from "../../engine/period";
import { indicesOf, targetsAt, type Target } from "../../engine/pool";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { goalOf, isAtLeast, isOnMean, slackOf } from "../targets";
import { refuseCaps } from "./caps";
import { findBehind, toCarryAll } from "./carrying";
import { around } from "./lag";
import type { Outline } from "./outline";

export type Simulate = (servers: readonly number[]) => PeriodOutcome;

const MOST_TOP_UPS = 40;
const MOST_TRIMS = 24;
/** Intervals that are trimmed together lie at most this far apart. */
const WIDEST_STRIDE = 5;
/** Where the steady answer is known, only a miss by twice the margin overrules it. */
const BENEFIT_OF_DOUBT = -2;

export class RosterSearch {
  /** `margins` is how many of its margins a target must be cleared by. */
  constructor(
    private readonly intervals: readonly Interval[],
    private readonly outline: Outline,
    private readonly margins = 1,
  ) {}

  /** Tops up what misses, trims what can be spared, and then adds what the rules still ask for. */
  find(simulate: Simulate): number[] {
    const enough = this.topUp(this.outline.start, simulate);
    let servers = this.topUp(this.trim(enough, simulate), simulate);
    for (let round = 0; round < MOST_TOP_UPS; round++) {
      const more = toCarryAll(this.intervals, servers, simulate(servers));
      if (!more) break;
      servers = more;
    }
    return servers;
  }

  /**
   * How far each interval is from clearing its targets by `margins` times their margins, as a share
   * of its arrivals or of a mean. It is 0 for one that does.
   */
  shortfalls({ met }: PeriodOutcome, margins = this.margins): number[] {
    return this.intervals.map((interval, i) => {
      const needed = this.outline.isSteady[i] ? BENEFIT_OF_DOUBT : margins;
      const gaps = indicesOf(interval).flatMap((level, place) =>
        targetsAt(interval, level).map((target, nth) => {
          const seen = met[i][place];
          // More servers cannot help where hardly anybody is held up.
          const heldUp = seen ? seen.waited.value + seen.interrupted : 0;
          if (!seen || heldUp === 0) return 0;
          const { value, margin } = seen.achieved[nth];
          if (target.kind === "share" && target.of === "response" && heldUp < margin / 2) {
            return 0;
          }
          if (value === Infinity) return 1 / 2;
          const gap = Number.isNaN(value)
            ? 1
            : needed * this.allowance(target, margin) - slackOf(target, value);
          return isOnMean(target) ? gap / Math.max(value || 1, goalOf(target)) / 2 : gap;
        }),
      );
      return Math.max(0, ...gaps);
    });
  }

  /**
   * Where days vary, most of a margin comes from which days a batch got. Every draw has the same
   * days, so the search need not allow for all of that.
   */
  private allowance(target: Target, margin: number): number {
    if (!this.outline.swings) return margin;
    const room = isAtLeast(target) ? 1 - goalOf(target) : goalOf(target);
    return Math.min(margin, Math.max(room / 10, margin / 3));
  }

  /** Refuses a period that no number of servers could serve, because of a cap. */
  checkCaps(simulate: Simulate): void {
    const { intervals, outline } = this;
    if (outline.ceiling === undefined) return;
    const ample = outline.floors.map((floor) => (floor > 0 ? (outline.ceiling ?? 0) : 0));
    const outcome = simulate(ample);
    const isBehind = findBehind(intervals, ample, outcome).includes(true);
    if (isBehind || toCarryAll(intervals, ample, outcome)) refuseCaps(intervals[0], "work");
    if (this.shortfalls(outcome).some((gap) => gap > 0)) refuseCaps(intervals[0], "target");
  }

  private topUp(start: readonly number[], simulate: Simulate): number[] {
    const servers = [...start];
    const misses = servers.map(() => 0);
    for (let round = 0; round < MOST_TOP_UPS; round++) {
      const shortfalls = this.shortfalls(simulate(servers));
      if (shortfalls.every((gap) => gap === 0)) break;
      shortfalls.forEach((gap, i) => {
        if (gap === 0) return;
        // A share moves by about 1 / √servers for each server, and by less where days vary.
        // The step grows geometrically while an interval keeps missing.
        const estimated =
          Math.min(gap, 1) * (Math.sqrt(servers[i]) + 3 * (this.outline.swings?.[i] ?? 0));
        servers[i] += Math.max(Math.round(Math.max(estimated, 1.5 ** (++misses[i] - 4))), 1);
        const { ceiling } = this.outline;
        if (ceiling === undefined) return;
        // No number of servers clears the backlog that a capped level brings from earlier intervals.
        for (const j of around(this.intervals, i, misses[i] - 1)) {
          if (servers[j] > 0) {
            servers[j] = Math.min(servers[j] + Number(j !== i && misses[i] > 1), ceiling);
          }
        }
      });
    }
    return servers;
  }

  /** Tries one fewer in many intervals at once, far enough apart that a miss has one likely cause. */
  private trim(start: readonly number[], simulate: Simulate): number[] {
    const servers = [...start];
    const stride = Math.min(this.outline.memory + 2, WIDEST_STRIDE);
    const rounds = this.outline.swings ? 2 * stride : MOST_TRIMS;
    const open = new Set(range(servers.length));
    for (let round = 0; round < rounds && open.size > 0; round++) {
      for (const i of open) if (servers[i] <= this.outline.floors[i]) open.delete(i);
      const tried = new Set([...open].filter((i) => i % stride === round % stride));
      if (tried.size === 0) continue;
      for (const i of tried) servers[i]--;
      this.shortfalls(simulate(servers)).forEach((gap, missed) => {
        for (const i of gap > 0 ? around(this.intervals, missed, stride - 1) : []) {
          if (tried.has(i) && open.delete(i)) servers[i]++;
        }
      });
    }
    return servers;
  }
}
