// The days on which a log's pool was open. A few rows with odd dates do not make a day one.

import { mean, pairs, range, sort, sum } from "d3-array";
import { weekdayOf } from "../../data/values/calendar";
import { criticalChiSquared, rateDifference } from "../../engine/significance";

/** The count of an ordinary day: three quarters of the clients come on days at least this busy. */
export function ordinaryCount(counts: Iterable<number>): number {
  const ascending = sort(counts);
  let rest = sum(ascending) / 4;
  return ascending.find((count) => (rest -= count) < 0) ?? 0;
}

/**
 * Whether a count is next to nothing beside an ordinary one, and by a likelihood-ratio test. The
 * square root keeps the quiet Sundays of a very large pool.
 */
export function isNegligible(count: number, ordinary: number, dispersion: number): boolean {
  const statistic = rateDifference({ count, exposure: 1 }, { count: ordinary, exposure: 1 });
  return (
    count <= Math.min(ordinary / 10, Math.sqrt(ordinary)) &&
    statistic / dispersion > criticalChiSquared(1)
  );
}

/** A log with no rows for longer than this was not being kept. */
const LONGEST_LULL = 14;

/** Where only a few come in a day, some open days have none. A weekday that never has any is closed. */
export function withQuietDays(counts: ReadonlyMap<number, number>): number[] {
  const days = [...counts.keys()];
  if (isNegligible(0, mean(counts.values()) ?? 0, 1)) return days;
  const weekdays = new Set(days.map(weekdayOf));
  const quiet = pairs(days)
    .flatMap(([day, next]) => (next - day > LONGEST_LULL ? [] : range(day + 1, next)))
    .filter((day) => weekdays.has(weekdayOf(day)));
  return sort([...days, ...quiet]);
}
