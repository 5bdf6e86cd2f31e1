import { checkNumber } from "./arguments";
import { constantTime, type WaitDistribution } from "./distributions";
import { logPoisson } from "./poisson";
import type { Level } from "./pool";
import { quantileOf } from "./quantile";

type Service = Pick<Level, "serviceTime" | "serviceCv" | "isLognormal">;

/** Below this variation, service times are taken as constant. */
export const CONSTANT_CV = 1e-6;

/** The share of services that take at most `t`. No pool can do better on response time. */
export function serviceCdf(service: Service, t: number): number {
  if (service.serviceCv < CONSTANT_CV) return t >= service.serviceTime ? 1 : 0;
  return evaluate(service, t).cdf;
}

export function serviceQuantile(service: Service, p: number): number {
  return service.serviceCv < CONSTANT_CV
    ? service.serviceTime
    : serviceDistribution(service).quantile(p);
}

export function serviceDistribution(service: Service): WaitDistribution {
  const { serviceTime, serviceCv } = service;
  if (serviceCv < CONSTANT_CV) return constantTime(serviceTime);
  const at = (t: number): Values => {
    checkNumber("t", t);
    return evaluate(service, t);
  };
  const curves = {
    pdf: (t: number) => at(t).pdf,
    cdf: (t: number) => at(t).cdf,
    tail: (t: number) => at(t).tail,
    mean: serviceTime,
  };
  return {
    ...curves,
    quantile: (p) => quantileOf(curves, p),
    variance: (serviceTime * serviceCv) ** 2,
    resolution: 1e-300,
  };
}

/** The standard deviation of the logarithm of a lognormal time. */
export function logDeviation(cv: number): number {
  return Math.sqrt(Math.log1p(cv ** 2));
}

function evaluate({ serviceTime, serviceCv, isLognormal }: Service, t: number): Values {
  if (isLognormal) return lognormal(serviceTime, logDeviation(serviceCv), t);
  const shape = 1 / serviceCv ** 2;
  const values = gamma(shape, (shape * t) / serviceTime);
  return { ...values, pdf: (values.pdf * shape) / serviceTime };
}

function lognormal(mean: number, sigma: number, t: number): Values {
  if (t <= 0) return { pdf: 0, cdf: 0, tail: 1 };
  const z = Math.log(t / mean) / sigma + sigma / 2;
  // Half the square of a normal is gamma of shape ½, which keeps the digits of both tails.
  const beyond = gamma(1 / 2, z ** 2 / 2).tail / 2;
  const pdf = Math.exp(-(z ** 2) / 2) / (Math.sqrt(2 * Math.PI) * sigma * t);
  return z < 0 ? { pdf, cdf: beyond, tail: 1 - beyond } : { pdf, cdf: 1 - beyond, tail: beyond };
}

type Values = Record<"pdf" | "cdf" | "tail", number>;

/** The gamma distribution of scale 1: a series for its CDF, or a continued fraction for its tail. */
function gamma(shape: number, x: number): Values {
  if (x === 0) return { pdf: 0 ** (shape - 1), cdf: 0, tail: 1 };
  const first = Math.exp(logPoisson(shape, x));
  const pdf = (first * shape) / x;
  if (x > shape + 1) {
    const tail = first > 0 ? first * shape * legendreFraction(shape, x) : 0;
    return { pdf, cdf: 1 - tail, tail };
  }
  let sum = 0;
  for (let k = 1, term = first; term > 1e-17 * sum; term *= x / (shape + k++)) sum += term;
  const cdf = Math.min(sum, 1);
  return { pdf, cdf, tail: 1 - cdf };
}

/** Γ(a, x) eˣ / xᵃ, by Lentz's method. */
function legendreFraction(a: number, x: number): number {
  let [upper, lower] = [Infinity, 1 / (x + 1 - a)];
  let value = lower;
  for (let k = 1; Math.abs(upper * lower - 1) > 1e-15; k++) {
    const [numerator, denominator] = [k * (a - k), x + 2 * k + 1 - a];
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    value *= upper * lower;
  }
  return value;
}
