import { checkNumber } from "../arguments";
import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { arrivalView, waitMoments } from "./arrival-view";
import { densityOf } from "./mixture";
import type { Model } from "./model";
import { waitMixture } from "./pole-and-cut";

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
    resolution: 0,
  };
}
