import { sum } from "d3-array";

/** The whole queue while every server is busy. */
export interface Chain {
  readonly pmf: Float64Array;
  /** The chances of no room and of some, each to full relative precision. */
  readonly full: number;
  readonly room: number;
}

/** K places, with births at rate l, and deaths at rate 1 + n t when n are waiting. */
export function birthAndDeath(l: number, t: number, K: number): Chain {
  const weights = new Float64Array(K + 1);
  // Outwards from the likeliest length, so that no weight overflows.
  const peak = l > 1 ? Math.min(Math.floor((l - 1) / t), K) : 0;
  weights[peak] = 1;
  let [first, last] = [peak, peak];
  for (; last < K && weights[last] > LEAST_WEIGHT; last++) {
    weights[last + 1] = (weights[last] * l) / (1 + (last + 1) * t);
  }
  for (; first > 0 && weights[first] > LEAST_WEIGHT; first--) {
    weights[first - 1] = (weights[first] * (1 + first * t)) / l;
  }
  const withRoom = sum(weights.subarray(first, Math.min(last + 1, K)));
  const total = withRoom + weights[K];
  for (let n = first; n <= last; n++) weights[n] /= total;
  return { pmf: weights, full: weights[K], room: withRoom / total };
}

/** Below this a double loses digits, and a product can stop falling. */
const LEAST_WEIGHT = 1e-305;

export function meanLength(pmf: Float64Array): number {
  return pmf.reduce((mean, chance, n) => mean + chance * n, 0);
}
