// The density f of V is the sum of its parts g_h, by the length h of the high queue. Level crossing
// gives, from g(0) = (1, 0, 0, …):
//
//   g_h′ = L g_(h−1) + (1 + (h + 1) a) g_(h+1) − (L + 1 + h a) g_h + [h = 0] l exp(−t x) f
//
// The Taylor series of exp(q x) g, with q the fastest rate out of any length, does not cancel.

import { sum } from "d3-array";
import { NEGLIGIBLE } from "../offered/precision";
import type { Model } from "./model";
import { passage, type Means } from "./transform";

/** At z × width into a step, a density is exp(−q z width) times its polynomial in z. */
export interface Step {
  /** The polynomial of f. */
  readonly whole: readonly number[];
  /** The polynomials of the first few g_h, a power of z at a time. */
  readonly parts: readonly Float64Array[];
}

/** About how many terms a step takes. */
export const TERMS = 75;

export function choosePace({ L, a, l, t, H }: Model): { q: number; width: number } {
  const q = L + 1 + H * a;
  return { q, width: Math.min(16 / (q + l), 1 / t) };
}

/**
 * Yields f as a probability density, step by step, until hardly anybody would still be served.
 * V can be astronomically long, but nobody stays that long, so it then returns the rest of the
 * mass, by the length of the high queue.
 */
export function* march(model: Model, means: Means, rows = 0): Generator<Step, Float64Array> {
  const { l, t } = model;
  const { q, width } = choosePace(model);
  const advance = stepper(model);
  const U = passage(model, t).value;
  const g = new Float64Array(model.H + 1);
  g[0] = 1 / means.busyTime.value;
  let exponent = -means.busyTime.exponent;

  for (let steps = 0; ; steps++) {
    const staying = Math.exp(-t * (steps * width));
    const f = sum(g);
    const shift = Math.round(Math.log2(f));
    const scale = 2 ** (exponent += shift);
    for (let h = 0; h < g.length; h++) g[h] /= 2 ** shift;

    // This bounds what is left of ∫ exp(−t x) f, once each client brings less than one more.
    const rest = timeToEmpty(model, g);
    const spare = 1 - l * staying * U;
    const left = (staying * scale * Math.min(sum(rest), sum(g) / t)) / spare;
    if (spare > 0 && left < NEGLIGIBLE * means.served) return rest.map((mass) => mass * scale);

    const { whole, parts } = advance(g, l * staying, Math.exp(-q * width), rows);
    yield {
      whole: whole.map((term) => term * scale),
      parts: parts.map((terms) => terms.map((term) => term * scale)),
    };
  }
}

/** The time that `g` will spend at each length, if no more of this level come. */
function timeToEmpty({ L, a, H }: Model, g: Float64Array): Float64Array {
  const times = g.slice();
  for (let h = H; h > 0; h--) times[h - 1] += times[h];
  // All that is at or above h has to cross from h to h − 1 once more than it crosses back.
  for (let h = 1; h <= H; h++) times[h] = (times[h] + L * times[h - 1]) / (1 + h * a);
  return times;
}

type Advance = (g: Float64Array, inflow: number, decay: number, rows: number) => Step;

/** Moves `g` on by one step, in place. */
function stepper(model: Model): Advance {
  const { L, a, t, H } = model;
  const { width } = choosePace(model);
  const leaving = exponentialSeries(-t * width);
  // One place longer than the chain, so that the top length needs no case of its own.
  let [term, next] = [new Float64Array(H + 2), new Float64Array(H + 2)];

  return (g, inflow, decay, rows) => {
    term.set(g);
    const whole = [sum(g)];
    const parts = rows > 0 ? [g.slice(0, rows)] : [];
    // Those who leave give the late terms mixed signs, so a single one can be small by chance.
    const latest = (k: number): number => Math.abs(whole[k - 1]) + Math.abs(whole[k - 2] ?? 0);
    for (let k = 1, total = whole[0]; latest(k) > NEGLIGIBLE * total; k++) {
      let arriving = 0;
      for (let j = Math.min(k, leaving.length) - 1; j >= 0; j--) {
        arriving += leaving[j] * whole[k - 1 - j];
      }
      const factor = width / k;
      let fromBelow = inflow * arriving;
      let f = 0;
      for (let h = 0; h <= H; h++) {
        const idle = h < H ? (H - h) * a : L;
        const value = factor * (fromBelow + idle * term[h] + (1 + (h + 1) * a) * term[h + 1]);
        fromBelow = L * term[h];
        next[h] = value;
        g[h] += value;
        f += value;
      }
      [term, next] = [next, term];
      whole.push(f);
      total += f;
      if (rows > 0) parts.push(term.slice(0, rows));
    }
    for (let h = 0; h <= H; h++) g[h] *= decay;
    return { whole, parts };
  };
}

function exponentialSeries(x: number): number[] {
  const terms = [1];
  for (let term = x; Math.abs(term) > NEGLIGIBLE; term *= x / terms.length) terms.push(term);
  return terms;
}
