import { pairs, sum } from "d3-array";
import { noTimes, type WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { lazy } from "../lazy";
import { quantileOf } from "../quantile";
import type { Weight } from "./offered-wait";
import { RESOLUTION } from "./precision";
import { inUnits, type Waiting } from "./waiting";

/** A panel may be many services long, so it is cut at these numbers of services before a time. */
const SERVICES_AGO = pairs([Infinity, 96, 72, 48, 24, 0]);

/** V plus an exponential service, for the clients who are still there at V. */
export function responseDistribution(
  waiting: Waiting,
  { waits, servedAtOnce }: Admission,
): WaitDistribution {
  const { offered, stays, timeUnit, servers } = waiting;
  const meanWaitOfAll = waits * waiting.servedWait();
  if (Number.isNaN(meanWaitOfAll)) return noTimes;
  const served = servedAtOnce + waits * waiting.served();
  const startsAfter = lazy(() => offered().above(stays));
  const started = startedBy(waiting);
  const inService = (x: number): number =>
    (servedAtOnce * Math.exp(-x / servers) + waits * started(x).inService) / served;
  const tail = (x: number): number =>
    Math.min(inService(x) + (waits * startsAfter()(x)) / served, 1);
  const cdf = (x: number): number => {
    const beyond = tail(x);
    if (beyond < 0.5) return 1 - beyond;
    return (waits * started(x).done - servedAtOnce * Math.expm1(-x / servers)) / served;
  };

  const meanWait = meanWaitOfAll / served;
  const spread = lazy(() => offered().expect((x) => stays(x) * (x - meanWait) ** 2));
  const response = {
    pdf: (time: number) => inService(inUnits(time, timeUnit)) / (servers * timeUnit),
    cdf: (time: number) => cdf(inUnits(time, timeUnit)),
    tail: (time: number) => tail(inUnits(time, timeUnit)),
    mean: (meanWait + servers) * timeUnit,
  };
  return {
    ...response,
    quantile: (p) => quantileOf(response, p),
    get variance() {
      const waitVariance = (servedAtOnce * meanWait ** 2 + waits * spread()) / served;
      return (waitVariance + servers ** 2) * timeUnit ** 2;
    },
    resolution: RESOLUTION,
  };
}

/** The shares of those who had to wait that are being served at some time, and that have been. */
interface Started {
  readonly inService: number;
  readonly done: number;
}

/** The convolution of V with a service, carried forward from each edge of a panel to the next. */
function startedBy({ offered, stays, servers }: Waiting): (x: number) => Started {
  const atEdges: Started[] = [{ inService: 0, done: 0 }];

  function carried(panel: number, x: number): Started {
    const { inService, done } = atEdges[panel];
    const elapsed = panel === 0 ? 0 : (x - offered().edge(panel)) / servers;
    const over = (ofServices: Weight): number => {
      const weight: Weight = (y) => stays(y) * ofServices((y - x) / servers);
      return sum(SERVICES_AGO, ([early, late]) =>
        offered().overPanel(panel, weight, x - early * servers, x - late * servers),
      );
    };
    return {
      inService: inService * Math.exp(-elapsed) + over(Math.exp),
      done: done - inService * Math.expm1(-elapsed) - over(Math.expm1),
    };
  }

  return (x) => {
    const panel = offered().panelsBefore(x);
    for (let k = atEdges.length - 1; k < panel; k++) {
      atEdges.push(carried(k, offered().edge(k + 1)));
    }
    return carried(panel, x);
  };
}
