// The wait of a low arrival, where two levels share K places. It has `ahead` clients before it and
// `behind` after it, who matter since they take places from high clients. That chain is
// uniformised: each stage, at rate 1 + L + l, is a high arrival, a low arrival or an end of service.

import { cumsum, sum } from "d3-array";
import { lazy } from "../lazy";
import type { Density } from "../offered/density";
import { NEGLIGIBLE } from "../offered/precision";
import { addPoisson, poissonReach } from "../poisson";
import { erlangMixture, type Shared } from "./stages";

/** `found` has the chance of each length of the whole queue. A stage is run only if it is needed. */
export function lowWait(
  shared: Shared,
  found: Float64Array,
): { density: () => Density; within: (x: number) => number } {
  const rate = 1 + shared.L + shared.l;
  const room = sum(found.subarray(0, shared.K));
  const stages = firstInLine(shared, found, NEGLIGIBLE * room);
  const first: number[] = [];
  function runTo(count: number): number[] {
    while (first.length < count) {
      const { done, value } = stages.next();
      if (done) break;
      first.push(value);
    }
    return first;
  }
  const density = lazy(() => erlangMixture(runTo(Infinity), rate));

  function within(x: number): number {
    const count = poissonReach(rate * x);
    if (runTo(count).length < count) return density().below(() => 1)(x);
    const ended = new Float64Array(count);
    addPoisson(ended, rate * x, 1, TINY);
    const served = cumsum(first);
    return sum(ended.subarray(1), (chance, k) => chance * served[k]) / (rate * room);
  }
  return { density, within };
}

/** Arithmetic on the smallest doubles is very slow. */
const TINY = 1e-200;

/** For each stage, the chance of having nobody ahead, until less than `least` is still waiting. */
function* firstInLine(shared: Shared, found: Float64Array, least: number): Generator<number, void> {
  const { L, l, K } = shared;
  const rate = 1 + L + l;
  const [overtaken, followed, advanced] = [L / rate, l / rate, 1 / rate];
  const depth = cornerDepth(shared);
  // A row for each number behind in the corner, and in it a place for each number ahead.
  const rows = Array.from({ length: depth }, (_, i) => new Float64Array(depth - i));
  const nobody = new Float64Array(depth + 1);
  const far = depth < K ? farRows(shared, found, depth) : undefined;
  if (!far) rows[0].set(found.subarray(0, K));
  // Only the rows from `low` to `high` have any weight.
  const faint = 1e-6 * least;
  const weights = new Float64Array(depth);
  for (let low = 0, high = 0, left = Infinity; left > least;) {
    const outside = far?.() ?? { first: 0, left: 0, edge: nobody };
    let first = outside.first;
    left = outside.left;
    if (high < depth - 1 && !(sum(rows[high]) < faint)) high++;
    for (let i = high; i >= low; i--) {
      const row = rows[i];
      const fewer = i > low ? rows[i - 1] : i === 0 ? outside.edge : nobody;
      first += row[0];
      left += weights[i] = advanceRow(row, fewer, overtaken, followed, advanced);
    }
    if (low < high && weights[low] + outside.left < faint) low++;
    yield first;
  }
}

/** One stage of a row, given the row with one fewer behind. Returns the row's new weight. */
function advanceRow(
  row: Float64Array,
  fewer: Float64Array,
  overtaken: number,
  followed: number,
  advanced: number,
): number {
  const top = row.length - 1;
  let weight = 0;
  let below = 0;
  let here = row[0];
  for (let ahead = 0; ahead < top; ahead++) {
    const above = row[ahead + 1];
    const next = overtaken * below + followed * fewer[ahead] + advanced * above;
    row[ahead] = next > TINY ? next : 0;
    weight += next;
    below = here;
    here = above;
  }
  // The queue is full, so arrivals change nothing.
  row[top] = overtaken * below + followed * fewer[top] + (overtaken + followed) * here;
  return weight + row[top];
}

/**
 * Backwards in time, the number ahead rises at rate λ = L + l and falls at rate L / λ, so it falls
 * by n with a chance of (L / λ²)ⁿ. Past this many places, the limit and the head of the queue have
 * no effect on each other. So only the corner, where fewer are left to those ahead, needs the chain.
 */
function cornerDepth({ L, l, K }: Shared): number {
  const fall = L / (L + l) ** 2;
  return fall < 1 ? Math.min(Math.floor(Math.log(NEGLIGIBLE) / Math.log(fall)) + 1, K) : K;
}

interface FarRows {
  /** The chance of being in them with nobody ahead, and a bound on that of being in them at all. */
  readonly first: number;
  readonly left: number;
  /** The row beside the corner. */
  readonly edge: Float64Array;
}

/**
 * The rows outside the corner, a stage at each call. The whole queue is reversible (Kelly,
 * Reversibility and Stochastic Networks, 1979), so after s stages their chances are a product:
 *
 *   found(ahead + behind) × Binomial(behind; s, l / (λ (1 + λ))) × u(ahead, s − behind),
 *
 * where u(a, j) is the chance that the backward walk from a stays above −1 for j steps.
 */
function farRows({ L, l, K }: Shared, found: Float64Array, depth: number): () => FarRows {
  const λ = L + l;
  const [follows, walks] = [l / λ / (1 + λ), (L / λ + λ) / (1 + λ)];
  const fall = L / (L + λ * λ);
  const last = K - depth - 1;
  const binomial = new Float64Array(last + 1).fill(1, 0, 1);
  const atLeast = cumsum(found.slice(0, K).reverse()).reverse();
  const [newest, oldest] = [0, 1].map(() => new Float64Array(depth + 1).fill(1));
  const fromFirst: number[] = [];
  const edge = new Float64Array(depth + 1);
  return () => {
    const s = fromFirst.push(newest[0]) - 1;
    walk(newest, fall);
    if (s >= last) {
      for (let a = 0; a <= depth; a++) edge[a] = found[last + a] * binomial[last] * oldest[a];
      walk(oldest, fall);
    }
    let [first, left] = [0, 0];
    if (s < last) binomial[s + 1] = follows * binomial[s];
    for (let behind = Math.min(s, last); behind >= 0; behind--) {
      const chance = binomial[behind];
      first += found[behind] * chance * fromFirst[s - behind];
      left += atLeast[behind] * chance;
      const next = walks * chance + (behind > 0 ? follows * binomial[behind - 1] : 0);
      binomial[behind] = next > TINY ? next : 0;
    }
    return { first, left, edge };
  };
}

/** Takes u(·, j) to u(·, j + 1). */
function walk(u: Float64Array, fall: number): void {
  for (let a = 0, below = 0; a < u.length; a++) {
    const above = u[Math.min(a + 1, u.length - 1)];
    const next = above + fall * (below - above);
    below = u[a];
    u[a] = next;
  }
}

/** About the most states of the whole chain, over all its stages. */
export function lowWaitWork({ L, l, K }: Shared): number {
  const depth = -Math.log(NEGLIGIBLE);
  // Chernoff's bound on the time to serve K and all who overtake, as if none were blocked.
  const z = Math.min(1 / Math.sqrt(L), 1 + Math.sqrt(depth / K));
  const toDrain = L < 1 ? (K * Math.log(z) + depth) / ((z - 1) * (1 / z - L)) : Infinity;
  // Overtaking also ends once low clients hold every place.
  const toFill = K + poissonReach(K) * (L > 0 ? 1 + L / l : 1);
  return ((K * (K + 1)) / 2 + STAGE_OVERHEAD) * (1 + L + l) * Math.min(toDrain, toFill);
}

/** What a stage costs besides its chain, as a number of states. It also bounds the memory. */
const STAGE_OVERHEAD = 1000;
