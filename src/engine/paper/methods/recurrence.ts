import type { Model } from "../model";
import type { Method } from "./method";
import { convolutionWork, convolve, convolveRows, zetaSeries } from "./zeta-series";

/** Power-series arithmetic on the generating function: positive terms, at quadratic cost. */
export const recurrence: Method = {
  marginal,
  joint: (model, size) => convolveRows(model, marginal(model, size.columns), size),
  marginalWork: (_, count) => count ** 2,
  jointWork: (_, size) => size.columns ** 2 + convolutionWork(size),
};

function marginal(model: Model, count: number): Float64Array {
  const { r, rLo, R } = model;
  const a = zetaSeries(model, count);
  const zetaPlusMinusR = (1 - r + R) / 2;
  const p = new Float64Array(count);
  p[0] = (1 - r) / zetaPlusMinusR;
  for (let n = 1; n < count && p[n - 1] > 0; n++) {
    p[n] = (rLo * p[n - 1] + convolve(a, p, n, 1, n)) / zetaPlusMinusR;
  }
  return p;
}
