import { sum } from "d3-array";
import { NEGLIGIBLE } from "../offered/precision";
import { scaledRates } from "../offered/waiting";
import { totalOffered, type Pool } from "../pool";

/**
 * One level against all those above it, while every server is busy. Time is in units of
 * 1 / (servers × service rate). Two times go with it:
 *
 * - B, from an empty high queue to the next freed server that no high client takes;
 * - V, the offered wait: what an arrival of this level would wait if it never left.
 */
export interface Model {
  /** The arrival rate of the levels above. */
  readonly L: number;
  /** The rate at which each of their clients leaves. */
  readonly a: number;
  /** The arrival rate of this level. */
  readonly l: number;
  /** The rate at which each of its clients leaves. */
  readonly t: number;
  /** The length at which the high queue is cut. It is infinite if that queue never settles. */
  readonly H: number;
}

/** A high queue is not followed past this length. */
export const LONGEST_HIGH_QUEUE = 1e6;

export function buildModel(pool: Pool, index: number): Model {
  const L = totalOffered(pool.levels.slice(0, index)) / pool.servers;
  const a = L > 0 ? scaledRates(pool, 0).t : 0;
  return { L, a, ...scaledRates(pool, index), H: findCut(L, a) };
}

function findCut(L: number, a: number): number {
  if (L === 0) return 0;
  if (a === 0 && L >= 1) return Infinity;
  let h = L > 1 ? Math.floor((L - 1) / a) : 0;
  for (let fallen = 1; fallen > NEGLIGIBLE && h <= LONGEST_HIGH_QUEUE;) fallen *= L / (1 + ++h * a);
  return h;
}

/** The chance of each length of the high queue. It does not depend on the levels below. */
export function highQueue({ L, a, H }: Model): Float64Array {
  const weights = new Float64Array(H + 1);
  const peak = L > 1 ? Math.floor((L - 1) / a) : 0;
  weights[peak] = 1;
  for (let h = peak + 1; h <= H; h++) weights[h] = (weights[h - 1] * L) / (1 + h * a);
  for (let h = peak; h > 0; h--) weights[h - 1] = (weights[h] * (1 + h * a)) / L;
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
