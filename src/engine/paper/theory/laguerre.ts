import type { Model } from "../model";
import { waitMixture } from "../pole-and-cut";

/** γₙ, the binomial transform of the queue's PMF, by quadrature: its alternating sum would cancel. */
export function laguerreCoefficients(model: Model, terms: number): Float64Array {
  const gamma = new Float64Array(terms);
  for (const { weight, rate } of waitMixture(model)) {
    const decay = Math.log1p(model.rLo / rate);
    for (let n = 0; n < terms; n++) gamma[n] += weight * Math.exp(-(n + 1) * decay);
  }
  return gamma;
}

/** The partial sum for the density at t. The series is in t′ = rLo t, hence the factor rLo. */
export function laguerreSum({ rLo }: Model, gamma: Float64Array, t: number): number {
  const x = rLo * t;
  let sum = 0;
  let previous = 0;
  let L = 1;
  for (let n = 0; n < gamma.length; n++) {
    sum += gamma[n] * L;
    [previous, L] = [L, ((2 * n + 1 - x) * L - n * previous) / (n + 1)];
  }
  return rLo * sum;
}
