import { range } from "d3-array";
import type { Size } from "../../engine/size";
import { allBusy } from "../../engine/erlang";
import { coveringSize } from "../../engine/paper/joint";
import { chooseMethod, methodNames, type MethodName } from "../../engine/paper/methods";
import type { Model } from "../../engine/paper/model";
import { queueDistribution } from "../../engine/paper/queue";
import { digitsOfAgreement } from "../parts/cross-check";
import { methodLabels } from "../parts/shared-options";

/** The paper's limiting occupancy: the longest queues that a test looks at. */
export const LONGEST = { marginal: 2000, joint: 300 };

/** One curve of a test: digits of agreement at a point, on the values above `limit`. */
export interface Measure {
  readonly key: string;
  readonly label: string;
  readonly at: (model: Model, limit: number) => number;
}

const marginal = (model: Model, method: MethodName, count: number): Float64Array =>
  chooseMethod(model, { method }).marginal(count);

const joint = (model: Model, method: MethodName, size: Size): Float64Array =>
  chooseMethod(model, { method }).joint(size);

/** How many terms of `first × ratioⁿ` exceed `limit`. */
function termsAbove(first: number, ratio: number, limit: number): number {
  const count = Math.ceil(Math.log(limit / first) / Math.log(ratio));
  return Math.min(Math.max(count, 1), LONGEST.joint);
}

function queueLengths(model: Model, limit: number): number {
  const queue = queueDistribution(model, allBusy);
  const { pmf } = queue.table({ count: LONGEST.marginal });
  return Math.max(pmf.findLastIndex((p) => p > limit) + 1, 1);
}

function worst(count: number, digitsAt: (i: number) => number): number {
  return Math.min(...range(count).map(digitsAt));
}

/** The paper's four pairs, and the default method against the recurrence. */
const PAIRS: readonly (readonly [MethodName, MethodName])[] = [
  ["direct", "recurrence"],
  ["quadrature", "recurrence"],
  ["legendre", "recurrence"],
  ["quadrature", "legendre"],
  ["fft", "recurrence"],
];

const pairwise = PAIRS.map(([first, second]): Measure => ({
  key: `${first}_${second}`,
  label: `${methodLabels[first]} and ${methodLabels[second]}`,
  at(model, limit) {
    const count = queueLengths(model, limit);
    const [a, b] = [marginal(model, first, count), marginal(model, second, count)];
    return worst(count, (n) => digitsOfAgreement(a[n], b[n]));
  },
}));

function forEachMethod(
  test: (model: Model, limit: number, method: MethodName) => number,
): Measure[] {
  return methodNames.map((method) => ({
    key: method,
    label: methodLabels[method],
    at: (model, limit) => test(model, limit, method),
  }));
}

/** The two queues together are geometric. */
const aggregation = forEachMethod((model, limit, method) => {
  const { r } = model;
  const side = termsAbove(1 - r, r, limit);
  const cells = joint(model, method, { rows: side, columns: side });
  const total = (k: number): number =>
    range(k + 1).reduce((sum, m) => sum + cells[m * side + k - m], 0);
  return worst(side, (k) => digitsOfAgreement(total(k), (1 - r) * r ** k));
});

/** With no low client waiting, the high queue is geometric in ζ₋(0). */
const xhi = forEachMethod((model, limit, method) => {
  const { r, zetaMinus } = model;
  const rows = termsAbove(1 - r, zetaMinus, limit);
  const cells = joint(model, method, { rows, columns: 1 });
  return worst(rows, (l) => digitsOfAgreement(cells[l], (1 - r) * zetaMinus ** l));
});

/** With no high client waiting, P(0, m) is rLo times the marginal at m − 1. */
const xlo = forEachMethod((model, limit, method) => {
  const count = queueLengths(model, limit / model.rLo);
  const pmf = marginal(model, method, count);
  const cells = joint(model, method, { rows: 1, columns: count + 1 });
  return worst(count, (m) => digitsOfAgreement(cells[m + 1], model.rLo * pmf[m]));
});

export const tests = { pairwise, aggregation, xhi, xlo };

/** How many cells above `limit` agree to 0 digits, to 1 digit, and so on up to 16. */
export function agreementCounts(
  model: Model,
  limit: number,
  first: MethodName,
  second: MethodName,
): number[] {
  const covering = coveringSize(model, allBusy, Math.max(limit, 1e-15));
  const size = {
    rows: Math.min(covering.rows, LONGEST.joint),
    columns: Math.min(covering.columns, LONGEST.joint),
  };
  const [a, b] = [joint(model, first, size), joint(model, second, size)];
  const counts = range(17).map(() => 0);
  a.forEach((value, i) => {
    if (Math.max(value, b[i]) > limit) counts[Math.floor(digitsOfAgreement(value, b[i]))]++;
  });
  return counts;
}
