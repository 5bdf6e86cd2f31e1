import { max, range, sum } from "d3-array";
import { wraps, type Interval } from "../../engine/period";
import { meanServiceTime, totalOffered } from "../../engine/pool";

/** The number busy during an interval, if servers were unlimited and service exponential. */
interface Busy {
  readonly mean: number;
  readonly atStart: number;
  readonly atEnd: number;
}

export function unlimitedPool(intervals: readonly Interval[]): Busy[] {
  const busy = intervals[0].levels.map(() => 0);
  const pass = (): Busy[] =>
    intervals.map(({ levels, seconds, follows }) => {
      if (!follows) busy.fill(0);
      const atStart = sum(busy);
      const mean = levels.reduce((load, { offered, serviceTime }, k) => {
        const [excess, spans] = [busy[k] - offered, seconds / serviceTime];
        busy[k] = offered + excess * Math.exp(-spans);
        return load + offered - (excess * Math.expm1(-spans)) / spans;
      }, 0);
      return { mean, atStart, atEnd: sum(busy) };
    });
  // The early passes only bring the end of the period round to its start.
  return range(10).map(pass)[9];
}

export function laggedLoads(intervals: readonly Interval[]): number[] {
  return unlimitedPool(intervals).map(({ mean }) => mean);
}

/**
 * Servers for the lagged load, with the spare, in square roots of the load, that steady ones have.
 * `spreads` are how far each interval's rate strays from day to day, as a share of it.
 */
export function laggedServers(
  intervals: readonly Interval[],
  steady: readonly number[],
  spreads: readonly number[],
): number[] {
  return laggedLoads(intervals).map((lagged, i) => {
    const load = totalOffered(intervals[i].levels);
    const spare = (load > 0.5 ? (steady[i] - load) / Math.sqrt(load) : 1) * Math.sqrt(lagged);
    // Chance and the kind of day are independent, so their allowances add as squares.
    const both = spreads[i] > 0 ? Math.hypot(spare, spreads[i] * lagged) : spare;
    return Math.max(Math.round(lagged + both), 1);
  });
}

/** How many intervals back a job in hand may have begun. */
export function countMemory(intervals: readonly Interval[]): number {
  const spans = max(intervals, ({ levels, seconds }) =>
    max(levels, (each) => each.serviceTime / seconds),
  );
  return Math.ceil(3 * (spans ?? 0));
}

/** The intervals that bear on one: itself, `back` before it and the one after, while it is open. */
export function around(intervals: readonly Interval[], index: number, back: number): number[] {
  const count = intervals.length;
  const next = (index + 1) % count;
  const found = intervals[next].follows ? [next, index] : [index];
  for (let i = index; found.length < Math.min(back + 2, count + 1) && intervals[i].follows;) {
    found.push((i = (i + count - 1) % count));
  }
  return found;
}

/** Whether each interval comes so soon after an opening that the pool has yet to fill. */
export function stillFilling(intervals: readonly Interval[]): boolean[] {
  const unit = intervals.map((interval) => ({
    ...interval,
    levels: [{ ...interval.levels[0], offered: 1, serviceTime: meanServiceTime(interval) }],
  }));
  return wraps(intervals) ? [] : laggedLoads(unit).map((share) => share < 0.85);
}
