// The paper's remaining results. All are wait-conditional, for the low level of two, with time in
// units of 1 / (servers × service rate).

import Complex from "complex.js";
import { checkBelowOne, checkNumber, checkObject, checkWhole } from "../engine/arguments";
import { generatingValues, type GeneratingValues } from "../engine/paper/generating-function";
import { scaledQ } from "../engine/paper/methods/legendre/q-functions";
import { densityOf, massOf } from "../engine/paper/mixture";
import { isDegenerate, paperModel, regimeOf, type Model, type Regime } from "../engine/paper/model";
import * as poleAndCut from "../engine/paper/pole-and-cut";
import * as asymptotics from "../engine/paper/theory/asymptotics";
import * as hypergeometric from "../engine/paper/theory/hypergeometric";
import { jointParts as partsOfJoint } from "../engine/paper/theory/joint-parts";
import * as laguerre from "../engine/paper/theory/laguerre";
import { refuse } from "../errors";
import { checkLimit, limits } from "../limits";

/** The paper's r and ν, each above 0 and below 1. */
export interface Point {
  readonly load: number;
  readonly highFraction: number;
}

export interface ComplexNumber {
  readonly re: number;
  readonly im: number;
}

export interface Parts {
  readonly pole: number;
  readonly cut: number;
}

/** Which singularity rules the far tail of the queue. */
export function regime(point: Point): Regime {
  return regimeOf(modelAt(point));
}

/** g_lo(z) = Σ P(low = n) zⁿ, continued to the plane less its pole and cut. */
export function marginalPgf(point: Point, z: number | ComplexNumber): ComplexNumber {
  return plain(generatingAt(point, z).low);
}

/** g_l(z) = Σ P(high, m) zᵐ. */
export function jointPgf(point: Point, high: number, z: number | ComplexNumber): ComplexNumber {
  const { rowZero, zetaMinus } = generatingAt(point, z);
  return plain(rowZero.mul(zetaMinus.pow(index("high", high))));
}

/** The wait's moment generating function, g_lo(1 + z / r_lo). */
export function waitMgf(point: Point, z: number | ComplexNumber): ComplexNumber {
  return marginalPgf(point, complexOf(z).div(modelAt(point).rLo).add(1));
}

/** The two parts of P(low = n). */
export function marginalParts(point: Point, n: number): Parts {
  checkWhole("n", n);
  const { pole, cut } = poleAndCut.queueParts(modelAt(point));
  return { pole: massOf(pole, n), cut: massOf(cut, n) };
}

/** The two parts of P(high, low). The cut part can be negative. */
export function jointParts(point: Point, high: number, low: number): Parts {
  checkLimit(high, limits.seriesTerms, ["high"]);
  return partsOfJoint(modelAt(point), index("high", high), index("low", low));
}

/** The two parts of the wait's density at `t`. */
export function waitParts(point: Point, t: number): Parts {
  checkNumber("t", t);
  const { pole, cut } = poleAndCut.waitParts(modelAt(point));
  return { pole: densityOf(pole, t), cut: densityOf(cut, t) };
}

/** P(low = n) through Appell's F₁. At the critical point, use `criticalMarginal`. */
export function appellMarginal(point: Point, n: number): number {
  return hypergeometric.appellMarginal(offCritical(point, "criticalMarginal"), index("n", n));
}

/** P(low = n) through Gauss's ₂F₁, where the high fraction equals the load. */
export function criticalMarginal(load: number, n: number): number {
  checkBelowOne("load", load);
  return hypergeometric.criticalMarginal(load, index("n", n));
}

/** The wait's density through Humbert's Φ₁. At the critical point, use `waitParts`. */
export function humbertWaitDensity(point: Point, t: number): number {
  checkNumber("t", t);
  return hypergeometric.humbertWaitDensity(offCritical(point, "waitParts"), t);
}

/** The coefficients γ₀, γ₁, … of the Laguerre series. */
export function laguerreCoefficients(point: Point, terms: number): Float64Array {
  checkWhole("terms", terms, 1);
  checkLimit(terms, limits.seriesTerms, ["terms"]);
  return laguerre.laguerreCoefficients(modelAt(point), terms);
}

/** The Laguerre series of the wait's density at `t`, cut off after `terms` terms. */
export function laguerreWaitDensity(point: Point, t: number, terms: number): number {
  checkNumber("t", t);
  return finite(laguerre.laguerreSum(modelAt(point), laguerreCoefficients(point, terms), t));
}

/** Qₘˡ(χ), for any whole `l` and χ ≥ 1. With `l = 0` it is the Legendre polynomial Pₘ(χ). */
export function qFunction(m: number, l: number, chi: number): number {
  checkWhole("l", l, -limits.terms.most);
  checkNumber("chi", chi, 1);
  const Q = finite(scaledQ(Math.abs(l), chi, 1, index("m", m) + 1)[m]);
  // The integral is even in l, and the recurrence is unstable for negative l.
  return l >= 0 ? Q : Q * ((chi - 1) / (chi + 1)) ** -l;
}

/** The leading term of P(low = n) for large n, in the point's regime. */
export function marginalAsymptote(point: Point, n: number): number {
  checkWhole("n", n, 1);
  return asymptotics.marginalAsymptote(modelAt(point), n);
}

/** The leading term of P(high, low) for large `high`. */
export function jointAsymptote(point: Point, high: number, low: number): number {
  checkWhole("high", high, 1);
  return finite(asymptotics.jointAsymptote(modelAt(point), high, index("low", low)));
}

function modelAt(point: Point): Model {
  checkObject("point", point);
  for (const key of ["queueLimit", "timeout"].filter((each) => each in point)) {
    refuse(`These formulas are for the paper's model, which has no ${key}. Use solve.`, [key]);
  }
  const { load, highFraction } = point;
  checkBelowOne("load", load);
  checkBelowOne("highFraction", highFraction);
  const model = paperModel(load, highFraction);
  if (!isDegenerate(model)) return model;
  return refuse("These formulas need arrivals at both levels. At the edges, use solve.");
}

function offCritical(point: Point, instead: string): Model {
  const model = modelAt(point);
  if (regimeOf(model) !== "critical") return model;
  return refuse(`This form is singular at the critical point. Use ${instead}.`, ["highFraction"]);
}

function index(name: string, value: number): number {
  checkWhole(name, value);
  checkLimit(value, limits.terms, [name]);
  return value;
}

function complexOf(z: number | ComplexNumber): Complex {
  if (typeof z !== "number") checkObject("z", z);
  const { re, im } = typeof z === "number" ? { re: z, im: 0 } : z;
  if (!Number.isFinite(re) || !Number.isFinite(im)) refuse("z must be finite.", ["z"]);
  return new Complex(re, im);
}

function generatingAt(point: Point, z: number | ComplexNumber): GeneratingValues {
  return generatingValues(modelAt(point), complexOf(z));
}

function plain({ re, im }: Complex): ComplexNumber {
  return { re: finite(re), im: finite(im) };
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : refuse("The result is too large for a double.");
}
