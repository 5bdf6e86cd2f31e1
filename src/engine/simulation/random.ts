import { randomGamma, randomNormal, randomPoisson } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { CONSTANT_CV, logDeviation } from "../service";

/** Numbers are made this many at a time, since a tight loop makes them quicker. */
const STOCK = 128;

/** A stream of random numbers. */
export class Stream {
  private readonly gammas = new Map<number, () => number>();
  private readonly normal = randomNormal.source(() => this.uniform())();
  private readonly stock = new Float64Array(STOCK);
  private used = STOCK;

  constructor(
    private readonly generator: ReturnType<typeof xoroshiro128plus>,
    /** Whether a number takes 53 random bits, or only 32, which is twice as quick. */
    private readonly isFine: boolean,
  ) {}

  uniform(): number {
    if (this.used === STOCK) this.restock();
    return this.stock[this.used++];
  }

  exponential(): number {
    return -Math.log(1 - this.uniform());
  }

  poisson(mean: number): number {
    if (mean > 30) return randomPoisson.source(() => this.uniform())(mean)();
    // Inversion takes one random number, where the library takes one for each client.
    let n = 0;
    let term = Math.exp(-mean);
    for (let left = this.uniform() - term; left > 0 && term > 0; left -= term) term *= mean / ++n;
    return n;
  }

  /** A service time with mean 1 and the given coefficient of variation: gamma, or lognormal. */
  service(cv: number, isLognormal = false): number {
    if (isLognormal) return this.lognormal(logDeviation(cv));
    if (cv === 1) return this.exponential();
    if (cv < CONSTANT_CV) return 1;
    let gamma = this.gammas.get(cv);
    if (!gamma) {
      gamma = randomGamma.source(() => this.uniform())(1 / cv ** 2, cv ** 2);
      this.gammas.set(cv, gamma);
    }
    return gamma();
  }

  private lognormal(sigma: number): number {
    return Math.exp(sigma * (this.normal() - sigma / 2));
  }

  private restock(): void {
    const { generator, isFine, stock } = this;
    for (let i = 0; i < STOCK; i++) {
      stock[i] = isFine ? uniformFloat64(generator) : ((generator.next() >>> 0) + 0.5) / 2 ** 32;
    }
    this.used = 0;
  }
}

/**
 * Streams that do not overlap. With one for each level, its nth client is the same client in any
 * pool, so two pools differ by their inputs and not by their luck.
 */
export function streamsOf(seed: number, count: number, isFine = false): Stream[] {
  const generator = xoroshiro128plus(seed);
  return Array.from({ length: count }, () => {
    // Nearby seeds start from nearby states. A jump scatters them over the period of 2¹²⁸ − 1.
    generator.jump();
    return new Stream(generator.clone(), isFine);
  });
}

/** A seed for the nth of several draws. The golden-ratio step keeps it clear of the user's nearby seeds. */
export function deriveSeed(seed: number, nth: number): number {
  return (seed + nth * 0x9e3779b9) | 0;
}
