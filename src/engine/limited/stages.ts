// Waits that are a random number of exponential stages.

import { Density } from "../offered/density";
import { poissonBends } from "../offered/edges";
import { LEAST_TERM } from "../offered/precision";
import { logPoisson, poissonReach } from "../poisson";

/** The arrival rates of the high and the low level, and the places that they share. */
export interface Shared {
  readonly L: number;
  readonly l: number;
  readonly K: number;
}

/** A wait of k + 1 stages at `rate`, with a chance in proportion to `weights[k]`. */
export function erlangMixture(weights: ArrayLike<number>, rate: number): Density {
  const last = weights.length - 1;
  function shape(x: number, offset: number): number {
    const mean = rate * (x + offset);
    const mode = Math.min(Math.floor(mean), last);
    const peak = Math.exp(mode === 0 ? -mean : logPoisson(mode, mean));
    const least = LEAST_TERM * peak;
    let total = 0;
    for (let k = mode, term = peak; k >= 0 && term > least; term *= k-- / mean) {
      total += term * weights[k];
    }
    for (let k = mode + 1, term = peak; k <= last && (term *= mean / k) > least; k++) {
      total += term * weights[k];
    }
    return total;
  }
  const means = poissonBends(0, poissonReach(last) + 40);
  return new Density(
    shape,
    means.map((mean) => mean / rate),
  );
}
