import { max, range } from "d3-array";
import { wraps, type Interval } from "../../engine/period";
import { meanServiceTime, totalOffered } from "../../engine/pool";

/** The mean number busy during each interval, if servers were unlimited and service exponential. */
export function laggedLoads(intervals: readonly Interval[]): number[] {
  const busy = intervals[0].levels.map(() => 0);
  const pass = (): number[] =>
    intervals.map(({ levels, seconds, follows }) => {
      if (!follows) busy.fill(0);
      return levels.reduce((load, { offered, serviceTime }, k) => {
        const [excess, spans] = [busy[k] - offered, seconds / serviceTime];
        busy[k] = offered + excess * Math.exp(-spans);
        return load + offered - (excess * Math.expm1(-spans)) / spans;
      }, 0);
    });
  // The early passes only bring the end of the period round to its start.
  return range(10).map(pass)[9];
}

/** Servers for the lagged load, with the spare, in square roots of the load, that steady ones have. */
export function laggedServers(intervals: readonly Interval[], steady: readonly number[]): number[] {
  return laggedLoads(intervals).map((lagged, i) => {
    const load = totalOffered(intervals[i].levels);
    const spare = load > 0.5 ? (steady[i] - load) / Math.sqrt(load) : 1;
    return Math.max(Math.round(lagged + spare * Math.sqrt(lagged)), 1);
  });
}

/** How many intervals back a job in hand may have begun. */
export function memoryOf(intervals: readonly Interval[]): number {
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
