import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { RESOLUTION, stay } from "../patience/model";
import { inUnits, squareStay } from "../patience/wait";
import { quantileOf } from "../quantile";
import type { Density } from "./density";

/** What a level's waiting clients face. */
export interface Waiting {
  readonly offered: Density;
  /** The rate at which each loses patience. */
  readonly t: number;
  /** In the scenario's unit of time, so that the atom there is not moved by rounding. */
  readonly timeout: number;
  readonly timeUnit: number;
  readonly servers: number;
}

/** The time until served or gone: the least of V, the client's patience and the time-out. */
export function waitDistribution(
  { offered, t, timeout, timeUnit }: Waiting,
  { waits, servedAtOnce }: Admission,
): WaitDistribution {
  const T = timeout / timeUnit;
  const [below, above] = [offered.below(() => 1), offered.above(() => 1)];
  const outlasts = (x: number): number => (x === 0 ? 1 : Math.min(above(x) + offered.late, 1));
  const tail = (x: number): number => waits * Math.exp(-t * x) * outlasts(x);
  const cdf = (x: number): number => {
    const beyond = tail(x);
    if (beyond < 0.5) return 1 - beyond;
    return servedAtOnce + waits * (Math.exp(-t * x) * below(x) - Math.expm1(-t * x));
  };
  const pdf = (x: number): number =>
    waits * Math.exp(-t * x) * (offered.at(x) + (t > 0 ? t * outlasts(x) : 0));
  const untilTimeout = (before: (x: number) => number, after: number) => (time: number) => {
    const x = inUnits(time, timeUnit);
    return time < timeout ? before(x) : after;
  };

  const moment = (of: (x: number) => number): number =>
    waits * (offered.expect(of) + (offered.late > 0 ? offered.late * of(T) : 0));
  const mean = moment((x) => stay({ t }, x));
  // Without patience the square is centred, since nearly everybody may wait until the time-out.
  const variance =
    t === 0
      ? servedAtOnce * mean ** 2 + moment((x) => (x - mean) ** 2)
      : Math.max(moment((x) => squareStay(t, x)) - mean ** 2, 0);
  const wait = {
    pdf: untilTimeout((x) => pdf(x) / timeUnit, 0),
    cdf: untilTimeout(cdf, 1),
    tail: untilTimeout(tail, 0),
    mean: mean * timeUnit,
  };
  const beforeTimeout = T < Infinity ? cdf(T) : 1;
  return {
    ...wait,
    quantile: (p) =>
      p >= beforeTimeout && p > servedAtOnce && p < 1
        ? timeout
        : Math.min(quantileOf(wait, p), timeout),
    variance: variance * timeUnit ** 2,
    resolution: RESOLUTION * waits,
  };
}
