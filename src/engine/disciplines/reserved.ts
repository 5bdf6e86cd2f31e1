// Reserved servers: level k may start only while fewer than c(k) are busy. This follows Schaack and
// Larson, Operations Research 34 (1986). With n busy, D(n) is the time to the next completion at that
// number, and T(n) the time until n − 1 are busy. Each transform is kept as (1 − f(s)) / s.

import { range, sum } from "d3-array";
import { limits } from "../../limits";
import type { Admission } from "../erlang";
import { levelModel } from "../paper/level-model";
import { cutoffsOf, type Pool } from "../pool";
import { unstableLevel, type LevelSolution } from "../solution";
import { Complex } from "./complex";
import type { Transformed } from "./inverted";
import { arrivalLoads, solveLevel } from "./level";
import { busyPeriodTail } from "./transform";

/** The state with n busy. */
interface Rung {
  /** nμ. */
  readonly service: number;
  /** u(n): the rate of the levels that may still start. */
  readonly u: number;
  /** a(n): the rate of those that wait for a completion at just this number. */
  readonly a: number;
  readonly meanD: number;
  readonly meanT: number;
  /** E[T²] / 2. */
  readonly halfSquare: number;
  readonly above: Rung | undefined;
}

/** About how many steps the secant method takes for each fixed point. */
const STEPS = 6;

/** `undefined` past the limit of work. */
export function solveReserved(pool: Pool): LevelSolution[] | undefined {
  const { servers } = pool;
  const [cutoffs, rates] = [cutoffsOf(pool), arrivalLoads(pool)];
  const rateOf = (counts: (k: number) => boolean): number =>
    sum(rates, (rate, k) => (counts(k) ? rate : 0));
  const lowest = Math.max(cutoffs[cutoffs.length - 1], 1);
  const work = (servers - lowest + 1) * STEPS ** (new Set(cutoffs).size - 1);
  if (work > limits.reservedWork.most) return undefined;

  const ladder = new Map<number, Rung>();
  for (const n of range(servers, lowest - 1, -1)) {
    const [u, a] = [rateOf((k) => cutoffs[k] > n), rateOf((k) => cutoffs[k] === n)];
    ladder.set(n, makeRung(n / servers, u, a, ladder.get(n + 1)));
  }
  return cutoffs.map((cutoff, index) => {
    const rung = ladder.get(cutoff);
    if (!rung) return unstableLevel(pool, index);
    const overtaking = rateOf((k) => k < index && cutoffs[k] === cutoff);
    const R = makeRung(rung.service, rung.u, overtaking, rung.above);
    const waiting = cutoff === servers ? levelModel(pool, index) : queueFor(R, rates[index]);
    if (!waiting) return unstableLevel(pool, index);
    const admission = admissionBelow(
      cutoff,
      ladder,
      lowest,
      rateOf((k) => cutoffs[k] > 0),
      servers,
    );
    return solveLevel(pool, index, admission, waiting);
  });
}

function makeRung(service: number, u: number, a: number, above: Rung | undefined): Rung {
  const fromAbove = (moment = 0): number => (u > 0 ? u * moment : 0);
  const meanD = (1 + fromAbove(above?.meanT)) / service;
  const slack = 1 - a * meanD;
  const halfSquareD = fromAbove(above?.halfSquare) / service + meanD ** 2;
  const [meanT, halfSquare] =
    slack > 0 ? [meanD / slack, halfSquareD / slack ** 3] : [Infinity, Infinity];
  return { service, u, a, meanD, meanT, halfSquare, above };
}

/** At least n are busy, given that n − 1 are, with the odds u(n − 1) × mean T(n). */
function admissionBelow(
  cutoff: number,
  ladder: ReadonlyMap<number, Rung>,
  lowest: number,
  total: number,
  servers: number,
): Admission {
  let [logWaits, meanT] = [0, 0];
  for (let n = cutoff; n > 0; n--) {
    meanT = n >= lowest ? (ladder.get(n)?.meanT ?? 0) : (1 + total * meanT) / (n / servers);
    logWaits -= Math.log1p(1 / ((ladder.get(n - 1)?.u ?? total) * meanT || 0));
  }
  return { waits: Math.exp(logWaits), servedAtOnce: -Math.expm1(logWaits) };
}

/** A level is an M/G/1 queue with the service R, if it keeps up. */
function queueFor(R: Rung, rate: number): Transformed | undefined {
  const slack = 1 - rate * R.meanT;
  if (!(slack > 1e-14)) return undefined;
  return {
    transform(s) {
      const q = tailT(R, s);
      return q.times(slack / R.meanT).div(q.times(-rate).plus(1));
    },
    mean: R.halfSquare / (R.meanT * slack),
    slack: slack * (R.meanD / R.meanT),
  };
}

function tailD({ service, u, above }: Rung, s: Complex): Complex {
  const x = above && u > 0 ? tailT(above, s).times(u).plus(1) : Complex.ONE;
  return x.div(s.mul(x).plus(service));
}

/** T(s) = D(s + a (1 − T(s))), by the secant method, from its value if D were exponential. */
function tailT(rung: Rung, s: Complex): Complex {
  const { a, u, meanD } = rung;
  if (a === 0) return tailD(rung, s);
  const guess = busyPeriodTail(s.times(meanD), a * meanD).times(meanD);
  if (u === 0) return guess;
  const step = (q: Complex): Complex => {
    const stretch = q.times(a).plus(1);
    return stretch.mul(tailD(rung, s.mul(stretch)));
  };
  let [before, q] = [guess, step(guess)];
  let missBefore = q.sub(before);
  for (let round = 0; round < 100 && q.sub(before).abs() > 1e-15 * q.abs(); round++) {
    const miss = step(q).sub(q);
    const slope = miss.sub(missBefore);
    if (slope.abs() === 0) break;
    const move = miss.mul(q.sub(before)).div(slope);
    [before, missBefore, q] = [q, miss, q.sub(move)];
    // Convergence is faster than linear: after a step this small the error is below rounding.
    if (move.abs() <= 1e-11 * q.abs()) break;
  }
  // Just one root has |T| ≤ 1. Plain iteration from T = 0 is slow, but always finds it.
  if (Complex.ONE.sub(q.mul(s)).abs() <= 1 + 1e-12) return q;
  [before, q] = [Complex.ZERO, Complex.ONE.div(s)];
  for (let round = 0; round < 1e5 && q.sub(before).abs() > 1e-15 * q.abs(); round++) {
    [before, q] = [q, step(q)];
  }
  return q;
}
