// Times are counted in bins, 64 to a doubling, and taken to lie evenly within a bin.

import { checkBelowOne, checkNumber } from "../arguments";
import { noTimes, type WaitDistribution } from "../distributions";

const PER_DOUBLING = 64;
/** The first bin is from 0 to 2 to this power. */
const LEAST_EXPONENT = -24;

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

/** The exponent and the top six bits of a float are its bin, with no logarithm to take. */
export function binOf(time: number): number {
  float[0] = time;
  return Math.max((bits[0] >>> 17) - (127 + LEAST_EXPONENT) * PER_DOUBLING + 1, 0);
}

export function startOf(bin: number): number {
  if (bin === 0) return 0;
  const doublings = Math.floor((bin - 1) / PER_DOUBLING);
  return 2 ** (doublings + LEAST_EXPONENT) * (1 + ((bin - 1) % PER_DOUBLING) / PER_DOUBLING);
}

export interface Sample {
  /** How many times were exactly `shift`. */
  readonly zeros: number;
  /** Counts of the others by `binOf`, which together make one histogram. */
  readonly bins: readonly Float64Array[];
  /** What a binned time of 1 stands for, and what is added to every time. */
  readonly unit: number;
  readonly shift?: number;
  readonly mean: number;
  readonly variance: number;
}

/** A density is read over this many bins to either side. */
const SMOOTHING = 8;

export function sampledTimes(sample: Sample): WaitDistribution {
  const { zeros, bins, unit, shift = 0, mean, variance } = sample;
  const length = Math.max(...bins.map((counts) => counts.length));
  const from = new Float64Array(length + 1);
  for (const counts of bins) for (let i = 0; i < counts.length; i++) from[i] += counts[i];
  for (let bin = length - 1; bin >= 0; bin--) from[bin] += from[bin + 1];
  const total = zeros + from[0];
  if (total === 0) return noTimes;
  // A chance that was never seen may still be 3 in so many (the rule of three).
  const resolution = Math.min(3 / total, 1);

  function longer(t: number): number {
    checkNumber("t", t);
    if (t < shift) return 1;
    const time = (t - shift) / unit;
    const bin = binOf(time);
    if (bin >= length) return 0;
    const within = (time - startOf(bin)) / (startOf(bin + 1) - startOf(bin));
    return (from[bin] - Math.max(within, 0) * (from[bin] - from[bin + 1])) / total;
  }

  function pdf(t: number): number {
    if (longer(t) === 0) return NaN;
    if (t < shift) return 0;
    const bin = binOf((t - shift) / unit);
    const [start, end] = [Math.max(bin - SMOOTHING, 0), bin + SMOOTHING + 1];
    let last = Math.min(end, length);
    // Near 0 the bins are too narrow to hold anybody, so the window grows until it does.
    const enough = Math.min(Math.sqrt(from[0]), from[start] / 10);
    while (last < length && from[start] - from[last] < enough) last++;
    const width = (startOf(Math.max(last, end)) - startOf(start)) * unit;
    return (from[start] - from[last]) / total / width;
  }

  function quantile(p: number): number {
    checkBelowOne("p", p);
    if (1 - p < resolution) return NaN;
    const beyond = (1 - p) * total;
    if (beyond >= from[0]) return shift;
    const bin = from.findIndex((count) => count <= beyond) - 1;
    const within = (from[bin] - beyond) / (from[bin] - from[bin + 1]);
    return shift + unit * (startOf(bin) + within * (startOf(bin + 1) - startOf(bin)));
  }

  const tail = (t: number): number => longer(t) || NaN;
  return { pdf, cdf: (t) => 1 - longer(t), tail, quantile, mean, variance, resolution };
}
