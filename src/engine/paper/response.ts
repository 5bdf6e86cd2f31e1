import { checkNumber } from "../arguments";
import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { pairCdf, pairDensity, pairTail, type OfPair } from "../exponential-pair";
import { quantileOf } from "../quantile";
import { waitMoments } from "./arrival-view";
import type { Model } from "./model";
import { waitMixture } from "./pole-and-cut";

/** The wait plus an exponential service: each exponential of the wait becomes a sum of two. */
export function responseDistribution(
  model: Model,
  admission: Admission,
  timeUnit: number,
  serviceTime: number,
): WaitDistribution {
  const { waits, servedAtOnce } = admission;
  const mixture = waitMixture(model);
  const moments = waitMoments(model, admission);

  function mixed(t: number, alone: (x: number) => number, pair: OfPair): number {
    checkNumber("t", t);
    const x = t / serviceTime;
    let sum = 0;
    for (const { weight, rate } of mixture) {
      const y = (rate * t) / timeUnit;
      sum += weight * pair(Math.min(x, y), Math.max(x, y));
    }
    return servedAtOnce * alone(x) + waits * sum;
  }

  const response = {
    pdf: (t: number) =>
      t === 0 ? servedAtOnce / serviceTime : mixed(t, (x) => x * Math.exp(-x), pairDensity) / t,
    cdf: (t: number) =>
      Math.min(
        mixed(t, (x) => -Math.expm1(-x), pairCdf),
        1,
      ),
    tail: (t: number) =>
      Math.min(
        mixed(t, (x) => Math.exp(-x), pairTail),
        1,
      ),
    mean: moments.mean * timeUnit + serviceTime,
    variance: moments.variance * timeUnit ** 2 + serviceTime ** 2,
    resolution: 0,
  };
  return { ...response, quantile: (p) => quantileOf(response, p) };
}
