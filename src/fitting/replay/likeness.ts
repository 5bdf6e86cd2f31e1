import { max } from "d3-array";
import type { Figure } from "../../planning/period/roster";
import type { Figures } from "./figures";

/** A replay reproduces a wait within this factor, and a share within this many points. */
const CLOSE = { meanWait: Math.log(1.3), p90: Math.log(1.4), waited: 0.1, abandoned: 0.03 };
/** Waits are compared with this share of a service time added to both, so that two tiny ones are alike. */
const NEGLIGIBLE = 0.005;

/** How far a replay's furthest figure is from the log's. It reproduces the log if that is at most 1. */
export function distanceBetween(
  observed: Figures,
  replayed: Figures<Figure>,
  serviceTime: number,
): number {
  const gap = (key: keyof typeof CLOSE): number => {
    const { value, margin = 0 } = replayed[key];
    const nearest = Math.min(Math.max(observed[key], value - margin), value + margin);
    if (key === "waited" || key === "abandoned") return Math.abs(nearest - observed[key]);
    // Where about a tenth wait, the p90 leaps from nothing, and the mean says more.
    const floor = NEGLIGIBLE * serviceTime + (key === "p90" ? observed.meanWait : 0);
    return Math.abs(Math.log((nearest + floor) / (observed[key] + floor)));
  };
  return max(Object.keys(CLOSE) as (keyof typeof CLOSE)[], (key) => gap(key) / CLOSE[key]) ?? 0;
}
