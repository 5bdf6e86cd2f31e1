import { checkBelowOne, checkNumber } from "./arguments";
import type { MethodOptions } from "./paper/methods";

export interface Resolved {
  /**
   * The least chance that the solver vouches for. Below it a value has no digits to trust, and a
   * simulation gives `NaN` for a tail or a quantile beyond what its run saw.
   */
  readonly resolution: number;
  /** The absolute error of its chances, where they do not keep their digits however small they are. */
  readonly error?: number;
}

/** A wait or a response time. Times are seconds if the scenario has units. */
export interface WaitDistribution extends Resolved {
  /** Density at `t`. It leaves out those who do not wait at all, who are `cdf(0)`. */
  pdf(t: number): number;
  /** Chance of waiting at most `t`. */
  cdf(t: number): number;
  /** Chance of waiting longer than `t`. */
  tail(t: number): number;
  /** The least `t` with `cdf(t) >= p`, for `0 <= p < 1`. */
  quantile(p: number): number;
  readonly mean: number;
  readonly variance: number;
}

/** The times of nobody: the response of a level that is never served, say. */
export const noTimes: WaitDistribution = {
  pdf: () => NaN,
  cdf: () => NaN,
  tail: () => NaN,
  quantile: () => NaN,
  mean: NaN,
  variance: NaN,
  resolution: 1,
};

/** A time that is the same for everybody. */
export function constantTime(time: number): WaitDistribution {
  const step = (before: number, after: number) => (t: number) => {
    checkNumber("t", t);
    return t < time ? before : after;
  };
  return {
    pdf: step(0, 0),
    cdf: step(0, 1),
    tail: step(1, 0),
    quantile(p) {
      checkBelowOne("p", p);
      return p === 0 ? 0 : time;
    },
    mean: time,
    variance: 0,
    resolution: 0,
  };
}

export interface TableOptions extends MethodOptions {
  /** How many terms. By default, all but 1e-12 of the probability, within the limits. */
  readonly count?: number;
}

/** Both arrays start at n = 0. */
export interface QueueTable {
  readonly pmf: Float64Array;
  readonly tail: Float64Array;
}

/** The number of a level's clients who are waiting. Those in service do not count. */
export interface QueueDistribution extends Resolved {
  /** Chance of exactly `n`. */
  pmf(n: number): number;
  /** Chance of at most `n`. */
  cdf(n: number): number;
  /** Chance of more than `n`. */
  tail(n: number): number;
  /** The least `n` with `cdf(n) >= p`, for `0 <= p < 1`. */
  quantile(p: number): number;
  table(options?: TableOptions): QueueTable;
  /**
   * Whether reading more than its mean would start a simulation, in a solution that is exact.
   *
   * @internal
   */
  readonly isBorrowed?: boolean;
  readonly mean: number;
  readonly variance: number;
}

/** The probability that a table of the default size may leave out. */
export const UNCOVERED = 1e-12;

export interface JointSizeOptions extends MethodOptions {
  /** How many lengths of the higher levels' queue, from 0. */
  readonly rows?: number;
  /** How many lengths of the level's own queue, from 0. */
  readonly columns?: number;
}

export interface JointDistribution extends Resolved {
  readonly rows: number;
  readonly columns: number;
  /** Chance that `high` clients of the levels above and `low` of this level are waiting. */
  at(high: number, low: number): number;
}
