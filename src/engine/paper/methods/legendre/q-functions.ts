/**
 * `first × zᵐ Qₘˡ(t / z)` for m from 0: the paper's scaled Q-functions. With `l = 0` they are the
 * scaled Legendre polynomials.
 */
export function scaledQ(l: number, t: number, z: number, count: number, first = 1): Float64Array {
  const Q = new Float64Array(count);
  Q[0] = first;
  if (count > 1) Q[1] = first * (t + l * z);
  for (let m = 1; m < count - 1; m++) {
    Q[m + 1] = ((2 * m + 1) * t * Q[m] - ((m * m - l * l) / m) * z * (z * Q[m - 1])) / (m + 1);
  }
  return Q;
}
