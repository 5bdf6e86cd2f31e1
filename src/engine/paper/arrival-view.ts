import { checkBelowOne } from "../arguments";
import type { Admission } from "../erlang";
import { cdfOf, invertHazard, tailOf, type Mixture } from "./mixture";
import type { Model } from "./model";

/** A quantity as an arrival sees it: 0 if a server is free, and otherwise drawn from a mixture. */
export interface ArrivalView {
  tail(x: number): number;
  cdf(x: number): number;
  quantile(p: number): number;
}

export function arrivalView(mixture: Mixture, { waits, servedAtOnce }: Admission): ArrivalView {
  const tail = (x: number): number => waits * tailOf(mixture, x);
  return {
    tail,
    cdf(x) {
      const beyond = tail(x);
      return beyond < 0.5 ? 1 - beyond : servedAtOnce + waits * cdfOf(mixture, x);
    },
    quantile(p) {
      checkBelowOne("p", p);
      if (p <= servedAtOnce) return 0;
      const hazard = p < 0.5 ? -Math.log1p((servedAtOnce - p) / waits) : -Math.log((1 - p) / waits);
      return hazard > 0 ? invertHazard(mixture, hazard) : 0;
    },
  };
}

/** Mean and variance of the low level's wait, in the model's unit of time. */
export function waitMoments(
  { r, rLo }: Model,
  { waits }: Admission,
): { mean: number; variance: number } {
  const oneMinusRHi = 1 - r + rLo;
  const mean = 1 / (oneMinusRHi * (1 - r));
  const meanSquare = 2 * mean ** 2 * (r + (1 - r) / oneMinusRHi);
  return { mean: waits * mean, variance: waits * (meanSquare - waits * mean ** 2) };
}
