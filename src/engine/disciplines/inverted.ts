// A level's distributions, from the transform of its wait. Their errors are absolute.

import { range } from "d3-array";
import FFT from "fft.js";
import { checkBelowOne, checkNumber, checkWhole } from "../arguments";
import type { QueueDistribution, WaitDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { cached, lazy } from "../lazy";
import { quantileOf } from "../quantile";
import { tableByTerms } from "../tabulated";
import { Complex } from "./complex";
import { EULER_ERROR, eulerNodes, eulerSum } from "./euler";
import { secondMoment, type Transform } from "./transform";

/** A time that is never 0, such as the wait of those who wait. */
export interface Transformed {
  readonly transform: Transform;
  readonly mean: number;
  /** How far its level is from overload. Nearer to that, the transform loses digits. */
  readonly slack: number;
}

function errorOf({ slack }: Transformed): number {
  return EULER_ERROR * Math.max(1, 0.01 / slack);
}

/** A chance is given only if its first digit is known. */
const RESOLVED = 10;

const clamp = (chance: number): number => Math.min(Math.max(chance, 0), 1);

/** Those who are served at once have a time of 0, and the others have `time`, in units of `unit`. */
export function invertTime(
  time: Transformed,
  { waits, servedAtOnce }: Admission,
  unit: number,
): WaitDistribution {
  const { transform, mean } = time;
  let last = { x: NaN, pdf: NaN, tail: NaN };
  /** The density and the tail share their values of the transform. */
  function at(x: number): typeof last {
    if (x === last.x) return last;
    if (x < 1e-12) return { x, pdf: transform(new Complex(1e15)).re * 1e15, tail: 1 };
    if (x > 1e100) return { x, pdf: 0, tail: 0 };
    const nodes = eulerNodes(x);
    const values = nodes.map(transform);
    const tails = values.map((value, k) => Complex.ONE.sub(value).div(nodes[k]));
    return (last = { x, pdf: Math.max(eulerSum(values, x), 0), tail: clamp(eulerSum(tails, x)) });
  }
  const scaled = (t: number): number => {
    checkNumber("t", t);
    return t / unit;
  };
  const ofThoseWhoWait = {
    pdf: (x: number) => at(x).pdf,
    cdf: (x: number) => 1 - at(x).tail,
    tail: (x: number) => at(x).tail,
    mean,
  };
  const error = waits * errorOf(time);
  return {
    pdf: (t) => (waits * at(scaled(t)).pdf) / unit,
    cdf: (t) => Math.min(servedAtOnce + waits * (1 - at(scaled(t)).tail), 1),
    tail: (t) => waits * at(scaled(t)).tail,
    quantile(p) {
      checkBelowOne("p", p);
      if (p <= servedAtOnce) return 0;
      if (1 - p < RESOLVED * error) return NaN;
      return unit * quantileOf(ofThoseWhoWait, Math.max(1 - (1 - p) / waits, 0), 1e-6);
    },
    mean: unit * waits * mean,
    get variance() {
      return unit ** 2 * waits * (secondMoment(transform, mean) - waits * mean ** 2);
    },
    resolution: RESOLVED * error,
    error,
  };
}

/** The FFT gives this many terms, from four times as many points on a circle inside the unit one. */
const FIRST_TERMS = 32;
const POINTS = 4 * FIRST_TERMS;
const LOG_RADIUS = Math.log(1e-13) / POINTS;
const fft = lazy(() => new FFT(POINTS));

/**
 * The queue is the number who arrive, at `rate`, during one wait (Little's law for distributions).
 * Its tails have the generating function (1 − W(λ (1 − z))) / (1 − z). At z = exp(−s) that is a Laplace
 * transform, which Euler's method inverts for the later terms at a cost that does not grow.
 */
export function invertQueue(
  wait: Transformed,
  admission: Admission,
  rate: number,
): QueueDistribution {
  const { waits } = admission;
  function tailsAt(s: Complex): Complex {
    const oneLessZ = oneLessExp(s);
    return Complex.ONE.sub(wait.transform(oneLessZ.times(rate))).div(oneLessZ);
  }
  const first = lazy(() => firstTerms(tailsAt));
  const later = cached((n: number) => eulerSum(eulerNodes(n).map(tailsAt), n));
  const tail = (n: number): number => {
    checkWhole("n", n);
    return rate === 0 ? 0 : waits * clamp(n < FIRST_TERMS ? first()[n] : later(n));
  };
  const error = waits * errorOf(wait);
  const mean = waits * rate * wait.mean;
  const queue = {
    pmf: (n: number) => Math.max(-tail(n) + (n === 0 ? 1 : tail(n - 1)), 0),
    cdf: (n: number) => 1 - tail(n),
    tail,
    quantile(p: number) {
      checkBelowOne("p", p);
      return 1 - p < RESOLVED * error ? NaN : leastWhole((n) => tail(n) <= 1 - p);
    },
    mean,
    resolution: RESOLVED * error,
    error,
  };
  return {
    ...queue,
    table: (options) => tableByTerms(queue, options),
    get variance() {
      return mean + rate ** 2 * invertTime(wait, admission, 1).variance;
    },
  };
}

function firstTerms(tailsAt: (s: Complex) => Complex): number[] {
  const samples = new Float64Array(2 * POINTS);
  for (let k = 0; k <= POINTS / 2; k++) {
    const { re, im } = tailsAt(new Complex(-LOG_RADIUS, (-2 * Math.PI * k) / POINTS));
    samples.set([re, -im], 2 * ((POINTS - k) % POINTS));
    samples.set([re, im], 2 * k);
  }
  const terms = new Float64Array(2 * POINTS);
  fft().transform(terms, samples);
  return range(FIRST_TERMS).map((n) => (terms[2 * n] / POINTS) * Math.exp(-LOG_RADIUS * n));
}

/** 1 − exp(−s), with all its digits for a small s. */
function oneLessExp({ re, im }: Complex): Complex {
  return new Complex(
    2 * Math.sin(im / 2) ** 2 - Math.expm1(-re) * Math.cos(im),
    Math.exp(-re) * Math.sin(im),
  );
}

/** The least whole number from which `holds` is true, by doubling and then bisection. */
function leastWhole(holds: (n: number) => boolean): number {
  let [low, high] = [-1, FIRST_TERMS - 1];
  while (!holds(high)) [low, high] = [high, 2 * high];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
