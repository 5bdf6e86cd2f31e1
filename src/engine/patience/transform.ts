// The means, from Laplace transforms and without an integral. With f the density of V scaled to
// f(0) = 1, F its transform and U that of P(B > x):  F(s) = U(s) (1 + l F(s + t)).

import { NEGLIGIBLE } from "../offered/precision";
import type { Model } from "./model";

/** value × 2^exponent. In overload f grows past the range of a double. */
interface Scaled {
  readonly value: number;
  readonly exponent: number;
}

/** All but the first are as in `Expectations`. */
export interface Means {
  /** M = F(0): the mean time for which the servers stay busy with this level and those above. */
  readonly busyTime: Scaled;
  readonly served: number;
  readonly wait: number;
  readonly servedWait: number;
}

interface Transformed {
  readonly value: number;
  /** (U(s) − U(s + t)) / t, without the subtraction, which would cost a patient level its digits. */
  readonly chord: number;
  /** −U′(s). */
  readonly slope: number;
}

/** U(s), by the continued fraction of the high queue's first passage. U(0) is E[B]. */
export function passage({ L, a, t, H }: Model, s: number): Transformed {
  let [u, next, chord, slope] = [0, 0, 0, 0];
  for (let h = H; h >= 0; h--) {
    const deaths = 1 + h * a;
    const here = 1 + L * u;
    const there = 1 + L * next;
    u = 1 / (s + deaths / here);
    next = 1 / (s + t + deaths / there);
    chord = u * next * (1 + (deaths * L * chord) / (here * there));
    slope = u * u * (1 + (deaths * L * slope) / (here * here));
  }
  return { value: u, chord, slope };
}

/** The means of a level that settles, or `undefined` if they take more than `mostTerms`. */
export function computeMeans(model: Model, mostTerms: number): Means | undefined {
  const { l, t } = model;
  const first = passage(model, 0);
  if (t === 0) {
    const spare = 1 - l * first.value;
    const wait = first.slope / (first.value * spare);
    const busyTime = { value: first.value / spare, exponent: 0 };
    return { busyTime, served: 1, wait, servedWait: wait };
  }

  const terms = listTerms(model, mostTerms);
  if (!terms) return undefined;
  let [one, exponent] = [1, 0];
  let [F, chord, slope, nextU] = [0, 0, 0, 0];
  for (const U of terms.reverse()) {
    const inflow = one + l * F;
    chord = U.chord * inflow + nextU * l * chord;
    slope = U.slope * inflow + U.value * l * slope;
    F = U.value * inflow;
    nextU = U.value;
    if (F < 2 ** 200) continue;
    [one, F, chord, slope] = [one, F, chord, slope].map((value) => value / 2 ** 200);
    exponent += 200;
  }
  const M = first.value * (one + l * F);
  return {
    busyTime: { value: M, exponent },
    served: F / M,
    wait: (first.chord * (one + l * F) + nextU * l * chord) / M,
    servedWait: slope / M,
  };
}

/** U at t, 2t and so on, for as long as the series for F(t) needs. */
function listTerms(model: Model, mostTerms: number): Transformed[] | undefined {
  const terms: Transformed[] = [];
  for (let fallen = 1; fallen > NEGLIGIBLE;) {
    if (terms.length >= mostTerms) return undefined;
    const U = passage(model, (terms.length + 1) * model.t);
    terms.push(U);
    fallen = Math.min(fallen * model.l * U.value, 1);
  }
  return terms;
}
