// What the values of two columns say of each other.

import { bisectRight, deviation, mean, sort, sum, zip } from "d3-array";
import { DAY } from "../../values/calendar";
import { between, known, remembered, shareOfZeros, type Lengths, type Times } from "./series";

/** Real logs have faulty rows, so a rule holds if this share of the rows keep it. */
const MOST = 0.8;
/** No wait or service is this long. */
const LONGEST = 400 * DAY;

function bothKnown(a: Lengths, b: Lengths): number[][] {
  return zip(a.values, b.values).filter(([x, y]) => !Number.isNaN(x + y));
}

/** The share of the rows in which a length is below 0, by more than rounding. */
export function shareNegative(lengths: Lengths): number {
  return mean(known(lengths), (value) => Number(value < -lengths.slack)) ?? 0;
}

export function canBeDuration(lengths: Lengths): boolean {
  const values = known(lengths);
  const fitting = values.filter((value) => value >= -lengths.slack && value < LONGEST);
  return fitting.length >= MOST * values.length;
}

export const comesBefore = remembered((earlier: Times, later: Times): boolean => {
  const gap = between(earlier, later);
  return known(gap).length > 0 && canBeDuration(gap);
});

/**
 * The share of the rows in which two lengths are the same, but for rounding. Rows in which both are
 * about 0 prove nothing, so it is `undefined` if there are hardly any others.
 */
export const shareEqual = remembered((a: Lengths, b: Lengths): number | undefined => {
  const slack = a.slack + b.slack;
  let [telling, equal] = [0, 0];
  a.values.forEach((x, i) => {
    const y = b.values[i];
    if (!(Math.max(Math.abs(x), y) > slack)) return;
    telling++;
    if (Math.abs(x - y) <= slack + 0.01 * y) equal++;
  });
  return telling < 3 && equal === telling ? undefined : equal / telling;
});

export function areEqual(a: Lengths, b: Lengths): boolean {
  return (shareEqual(a, b) ?? 0) >= MOST;
}

/** Whether two lengths would give different answers: means over 5% apart, beyond rounding. */
export function differ(a: Lengths | undefined, b: Lengths | undefined): boolean {
  if (!a || !b) return a !== b;
  const rows = bothKnown(a, b);
  const [x, y] = [0, 1].map((j) => mean(rows, (row) => row[j]) ?? 0);
  return (
    Math.abs(x - y) > 0.05 * Math.max(Math.abs(x), Math.abs(y)) + Math.min(a.slack, b.slack) / 2
  );
}

/**
 * Whether two lengths rise and fall together, with a Pearson correlation over 0.8, and are within a
 * factor of 2. A wait with its ringing and without it do, and so do talk and handling times.
 */
export const moveTogether = remembered((a: Lengths, b: Lengths): boolean => {
  const rows = bothKnown(a, b);
  const [x, y] = [0, 1].map((j) => rows.map((row) => row[j]));
  return correlation(x, y) > 0.8 && sum(x) < 2 * sum(y) && sum(y) < 2 * sum(x);
});

/** Pearson's correlation. It is `NaN` if either list is constant. */
export function correlation(x: readonly number[], y: readonly number[]): number {
  const [meanX = NaN, meanY = NaN] = [mean(x), mean(y)];
  const covariance = sum(x, (each, i) => (each - meanX) * (y[i] - meanY)) / (x.length - 1);
  return covariance / ((deviation(x) ?? NaN) * (deviation(y) ?? NaN));
}

/** A column that is often 0, and otherwise varies, looks like a wait under any header. */
export function looksLikeWait(lengths: Lengths): boolean {
  return shareOfZeros(lengths) > 0.05 && shareNegative(lengths) === 0;
}

/**
 * Whether one length has another inside it, as the length of a whole call has its wait. It is then
 * never the shorter, though with the rows paired at random it would be in 8 or more. That happens by
 * chance in about 1 file in 3,000.
 */
export const contains = remembered((whole: Lengths, part: Lengths): boolean => {
  const rows = bothKnown(whole, part).filter(([length]) => length > 0);
  const slack = whole.slack + part.slack;
  if (rows.some(([length, inner]) => inner > length + slack)) return false;
  const parts = sort(rows.map(([, inner]) => inner));
  return sum(rows, ([length]) => 1 - bisectRight(parts, length + slack) / parts.length) >= 8;
});
