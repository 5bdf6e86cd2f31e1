// Waits that are a random number of exponential stages.

import { sum } from "d3-array";
import { Density } from "../offered/density";
import { poissonBends } from "../offered/edges";
import { NEGLIGIBLE } from "../patience/model";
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
    const least = NEGLIGIBLE * 1e-5 * peak;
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

/**
 * The wait of a low arrival, given the chances of each length of the whole queue. Those who come
 * behind it matter too, since they take places from high clients. The chain of the numbers ahead
 * and behind is uniformised.
 */
export function lowWait({ L, l, K }: Shared, found: Float64Array): Density {
  const rate = 1 + L + l;
  const [overtaken, followed, advanced] = [L / rate, l / rate, 1 / rate];
  // A row for each number behind, and in it a place for each number ahead.
  const rows = Array.from({ length: K }, (_, behind) => new Float64Array(K - behind));
  rows[0].set(found.subarray(0, K));
  const least = NEGLIGIBLE * sum(rows[0]);
  const nobody = new Float64Array(K + 1);
  const served: number[] = [];
  for (let left = Infinity; left > least;) {
    let first = 0;
    left = 0;
    for (let behind = Math.min(served.length + 1, K - 1); behind >= 0; behind--) {
      const [row, fewer] = [rows[behind], behind > 0 ? rows[behind - 1] : nobody];
      const top = row.length - 1;
      first += row[0];
      for (let ahead = 0, below = 0; ahead <= top; ahead++) {
        const here = row[ahead];
        const kept = ahead < top ? advanced * row[ahead + 1] : (overtaken + followed) * here;
        const next = overtaken * below + followed * fewer[ahead] + kept;
        // Arithmetic on the smallest doubles is very slow.
        row[ahead] = next > 1e-200 ? next : 0;
        left += next;
        below = here;
      }
    }
    served.push(first);
  }
  return erlangMixture(served, rate);
}

/** About the most states that `lowWait` visits, over all its stages. */
export function lowWaitWork({ L, l, K }: Shared): number {
  const depth = -Math.log(NEGLIGIBLE);
  // Chernoff's bound on the time to serve K and all who overtake, as if none were blocked.
  const z = Math.min(1 / Math.sqrt(L), 1 + Math.sqrt(depth / K));
  const toDrain = L < 1 ? (K * Math.log(z) + depth) / ((z - 1) * (1 / z - L)) : Infinity;
  // Overtaking also ends once low clients hold every place.
  const toFill = K + poissonReach(K) * (L > 0 ? 1 + L / l : 1);
  return ((K * (K + 1)) / 2 + STAGE_OVERHEAD) * (1 + L + l) * Math.min(toDrain, toFill);
}

/** What a stage costs besides its chain, as a number of states. It also bounds the memory. */
const STAGE_OVERHEAD = 1000;
