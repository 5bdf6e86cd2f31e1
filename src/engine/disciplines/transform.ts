// Laplace transforms. Time is in units of 1 / (servers × service rate), as in the paper.

import { Complex } from "./complex";

/** E[exp(−s T)] of a time T, for s with a real part of at least 0. */
export type Transform = (s: Complex) => Complex;

/**
 * (1 − η(s; a)) / s, where η is the transform of the busy period of M/M/1 with arrival rate a. In
 * this form nothing cancels as s goes to 0, where it is the mean.
 */
export function busyPeriodTail(s: Complex, a: number): Complex {
  const d = s.plus(1 - a);
  const root = d
    .mul(d)
    .add(s.times(4 * a))
    .sqrt();
  return new Complex(2).div(d.add(root));
}

/** The paper's wait at the load r, from 1 − η. */
export function paperTransform(oneLessEta: Complex, r: number): Complex {
  return Complex.ONE.sub(oneLessEta)
    .times(1 - r)
    .div(oneLessEta.times(r).plus(1 - r));
}

/** A transform followed by a service at rate μ. */
export function withService(wait: Transform, mu: number): Transform {
  return (s) => wait(s).times(mu).div(s.plus(mu));
}

/**
 * E[T²], from 2 (1 − Re f(iω)) / ω² at two small ω, by Richardson's extrapolation. It has about 8
 * digits.
 */
export function secondMoment(f: Transform, mean: number): number {
  const at = (omega: number): number => (2 * (1 - f(new Complex(0, omega)).re)) / omega ** 2;
  // A rare long time can put the second moment far above the square of the mean.
  const omega = (2e-3 * mean) / at(1e-4 / mean);
  return (4 * at(omega) - at(2 * omega)) / 3;
}
