// Critical values of statistical tests. A test's level is how often chance alone would pass it.

import jStat from "jstat";

/** The level of every test that names no other. */
export const TEST_LEVEL = 0.001;

/** The value that a chi-squared statistic, or a likelihood-ratio one (G), must pass. */
export function criticalChiSquared(freedom: number, level = TEST_LEVEL): number {
  return jStat.chisquare.inv(1 - level, freedom);
}

/** The number of standard errors that a two-sided z-test must pass. */
export function criticalZ(level = TEST_LEVEL): number {
  return normalQuantile(1 - level / 2);
}

export function medianChiSquared(freedom: number): number {
  return criticalChiSquared(freedom, 0.5);
}

/** Events counted over an exposure, such as arrivals over a time. */
export interface Count {
  readonly count: number;
  readonly exposure: number;
}

/** The likelihood-ratio statistic (G) for two Poisson counts having one rate. It has 1 degree of freedom. */
export function rateDifference(a: Count, b: Count): number {
  const pooled = (a.count + b.count) / (a.exposure + b.exposure);
  const term = ({ count, exposure }: Count): number =>
    count > 0 ? count * Math.log(count / exposure / pooled) : 0;
  return 2 * (term(a) + term(b));
}

/** The same for Student's t. */
export function criticalT(freedom: number, level: number): number {
  return jStat.studentt.inv(1 - level / 2, freedom);
}

/** The point of the standard normal distribution below which the chance `p` lies. */
export function normalQuantile(p: number): number {
  return jStat.normal.inv(p, 0, 1);
}
