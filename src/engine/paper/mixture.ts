/** A mixture of exponential distributions. Every sum over it has positive terms only. */
export type Mixture = readonly { readonly weight: number; readonly rate: number }[];

/** e⁻ˣ is 0 in doubles from here on. */
export const UNDERFLOW = 746;

export function tailOf(mixture: Mixture, x: number): number {
  let sum = 0;
  for (const { weight, rate } of mixture) sum += weight * Math.exp(-rate * x);
  return Math.min(sum, 1);
}

export function cdfOf(mixture: Mixture, x: number): number {
  let sum = 0;
  for (const { weight, rate } of mixture) sum -= weight * Math.expm1(-rate * x);
  return Math.min(sum, 1);
}

export function densityOf(mixture: Mixture, x: number): number {
  let sum = 0;
  for (const { weight, rate } of mixture) sum += weight * rate * Math.exp(-rate * x);
  return sum;
}

/** The chance of a value from n up to n + 1. */
export function massOf(mixture: Mixture, n: number): number {
  let sum = 0;
  for (const { weight, rate } of mixture) sum -= weight * Math.expm1(-rate) * Math.exp(-rate * n);
  return Math.min(sum, 1);
}

/**
 * The x at which −log(tail) reaches `hazard`. That function is concave, so Newton's method climbs
 * from 0 to the root and never overshoots.
 */
export function invertHazard(mixture: Mixture, hazard: number): number {
  let x = 0;
  let step = Infinity;
  // Convergence is quadratic: after a step this small the error is below rounding.
  while (step > 1e-9 * x) {
    const tail = tailOf(mixture, x);
    const reached = tail < 0.5 ? -Math.log(tail) : -Math.log1p(-cdfOf(mixture, x));
    step = ((hazard - reached) * tail) / densityOf(mixture, x);
    x += step;
  }
  return x;
}
