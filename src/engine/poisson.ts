/** log(xⁿ e⁻ˣ / n!) for any real n ≥ 0, by Stirling's series, without its large terms cancelling. */
export function logPoisson(n: number, x: number): number {
  if (n < 20) return logPoisson(n + 1, x) + Math.log((n + 1) / x);
  const q = 1 / n ** 2;
  const correction = (1 / 12 - q * (1 / 360 - q * (1 / 1260 - q * (1 / 1680 - q / 1188)))) / n;
  const logRatio = x > n / 2 ? Math.log1p((x - n) / n) : Math.log(x / n);
  return n * logRatio - (x - n) - Math.log(2 * Math.PI * n) / 2 - correction;
}

/** A length past which a Poisson distribution has less than 1e-30 left. */
export function poissonReach(mean: number): number {
  return Math.ceil(mean + 12 * Math.sqrt(mean) + 40);
}

/**
 * Adds `weight` times the Poisson probabilities to `sums`, outwards from the mode, until they fall
 * below `least`. Returns the range that it touched, without its end.
 */
export function addPoisson(
  sums: Float64Array,
  mean: number,
  weight: number,
  least: number,
): [from: number, to: number] {
  const mode = Math.min(Math.floor(mean), sums.length - 1);
  const peak = weight * Math.exp(mode === 0 ? -mean : logPoisson(mode, mean));
  let [from, to] = [mode + 1, mode + 1];
  for (let term = peak; from > 0 && term >= least; term *= from / mean) sums[--from] += term;
  for (let term = (peak * mean) / to; to < sums.length && term >= least; term *= mean / to) {
    sums[to++] += term;
  }
  return [from, to];
}
