import { checkBelowOne } from "./arguments";
import type { WaitDistribution } from "./distributions";

/**
 * The least t at which a continuous distribution on t ≥ 0 reaches `p`, by Newton's method on the
 * logarithm of the smaller side, kept inside a bracket. It stops at a relative step of `tolerance`.
 */
export function quantileOf(
  { cdf, tail, pdf, mean }: Pick<WaitDistribution, "cdf" | "tail" | "pdf" | "mean">,
  p: number,
  tolerance = 1e-9,
): number {
  checkBelowOne("p", p);
  if (p <= cdf(0)) return 0;
  let [low, high] = [0, Infinity];
  let t = mean;
  for (let round = 0; round < 2000; round++) {
    const side = p < 0.5 ? cdf(t) : tail(t);
    const short = p < 0.5 ? Math.log(p / side) : Math.log(side / (1 - p));
    if (short > 0) low = t;
    else high = t;
    const step = (short * side) / pdf(t);
    // Convergence is quadratic: after a step this small the error is below rounding.
    if (Math.abs(step) <= tolerance * t && Math.abs(short) < 1e3 * tolerance) return t + step;
    if (high - low <= Number.EPSILON * t) break;
    const isInside = t + step > low && t + step < Math.min(high, 100 * t);
    t = isInside ? t + step : Math.min((low + high) / 2, 4 * t);
  }
  return t;
}
