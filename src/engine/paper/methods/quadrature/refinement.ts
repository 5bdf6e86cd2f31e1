import { refuse } from "../../../../errors";
import { grouped } from "../../../../limits";
import type { Model } from "../../model";
import { MOST_WORK, type Tuning } from "../method";

/** A cut integral for many values at once, over the angle 0 < φ < π, where u = sin²(φ / 2). */
export interface CutIntegral {
  readonly size: number;
  /** The fewest nodes that resolve the integrand. */
  readonly resolution: number;
  /** A change this small is rounding, however small the value. */
  readonly noise: number;
  /** Adds to `sums` each integrand at φ = π × `numerator` / `denominator`. */
  addNode(sums: Float64Array, numerator: number, denominator: number): void;
  /** The probabilities, from the sums over a grid and that grid's stand-in for (r − ν) Θ(r − ν). */
  finish(sums: Float64Array, intervals: number, excess: number): Float64Array;
}

const MOST_NODES = 5_000_000;

/** The least work that refining an integral takes: its first grid and the next. */
export function refinementWork(size: number, resolution: number): number {
  return 3 * resolution > MOST_NODES ? Infinity : 3 * resolution * (size + 100);
}

/** Triples a midpoint grid or doubles a trapezoid grid, reusing its nodes, until values settle. */
export function refine(model: Model, integral: CutIntegral, tuning: Tuning): Float64Array {
  const { rule, tolerance } = tuning;
  const growth = rule === "midpoint" ? 3 : 2;
  const sums = new Float64Array(integral.size);
  let previous: Float64Array | undefined;
  for (let intervals = integral.resolution; ; intervals *= growth) {
    if (intervals > MOST_NODES || intervals * integral.size > MOST_WORK) {
      refuse(
        `The quadrature did not converge to ${tolerance} in ${grouped(intervals / growth)} nodes. ` +
          "Loosen the tolerance, or use the direct method.",
        ["tolerance"],
      );
    }
    // The integrand vanishes at both ends, so the trapezoid rule needs no nodes there.
    const [step, denominator] = rule === "midpoint" ? [2, 2 * intervals] : [1, intervals];
    for (let numerator = 1; numerator < denominator; numerator += step) {
      const reused = previous !== undefined && numerator % growth === 0;
      if (!reused) integral.addNode(sums, numerator, denominator);
    }
    const values = integral.finish(sums, intervals, weightedExcess(model, rule, intervals));
    const settled = previous?.every(
      (old, i) => Math.abs(values[i] - old) <= tolerance * Math.abs(values[i]) + integral.noise,
    );
    if (settled) return values.map((value) => Math.max(value, 0));
    previous = values;
  }
}

/**
 * Near the critical point the pole nearly touches the cut, and spoils the rule by an amount that is
 * known exactly. Replacing the step Θ(r − ν) on the pole term by this weight cancels it.
 */
function weightedExcess({ r, nu, excess }: Model, rule: Tuning["rule"], L: number): number {
  const logRatio = nu < r / 2 ? Math.log(nu / r) : Math.log1p(-excess / r);
  if (rule === "midpoint") return excess / (1 + Math.exp(L * logRatio));
  return excess === 0 ? r / L : -excess / Math.expm1(L * logRatio);
}
