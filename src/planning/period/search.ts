import { max, min, range } from "d3-array";
import type { Interval } from "../../engine/period";
import { snapToWhole, totalOffered } from "../../engine/pool";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { goalOf, slackOf } from "../targets";
import { around, laggedLoads, laggedServers, memoryOf, stillFilling } from "./lag";
import { workKey } from "./steady";

export type Simulate = (servers: readonly number[]) => PeriodOutcome;

const MOST_TOP_UPS = 40;
const MOST_TRIMS = 24;
/** Where the rates do not change, the steady answer is known, and only a clear miss overrules it. */
const BENEFIT_OF_DOUBT = -2;

/** Finds servers for each interval by trying rosters on the same clients. */
export class RosterSearch {
  private readonly back: number;
  private readonly floors: number[];
  private readonly isFlat: boolean[];

  constructor(
    private readonly intervals: readonly Interval[],
    private readonly steady: readonly number[],
    maxOccupancy: number,
  ) {
    this.back = memoryOf(intervals);
    const near = intervals.map((_, i) => around(intervals, i, this.back));
    const keys = intervals.map(workKey);
    const isAllAlike = keys.every((key) => key === keys[0]);
    const filling = isAllAlike ? [] : stillFilling(intervals);
    this.isFlat = near.map((others, i) => others.every((j) => keys[j] === keys[i] && !filling[j]));
    this.floors = laggedLoads(intervals).map((lagged, i) => {
      const offered = (j: number): number => totalOffered(intervals[j].levels);
      // The first interval with no arrivals serves those still waiting. Later ones need nobody.
      const before = intervals[i].follows ? offered((i + keys.length - 1) % keys.length) : 0;
      if (offered(i) + before === 0) return 0;
      const needs = near[i].map((j) => steady[j]);
      const load = Math.max(lagged, offered(i));
      const capped = maxOccupancy < 1 ? Math.ceil(snapToWhole(load / maxOccupancy)) : 0;
      // No interval leans on its neighbours so far as to have fewer than the quietest of them needs.
      return Math.max(filling[i] ? 1 : (min(needs) ?? 1), Math.min(capped, max(needs) ?? 1));
    });
  }

  /** Starts from the lagged load, tops up what misses, and trims what can be spared. */
  find(simulate: Simulate): number[] {
    const lagged = laggedServers(this.intervals, this.steady);
    const start = this.floors.map((floor, i) => {
      if (floor === 0) return 0;
      return this.isFlat[i] ? this.steady[i] : Math.max(lagged[i], floor);
    });
    const enough = this.topUp(start, simulate);
    return this.topUp(this.trim(enough, simulate), simulate);
  }

  /**
   * How far each interval is from clearing its targets by `margins` times their margins, as a share
   * of its arrivals or of a mean. It is 0 for one that does.
   */
  shortfalls(outcome: PeriodOutcome, margins: number): number[] {
    return outcome.map((levels, i) => {
      const needed = this.isFlat[i] ? BENEFIT_OF_DOUBT : margins;
      const gaps = levels.flatMap((seen, level) =>
        this.intervals[i].levels[level].targets.map((target, nth) => {
          // More servers cannot help where hardly anybody waits.
          if (!seen || seen.waited.value === 0) return 0;
          const { value, margin } = seen.achieved[nth];
          if (
            target.kind === "share" &&
            target.of === "response" &&
            seen.waited.value < margin / 2
          ) {
            return 0;
          }
          const gap = Number.isNaN(value) ? 1 : needed * margin - slackOf(target, value);
          return target.kind === "mean" ? gap / Math.max(value || 1, goalOf(target)) / 2 : gap;
        }),
      );
      return Math.max(0, ...gaps);
    });
  }

  private topUp(start: readonly number[], simulate: Simulate): number[] {
    const servers = [...start];
    const misses = servers.map(() => 0);
    for (let round = 0; round < MOST_TOP_UPS; round++) {
      const shortfalls = this.shortfalls(simulate(servers), 1);
      if (shortfalls.every((gap) => gap === 0)) break;
      shortfalls.forEach((gap, i) => {
        if (gap === 0) return;
        // A share moves by about 1 / √servers for each server.
        const estimated = Math.min(gap, 1) * Math.sqrt(servers[i]);
        servers[i] += Math.max(Math.round(Math.max(estimated, 1.5 ** (++misses[i] - 4))), 1);
      });
    }
    return servers;
  }

  /** Tries one fewer in many intervals at once, far enough apart that a miss has one likely cause. */
  private trim(start: readonly number[], simulate: Simulate): number[] {
    const servers = [...start];
    const stride = Math.min(this.back + 2, 5);
    const open = new Set(range(servers.length));
    for (let round = 0; round < MOST_TRIMS && open.size > 0; round++) {
      for (const i of open) if (servers[i] <= this.floors[i]) open.delete(i);
      const tried = new Set([...open].filter((i) => i % stride === round % stride));
      if (tried.size === 0) continue;
      for (const i of tried) servers[i]--;
      this.shortfalls(simulate(servers), 1).forEach((gap, missed) => {
        for (const i of gap > 0 ? around(this.intervals, missed, stride - 1) : []) {
          if (tried.has(i) && open.delete(i)) servers[i]++;
        }
      });
    }
    return servers;
  }
}
