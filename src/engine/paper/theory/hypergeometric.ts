import { densityOf, massOf } from "../mixture";
import type { Model } from "../model";
import { queueParts, waitParts } from "../pole-and-cut";
import { integrate, unitNodes } from "../unit-interval";

// Each special function is evaluated by its Euler integral, at the parameters that the paper needs.

/** Appell's F₁(3/2; ρ, 1; 3; x, y), for x and y at most 0. */
function appellF1(rho: number, x: number, y: number): number {
  const integrand = (u: number, v: number): number =>
    (Math.sqrt(u * v) * Math.exp(-rho * Math.log1p(-x * u))) / (1 - y * u);
  return integrate(unitNodes(-rho * x), integrand) / (Math.PI / 8);
}

/** Gauss's ₂F₁(ρ, 1/2; 2; x), for x at most 0. */
function gauss2F1(rho: number, x: number): number {
  const integrand = (u: number, v: number): number =>
    Math.sqrt(v / u) * Math.exp(-rho * Math.log1p(-x * u));
  return integrate(unitNodes(-rho * x), integrand) / (Math.PI / 2);
}

/** Humbert's Φ₁(3/2, 1, 3; x, y), for x and y at most 0. */
function humbertPhi1(x: number, y: number): number {
  const integrand = (u: number, v: number): number =>
    (Math.sqrt(u * v) * Math.exp(y * u)) / (1 - x * u);
  return integrate(unitNodes(-y), integrand) / (Math.PI / 8);
}

/** P(low = n), away from the critical point. */
export function appellMarginal(model: Model, n: number): number {
  const { r, a, b, logXMinus } = model;
  const scale = ((1 - r) / (16 * r * a * b)) * Math.exp(-n * logXMinus);
  return massOf(queueParts(model).pole, n) + scale * appellF1(n + 1, -1 / a, -1 / b);
}

/** P(low = n), at the critical point ν = r. */
export function criticalMarginal(r: number, n: number): number {
  return gauss2F1(n + 1, (-4 * r) / (1 - r)) * r ** n;
}

/** The density of the low level's wait, away from the critical point. */
export function humbertWaitDensity(model: Model, t: number): number {
  const { r, s, b, oneMinusS } = model;
  const scale = (((1 - r) * s) / (4 * r * b)) * Math.exp(-t * oneMinusS ** 2);
  return densityOf(waitParts(model).pole, t) + scale * humbertPhi1(-1 / b, -4 * s * t);
}
