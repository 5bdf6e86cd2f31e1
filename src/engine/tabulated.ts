// Distributions from a table of their probabilities, for the solvers that have no closed form.

import { refuse } from "../errors";
import { checkLimit, limits } from "../limits";
import { checkBelowOne, checkObject, checkWhole } from "./arguments";
import { UNCOVERED, type JointDistribution, type JointSizeOptions } from "./distributions";
import type { QueueDistribution, TableOptions } from "./distributions";
import type { Size } from "./size";
import { lazy } from "./lazy";
import { refuseOtherModel } from "./solution";

export interface Tabulated extends Pick<QueueDistribution, "mean" | "resolution"> {
  /** What stands for a chance past the table's end: 0 if it is negligible, `NaN` if unseen. */
  readonly beyond: number;
}

export function tabulatedQueue(pmf: Float64Array, facts: Tabulated): QueueDistribution {
  const { beyond, ...members } = facts;
  const last = pmf.length - 1;
  const [cdfs, tails] = [new Float64Array(pmf.length), new Float64Array(pmf.length)];
  // Each is summed from its own end, where a small value keeps its digits.
  for (let n = last; n > 0; n--) tails[n - 1] = Math.min(tails[n] + pmf[n], 1);
  for (let n = 0, sum = 0; n <= last; n++) {
    cdfs[n] = tails[n] < 0.5 ? 1 - tails[n] : (sum += pmf[n]);
  }
  const whole = (n: number): number => {
    checkWhole("n", n);
    return n;
  };
  const queue = {
    pmf: (n: number) => (whole(n) <= last ? Math.min(pmf[n], 1) : beyond),
    cdf: (n: number) => cdfs[Math.min(whole(n), last)],
    tail: (n: number) => (whole(n) < last ? tails[n] : beyond),
  };

  function quantile(p: number): number {
    checkBelowOne("p", p);
    if (Number.isNaN(beyond) && !(1 - p >= facts.resolution)) return NaN;
    return cdfs.findIndex((cdf, n) => (p < 0.5 ? cdf >= p : tails[n] <= 1 - p));
  }

  function table(options: TableOptions = {}): ReturnType<QueueDistribution["table"]> {
    checkDirect(options);
    const { count = tails.findIndex((tail) => !(tail > UNCOVERED / 2)) + 1 } = options;
    checkWhole("count", count, 1);
    checkLimit(count, limits.terms, ["count"]);
    const column = (at: (n: number) => number): Float64Array =>
      new Float64Array(count).map((_, n) => at(n));
    return { pmf: column(queue.pmf), tail: column(queue.tail) };
  }

  const variance = pmf.reduce((sum, chance, n) => sum + chance * (n - facts.mean) ** 2, 0);
  return { ...queue, quantile, table, variance, ...members };
}

/** The same, but the table is made only if more than the mean is read. */
export function lazyQueue(pmf: () => Float64Array, facts: Tabulated): QueueDistribution {
  const queue = lazy(() => tabulatedQueue(pmf(), facts));
  return {
    pmf: (n) => queue().pmf(n),
    cdf: (n) => queue().cdf(n),
    tail: (n) => queue().tail(n),
    quantile: (p) => queue().quantile(p),
    table: (options) => queue().table(options),
    mean: facts.mean,
    get variance() {
      return queue().variance;
    },
    resolution: facts.resolution,
  };
}

/** The table of a queue whose terms are worked out one at a time. */
export function tableByTerms(
  queue: Pick<QueueDistribution, "pmf" | "tail" | "quantile" | "resolution">,
  options: TableOptions = {},
): ReturnType<QueueDistribution["table"]> {
  checkDirect(options);
  const least = Math.max(UNCOVERED / 2, 2 * queue.resolution);
  const { count = Math.min(queue.quantile(1 - least) + 1, limits.terms.most) } = options;
  checkWhole("count", count, 1);
  checkLimit(count, limits.terms, ["count"]);
  const [pmf, tail] = [new Float64Array(count), new Float64Array(count)];
  // Past the resolution there is nothing but rounding to work out.
  for (let n = 0; n < count && (n === 0 || tail[n - 1] > queue.resolution / 1000); n++) {
    [pmf[n], tail[n]] = [queue.pmf(n), queue.tail(n)];
  }
  return { pmf, tail };
}

/** The size that the options ask for, and otherwise the one that covers the distribution. */
export function sizeAskedFor(options: JointSizeOptions, covering: () => Size): Size {
  checkDirect(options);
  const usual = lazy(covering);
  const { rows = usual().rows, columns = usual().columns } = options;
  checkWhole("rows", rows, 1);
  checkWhole("columns", columns, 1);
  checkJointSize({ rows, columns });
  return { rows, columns };
}

export function checkJointSize({ rows, columns }: Size): void {
  checkLimit(rows * columns, limits.jointCells, [rows > columns ? "rows" : "columns"]);
  checkLimit(columns, limits.terms, ["columns"]);
}

export function tabulatedJoint(
  { rows, columns }: Size,
  resolution: number,
  cell: JointDistribution["at"],
): JointDistribution {
  return {
    rows,
    columns,
    resolution,
    at(high, low) {
      checkWhole("high", high);
      checkWhole("low", low);
      if (high >= rows || low >= columns) {
        refuse(`(${high}, ${low}) is outside the ${rows} rows and ${columns} columns computed.`);
      }
      return cell(high, low);
    },
  };
}

function checkDirect(options: TableOptions): void {
  checkObject("options", options);
  const { method = "direct" } = options;
  if (method !== "direct") refuseOtherModel(`The ${method} method`, "method");
}
