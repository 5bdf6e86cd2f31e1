// Accumulating priority: a client gains b points for each unit of time that it waits, and the one with
// most is served. With every b the same, that is first come, first served. The recursion is that of
// Stanford, Taylor and Ziedins, Queueing Systems 77 (2014), with 1 − η divided by s.

import { rollups, sort, sum } from "d3-array";
import { erlangC } from "../erlang";
import { loadOf, type Pool } from "../pool";
import { unstableLevel, type LevelSolution } from "../solution";
import { Complex } from "./complex";
import { arrivalLoads, paperWait, solveLevel } from "./level";
import { busyPeriodTail, paperTransform } from "./transform";

/** The levels that share a weight, which are one class. */
interface Class {
  readonly b: number;
  readonly rate: number;
  /** A(k): the rate of those who come later, and are served first. */
  readonly A: number;
  /** φ: the rate of this class and those above it, less A. */
  readonly phi: number;
}

export function solveAccumulating(pool: Pool): LevelSolution[] {
  const load = loadOf(pool);
  // Each level's wait is a fixed share of the last one's, so none keeps up alone.
  if (load >= 1) return pool.levels.map((_, index) => unstableLevel(pool, index));
  const weights = pool.levels.map(({ weight = 1 }) => weight);
  const classes = listClasses(weights, arrivalLoads(pool));
  const means = meanWaits(classes, load);
  const admission = erlangC(pool.servers, load);
  return weights.map((weight, index) => {
    const k = classes.findIndex(({ b }) => b === weight);
    const waiting =
      k === classes.length - 1
        ? paperWait(load, classes[k].A)
        : {
            transform: (s: Complex) => waitTransform(classes, load, k, s),
            mean: means[k],
            slack: 1 - load,
          };
    return solveLevel(pool, index, admission, waiting);
  });
}

/** With the greatest weight first. */
function listClasses(weights: readonly number[], rates: readonly number[]): Class[] {
  const byWeight = rollups(
    rates.entries(),
    (alike) => sum(alike, ([, rate]) => rate),
    ([i]) => weights[i],
  );
  const sorted = sort(byWeight, ([b]) => -b);
  return sorted.map(([b, rate], k) => {
    const upTo = sorted.slice(0, k + 1);
    return {
      b,
      rate,
      A: sum(upTo, ([above, its]) => its * (1 - b / above)),
      phi: sum(upTo, ([above, its]) => (its * b) / above),
    };
  });
}

/** Kleinrock's formula, for those who wait. */
function meanWaits(classes: readonly Class[], load: number): number[] {
  const means: number[] = [];
  for (let k = classes.length - 1; k >= 0; k--) {
    const { b, A } = classes[k];
    const overtaken = sum(classes, (below, i) =>
      i > k ? below.rate * means[i] * (1 - below.b / b) : 0,
    );
    means[k] = (1 / (1 - load) - overtaken) / (1 - A);
  }
  return means;
}

/** Class j at s. Each class k below it is read at s b(k) / b(j), from the last one up. */
function waitTransform(classes: readonly Class[], load: number, j: number, s: Complex): Complex {
  const scaled = (k: number): Complex => s.times(classes[k].b / classes[j].b);
  const last = classes.length - 1;
  let q = busyPeriodTail(scaled(last), classes[last].A);
  let W = paperTransform(q.mul(scaled(last)), load);
  let below = Complex.ZERO;
  for (let k = last - 1; k >= j; k--) {
    const { b, A, phi } = classes[k];
    const beta = classes[k + 1].b / b;
    const next = q;
    q = busyPeriodTail(scaled(k), A);
    const G = q.sub(next.times(beta)).div(q.times(-phi).plus(1));
    below = below.add(W.times(classes[k + 1].rate));
    W = W.times(beta).add(
      G.mul(
        W.times(beta * phi)
          .add(below)
          .plus(1 - load),
      ),
    );
  }
  return W;
}
