// Abate and Whitt's Euler method, which inverts a Laplace transform from 2M + 1 of its values, all at
// a positive real part.

import { range } from "d3-array";
import { Complex } from "./complex";

const M = 16;

/** The absolute error in a chance. The method's own is about 2e-10. */
export const EULER_ERROR = 1e-9;

const NODES = range(2 * M + 1).map((k) => new Complex((M * Math.LN10) / 3, Math.PI * k));

/** Euler's summation averages the last M + 1 partial sums of the series, with binomial weights. */
const WEIGHTS = ((): number[] => {
  const shares = range(2 * M + 1).map((k): number => (k === 0 ? 1 / 2 : 1));
  for (let k = 0, term = 2 ** -M, sum = 0; k < M; term *= (M - k) / ++k) {
    shares[2 * M - k] = sum += term;
  }
  return shares.map((share, k) => (-1) ** k * 10 ** (M / 3) * share);
})();

/** Where a transform is needed, to invert it at `t`. */
export function eulerNodes(t: number): Complex[] {
  return NODES.map((node) => node.times(1 / t));
}

/** The inverse at `t`, from the transform's values at those nodes. */
export function eulerSum(values: readonly Complex[], t: number): number {
  return values.reduce((sum, { re }, k) => sum + WEIGHTS[k] * re, 0) / t;
}
