import { greatest } from "d3-array";
import type { Figure } from "../../planning/period/roster";
import type { Figures } from "./figures";

/** A replay reproduces a wait within this factor, and a share within this many points. */
const CLOSE = { meanWait: Math.log(1.3), p90: Math.log(1.4), waited: 0.1, abandoned: 0.03 };
/** Waits are compared with this share of a service time added to both, so that two tiny ones are alike. */
const NEGLIGIBLE = 0.005;

export interface Likeness {
  /** The replay's figure that is furthest from the log's. */
  readonly furthest: keyof typeof CLOSE;
  /** How far that is. The replay reproduces the log if it is at most 1. */
  readonly distance: number;
}

export function likenessOf(
  observed: Figures,
  replayed: Figures<Figure>,
  serviceTime: number,
): Likeness {
  const gap = (key: keyof typeof CLOSE): number => {
    const { value, margin = 0 } = replayed[key];
    const nearest = Math.min(Math.max(observed[key], value - margin), value + margin);
    if (key === "waited" || key === "abandoned") return Math.abs(nearest - observed[key]);
    // Where about a tenth wait, the p90 leaps from nothing, and the mean says more.
    const floor = NEGLIGIBLE * serviceTime + (key === "p90" ? observed.meanWait : 0);
    return Math.abs(Math.log((nearest + floor) / (observed[key] + floor)));
  };
  const distanceOf = (key: keyof typeof CLOSE): number => gap(key) / CLOSE[key] || 0;
  const furthest = greatest(Object.keys(CLOSE) as (keyof typeof CLOSE)[], distanceOf) ?? "meanWait";
  return { furthest, distance: distanceOf(furthest) };
}
