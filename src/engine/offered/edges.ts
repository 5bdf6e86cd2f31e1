import { pairs, range, sort } from "d3-array";
import type { Weight } from "./offered-wait";

/** The logarithm of the density changes by at most this much across a panel. */
const STEEPEST = 16;

/** The density is dropped where its logarithm is this far below the peak. */
const DEEPEST = 600;

interface Landmarks {
  readonly mode: number;
  readonly end: number;
  /** Where the density changes its shape, though perhaps not its size. */
  readonly bends: readonly number[];
}

/** The edges of the panels for a density with one peak, at which its logarithm is 0. */
export function edgesAround(logDensity: Weight, { mode, end, bends }: Landmarks): number[] {
  let reach = 1;
  while (mode + reach < end && logDensity(mode + reach) > -DEEPEST) reach *= 2;
  const last = Math.min(mode + reach, end);
  const inside = bends.filter((x) => x > 0 && x < last);
  const edges: number[] = [];

  function split(from: number, to: number): void {
    const [left, right] = [logDensity(from), logDensity(to)];
    if (!(Math.max(left, right) > -DEEPEST)) return;
    const middle = (from + to) / 2;
    if (Math.abs(left - right) > STEEPEST && middle > from && middle < to) {
      split(from, middle);
      split(middle, to);
    } else edges.push(...(edges.length === 0 ? [from, to] : [to]));
  }

  for (const [from, to] of pairs(sort(new Set([0, mode, last, ...inside])))) split(from, to);
  return edges;
}

/** Points that follow exp(−t x) until nobody is left. */
export function patienceBends(t: number): number[] {
  return t === 0 ? [] : range(2, 120, 2).map((decay) => decay / t);
}

/** Points from `from` to `to` that are close enough to follow any Poisson chance of that mean. */
export function poissonBends(from: number, to: number): number[] {
  const means = [];
  for (let mean = from; mean < to; mean += 6 + 3 * Math.sqrt(mean)) means.push(mean);
  return [...means, to];
}
