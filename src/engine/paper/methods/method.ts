import type { Size } from "../../size";
import type { Model } from "../model";

export const quadratureRules = ["midpoint", "trapezoid"] as const;

/** What a user may tune. Only the quadrature reads it. */
export interface Tuning {
  readonly rule: (typeof quadratureRules)[number];
  readonly tolerance: number;
}

/** A way to compute wait-conditional queue lengths, for a model that is not degenerate. */
export interface Method {
  /** P(low = n), from n = 0. */
  marginal(model: Model, count: number, tuning: Tuning): Float64Array;
  /** P(high = l, low = m), at index `m * rows + l`. */
  joint(model: Model, size: Size, tuning: Tuning): Float64Array;
  /** The cost of each, in steps of about one multiplication and addition. */
  marginalWork(model: Model, count: number): number;
  jointWork(model: Model, size: Size): number;
}

/** The most steps that one call may take: several seconds' worth. */
export const MOST_WORK = 1e10;
