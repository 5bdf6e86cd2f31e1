import { randomGamma } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Pool } from "../pool";
import { replaceEarliest } from "./server-heap";

/** Serves the next `count` clients, and reports each one's level and wait in mean service times. */
export type Serve = (count: number, record: (level: number, wait: number) => void) => void;

/**
 * A pool that starts empty, with one event for each start of service. A level is first come, first
 * served, so only its oldest unserved arrival need exist, and memory is constant even in overload.
 */
export function openPool(pool: Pool, seed: number, serviceCv: number): Serve {
  const generator = xoroshiro128plus(seed);
  // Nearby seeds start from nearby states. A jump scatters them over the period of 2¹²⁸ − 1.
  generator.jump();
  const uniform = (): number => uniformFloat64(generator);
  const exponential = (): number => -Math.log(1 - uniform());
  const serviceTime = serviceTimes(serviceCv, uniform, exponential);

  const meanGap = Float64Array.from(pool.levels, ({ offered }) => 1 / offered);
  const oldest = meanGap.map((gap) => (Number.isFinite(gap) ? gap * exponential() : Infinity));
  const freeAt = new Float64Array(pool.servers);

  return (count, record) => {
    for (let served = 0; served < count; served++) {
      const free = freeAt[0];
      // The highest level with somebody waiting or, if nobody is, the level that arrives next.
      let level = 0;
      for (let k = 1; k < oldest.length && oldest[level] > free; k++) {
        if (oldest[k] < oldest[level]) level = k;
      }
      const arrival = oldest[level];
      const start = Math.max(free, arrival);
      record(level, start - arrival);
      oldest[level] = arrival + meanGap[level] * exponential();
      replaceEarliest(freeAt, start + serviceTime());
    }
  };
}

/** Service times with mean 1 and the given coefficient of variation. */
function serviceTimes(cv: number, uniform: () => number, exponential: () => number): () => number {
  if (cv === 1) return exponential;
  if (cv < 1e-6) return () => 1;
  return randomGamma.source(uniform)(1 / cv ** 2, cv ** 2);
}
