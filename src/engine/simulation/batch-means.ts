import { sum } from "d3-array";

export const BATCHES = 20;
/** The 97.5% point of Student's t with BATCHES − 1 degrees of freedom. */
const T = 2.093024;

/** The 95% margin of an estimate, from its values with each batch left out in turn (the jackknife). */
export function jackknife(values: readonly number[]): number {
  if (values.every((value) => value === values[0])) return 0;
  const centre = values.reduce((total, value) => total + value) / BATCHES;
  const squares = values.reduce((total, value) => total + (value - centre) ** 2, 0);
  return T * Math.sqrt((squares * (BATCHES - 1)) / BATCHES);
}

/** A mean with its 95% confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** Half the interval's width, before it is cut to the range. */
  readonly margin: number;
}

/**
 * The mean per client from each batch's total and count. Long batches are nearly independent,
 * although the clients within one are not. The interval is cut to the range 0 to `most`.
 */
export function estimate(totals: Float64Array, counts: Float64Array, most: number): Estimate {
  const value = sum(totals) / sum(counts);
  const squares = sum(totals, (total, batch) => (total - value * counts[batch]) ** 2);
  const spread = T * Math.sqrt((squares * BATCHES) / (BATCHES - 1));
  // A share that never varied is still uncertain by 3 clients (the rule of three).
  const halfWidth = Math.max(spread, most === 1 ? 3 : 0) / sum(counts);
  return {
    value,
    margin: halfWidth,
    low: Math.max(value - halfWidth, 0),
    high: Math.min(value + halfWidth, most),
  };
}
