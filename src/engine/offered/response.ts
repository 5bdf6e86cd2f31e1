import { pairs, sum } from "d3-array";
import type { WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import type { Weight } from "../patience/offered-wait";
import { responseFrom, type Started } from "../patience/response";
import type { Waiting } from "./wait";

/** A panel may be many services long, so it is cut at these numbers of services before a time. */
const SERVICES_AGO = [Infinity, 96, 72, 48, 24, 0];

/** V plus an exponential service, for the clients who are still there at V. */
export function responseDistribution(waiting: Waiting, view: Admission): WaitDistribution {
  const { offered, t } = waiting;
  const stays: Weight = (x) => Math.exp(-t * x);
  const expect = (weight: Weight): number => offered.expect((x) => stays(x) * weight(x));
  const served = {
    share: expect(() => 1),
    wait: expect((x) => x),
    spread: (centre: number) => expect((x) => (x - centre) ** 2),
    after: offered.above(stays),
    startedBy: startedBy(waiting, stays),
  };
  return responseFrom(served, view, waiting);
}

function startedBy({ offered, servers }: Waiting, stays: Weight): (x: number) => Started {
  const { panels } = offered;
  const atPanels: Started[] = [{ inService: 0, done: 0 }];

  function carried(panel: number, x: number): Started {
    const { inService, done } = atPanels[panel];
    const elapsed = panel === 0 ? 0 : (x - panels[panel - 1][1]) / servers;
    const over = (ofServices: Weight): number =>
      sum(pairs(SERVICES_AGO), ([early, late]) =>
        offered.overPart(
          panel,
          x - early * servers,
          x - late * servers,
          (y) => stays(y) * ofServices((y - x) / servers),
        ),
      );
    return {
      inService: inService * Math.exp(-elapsed) + over(Math.exp),
      done: done - inService * Math.expm1(-elapsed) - over(Math.expm1),
    };
  }

  return (x) => {
    const panel = offered.panelsBefore(x);
    for (let k = atPanels.length - 1; k < panel; k++) atPanels.push(carried(k, panels[k][1]));
    return carried(panel, x);
  };
}
