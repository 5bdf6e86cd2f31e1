import { checkNumber } from "../arguments";
import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { pairCdf } from "../exponential-pair";
import { lazy } from "../lazy";
import { quantileOf } from "../quantile";
import { RESOLUTION } from "./model";
import type { OfferedWait } from "./offered-wait";

/** The mean wait of those who find every server busy, in the model's unit of time. */
export function meanWaitOf({ model, means }: OfferedWait): number {
  return means?.wait ?? 1 / model.t;
}

/** The time until served or gone: the lesser of V and the client's patience. */
export function waitDistribution(
  offered: OfferedWait,
  { waits, servedAtOnce }: Admission,
  timeUnit: number,
): WaitDistribution {
  const { t } = offered.model;
  const below = offered.below(() => 1);
  const above = lazy(() => offered.above(() => 1));
  const outlasts = (x: number): number => Math.min(above()(x) + offered.endless, 1);
  const tail = (x: number): number => waits * Math.exp(-t * x) * (x === 0 ? 1 : outlasts(x));
  const cdf = (x: number): number => {
    const beyond = tail(x);
    if (beyond < 0.5) return 1 - beyond;
    return servedAtOnce + waits * (Math.exp(-t * x) * below(x) - Math.expm1(-t * x));
  };
  const pdf = (x: number): number =>
    waits * Math.exp(-t * x) * (offered.density(x) + t * outlasts(x));

  const mean = waits * meanWaitOf(offered);
  const meanSquare = lazy(() => waits * offered.expect((x) => squareStay(t, x)));
  const wait = {
    pdf: (time: number) => pdf(inUnits(time, timeUnit)) / timeUnit,
    cdf: (time: number) => cdf(inUnits(time, timeUnit)),
    tail: (time: number) => tail(inUnits(time, timeUnit)),
    mean: mean * timeUnit,
  };
  return {
    ...wait,
    quantile: (p) => quantileOf(wait, p),
    get variance() {
      return (meanSquare() - mean ** 2) * timeUnit ** 2;
    },
    resolution: RESOLUTION * waits,
  };
}

export function inUnits(time: number, timeUnit: number): number {
  checkNumber("t", time);
  return time / timeUnit;
}

/** The mean square of the time for which a client stays, if it would be served at x. */
export function squareStay(t: number, x: number): number {
  if (t * x < 1e-17) return x * x;
  return (2 / t ** 2) * (x === Infinity ? 1 : pairCdf(t * x, t * x));
}
