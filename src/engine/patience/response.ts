import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { quantileOf } from "../quantile";
import { RESOLUTION } from "./model";
import type { OfferedWait, Weight } from "./offered-wait";
import type { Means } from "./transform";
import { inUnits } from "./wait";

/** V plus an exponential service, for the clients whose patience outlasts V. */
export function responseDistribution(
  offered: OfferedWait,
  means: Means,
  view: Admission,
  units: Units,
): WaitDistribution {
  const stays: Weight = (x) => Math.exp(-offered.model.t * x);
  const queued: Queued = {
    share: means.served,
    wait: means.servedWait,
    spread: (centre) => offered.expect((x) => (x === Infinity ? 0 : stays(x) * (x - centre) ** 2)),
    after: offered.above(stays),
    startedBy: startedBy(offered, stays, 1 / units.servers),
  };
  return responseFrom(queued, view, units);
}

interface Units {
  readonly timeUnit: number;
  readonly servers: number;
}

/** Those who wait and are then served. Each member is an expectation over all who wait. */
interface Queued {
  readonly share: number;
  readonly wait: number;
  readonly spread: (centre: number) => number;
  /** The share whose service starts after a time. */
  readonly after: Weight;
  readonly startedBy: (x: number) => Started;
}

export function responseFrom(
  queued: Queued,
  { waits, servedAtOnce }: Admission,
  { timeUnit, servers }: Units,
): WaitDistribution {
  const { after: waiting, startedBy: started } = queued;
  const served = servedAtOnce + waits * queued.share;
  const inService = (x: number): number =>
    (servedAtOnce * Math.exp(-x / servers) + waits * started(x).inService) / served;
  const tail = (x: number): number => Math.min(inService(x) + (waits * waiting(x)) / served, 1);
  const cdf = (x: number): number => {
    const beyond = tail(x);
    if (beyond < 0.5) return 1 - beyond;
    return (waits * started(x).done - servedAtOnce * Math.expm1(-x / servers)) / served;
  };

  const meanWait = (waits * queued.wait) / served;
  const waitVariance = (servedAtOnce * meanWait ** 2 + waits * queued.spread(meanWait)) / served;
  const response = {
    pdf: (time: number) => inService(inUnits(time, timeUnit)) / (servers * timeUnit),
    cdf: (time: number) => cdf(inUnits(time, timeUnit)),
    tail: (time: number) => tail(inUnits(time, timeUnit)),
    mean: (meanWait + servers) * timeUnit,
    variance: (waitVariance + servers ** 2) * timeUnit ** 2,
    resolution: RESOLUTION,
  };
  return { ...response, quantile: (p) => quantileOf(response, p) };
}

/** The shares of those who had to wait that are being served at some time, and that have been. */
export interface Started {
  readonly inService: number;
  readonly done: number;
}

function startedBy(offered: OfferedWait, stays: Weight, rate: number): (x: number) => Started {
  const atSteps: Started[] = [{ inService: 0, done: 0 }];
  const carried = (step: number, x: number, over: (weight: Weight) => number): Started => {
    const { inService, done } = atSteps[step];
    const elapsed = rate * (x - step * offered.width);
    return {
      inService: inService * Math.exp(-elapsed) + over((y) => stays(y) * Math.exp(rate * (y - x))),
      done:
        done -
        inService * Math.expm1(-elapsed) -
        over((y) => stays(y) * Math.expm1(rate * (y - x))),
    };
  };
  return (x) => {
    const step = offered.stepAt(x);
    for (let k = atSteps.length - 1; k < step; k++) {
      atSteps.push(carried(k, (k + 1) * offered.width, (weight) => offered.overStep(k, weight)));
    }
    return carried(step, x, (weight) => offered.overPart(step, step * offered.width, x, weight));
  };
}
