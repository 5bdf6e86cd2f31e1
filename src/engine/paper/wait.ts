import { checkNumber } from "../arguments";
import type { Admission } from "../erlang";
import { arrivalView, waitMoments } from "./arrival-view";
import { densityOf } from "./mixture";
import type { Model } from "./model";
import { waitMixture } from "./pole-and-cut";

/** The time from arrival to the start of service. Times are seconds if the scenario has units. */
export interface WaitDistribution {
  /** Density at `t`. It leaves out those who do not wait at all, who are `cdf(0)`. */
  pdf(t: number): number;
  /** Chance of waiting at most `t`. */
  cdf(t: number): number;
  /** Chance of waiting longer than `t`. */
  tail(t: number): number;
  /** The least `t` with `cdf(t) >= p`, for `0 <= p < 1`. */
  quantile(p: number): number;
  readonly mean: number;
  readonly variance: number;
}

/** `timeUnit` is the model's unit of time: the mean service time over the number of servers. */
export function waitDistribution(
  model: Model,
  admission: Admission,
  timeUnit: number,
): WaitDistribution {
  const mixture = waitMixture(model);
  const view = arrivalView(mixture, admission);
  const { mean, variance } = waitMoments(model, admission);
  const scaled = (t: number): number => {
    checkNumber("t", t);
    return t / timeUnit;
  };
  return {
    pdf: (t) => (admission.waits * densityOf(mixture, scaled(t))) / timeUnit,
    cdf: (t) => view.cdf(scaled(t)),
    tail: (t) => view.tail(scaled(t)),
    quantile: (p) => view.quantile(p) * timeUnit,
    mean: mean * timeUnit,
    variance: variance * timeUnit ** 2,
  };
}
