// How long a client stays, if it would be served at x and loses patience at the rate t.

import { pairCdf } from "../exponential-pair";

/** m(x). */
export function meanStay(t: number, x: number): number {
  return t === 0 ? x : -Math.expm1(-t * x) / t;
}

export function meanSquareStay(t: number, x: number): number {
  if (t * x < 1e-17) return x * x;
  return (2 / t ** 2) * (x === Infinity ? 1 : pairCdf(t * x, t * x));
}

/** The x at which m(x) is `stay`. It is infinite if nobody stays that long. */
export function offeredForStay(t: number, stay: number): number {
  return t === 0 ? stay : -Math.log1p(-Math.min(t * stay, 1)) / t;
}
