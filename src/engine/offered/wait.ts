import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { lazy } from "../lazy";
import { quantileOf } from "../quantile";
import { RESOLUTION } from "./precision";
import { meanSquareStay } from "./stay";
import { inUnits, type Waiting } from "./waiting";

/** The time until served or gone: the least of V, the client's patience and the time-out. */
export function waitDistribution(
  waiting: Waiting,
  { waits, servedAtOnce }: Admission,
): WaitDistribution {
  const { offered, t, stays, moment, timeout, timeUnit } = waiting;
  const below = lazy(() => offered().below(() => 1));
  const above = lazy(() => offered().above(() => 1));
  const outlasts = (x: number): number => (x === 0 ? 1 : Math.min(above()(x) + offered().late, 1));
  const tail = (x: number): number => waits * stays(x) * outlasts(x);
  const cdf = (x: number): number => {
    const beyond = tail(x);
    if (beyond < 0.5) return 1 - beyond;
    return servedAtOnce + waits * (stays(x) * below()(x) - Math.expm1(-t * x));
  };
  const pdf = (x: number): number =>
    waits * stays(x) * (offered().at(x) + (t > 0 ? t * outlasts(x) : 0));
  const untilTimeout = (before: (x: number) => number, after: number) => (time: number) => {
    const x = inUnits(time, timeUnit);
    return time < timeout ? before(x) : after;
  };

  const mean = waits * waiting.wait();
  // Without patience the square is centred, since nearly everybody may wait until the time-out.
  const variance = lazy(() =>
    t === 0
      ? servedAtOnce * mean ** 2 + waits * moment((x) => (x - mean) ** 2)
      : Math.max(waits * moment((x) => meanSquareStay(t, x)) - mean ** 2, 0),
  );
  const wait = {
    pdf: untilTimeout((x) => pdf(x) / timeUnit, 0),
    cdf: untilTimeout(cdf, 1),
    tail: untilTimeout(tail, 0),
    mean: mean * timeUnit,
  };
  const beforeTimeout = timeout < Infinity ? cdf(timeout / timeUnit) : 1;
  return {
    ...wait,
    quantile: (p) =>
      p >= beforeTimeout && p > servedAtOnce && p < 1
        ? timeout
        : Math.min(quantileOf(wait, p), timeout),
    get variance() {
      return variance() * timeUnit ** 2;
    },
    resolution: RESOLUTION * waits,
  };
}
