import { logPoisson } from "./poisson";
import type { Level } from "./pool";
import { quantileOf } from "./quantile";

type Service = Pick<Level, "serviceTime" | "serviceCv">;

/** Below this variation, service times are taken as constant. */
export const CONSTANT_CV = 1e-6;

/** The share of services that take at most `t`. No pool can do better on response time. */
export function serviceCdf({ serviceTime, serviceCv }: Service, t: number): number {
  if (serviceCv < CONSTANT_CV) return t >= serviceTime ? 1 : 0;
  const shape = 1 / serviceCv ** 2;
  return gamma(shape, (shape * t) / serviceTime).cdf;
}

export function serviceQuantile({ serviceTime, serviceCv }: Service, p: number): number {
  if (serviceCv < CONSTANT_CV) return serviceTime;
  const shape = 1 / serviceCv ** 2;
  const standard = {
    pdf: (x: number) => gamma(shape, x).pdf,
    cdf: (x: number) => gamma(shape, x).cdf,
    tail: (x: number) => 1 - gamma(shape, x).cdf,
    mean: shape,
  };
  return (quantileOf(standard, p) / shape) * serviceTime;
}

/** The gamma distribution of scale 1, from the series of positive terms for its CDF. */
function gamma(shape: number, x: number): { pdf: number; cdf: number } {
  if (x === 0) return { pdf: NaN, cdf: 0 };
  const first = Math.exp(logPoisson(shape, x));
  const pdf = (first * shape) / x;
  if (x > shape && first < 1e-30) return { pdf, cdf: 1 };
  let sum = 0;
  for (let k = 1, term = first; term > 1e-17 * sum; term *= x / (shape + k++)) sum += term;
  return { pdf, cdf: Math.min(sum, 1) };
}
