import { sum } from "d3-array";
import type { Hours } from "../../data/window";

export function totalLength(stretches: readonly Hours[]): number {
  return sum(stretches, ({ from, to }) => to - from);
}

export function contains({ from, to }: Hours, time: number): boolean {
  return time >= from && time < to;
}

export function overlaps(a: Hours, b: Hours): boolean {
  return a.from < b.to && b.from < a.to;
}

/** The parts of a stretch of time that lie in none of the gaps. */
export function without(stretch: Hours, gaps: readonly Hours[]): Hours[] {
  return gaps
    .filter((gap) => overlaps(gap, stretch))
    .reduce<Hours[]>(
      (parts, gap) =>
        parts
          .flatMap(({ from, to }) => [
            { from, to: Math.min(to, gap.from) },
            { from: Math.max(from, gap.to), to },
          ])
          .filter(({ from, to }) => from < to),
      [stretch],
    );
}

/** What lies before and after a stretch. */
export function outside({ from, to }: Hours): Hours[] {
  return [
    { from: -Infinity, to: from },
    { from: to, to: Infinity },
  ];
}

/** The length of the longest run of stretches, in order, that each start where the last one ends. */
export function longestUnbroken(stretches: readonly Hours[]): number {
  let [longest, start] = [0, NaN];
  stretches.forEach(({ from, to }, i) => {
    if (i === 0 || from > stretches[i - 1].to) start = from;
    longest = Math.max(longest, to - start);
  });
  return longest;
}
