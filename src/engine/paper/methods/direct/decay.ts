/**
 * A factor between 0 and 1, to be applied as `keep * v - lose * v`. A factor near 1 is rounded the
 * same way at every step, so n steps would cost n roundings. Its small complement is not.
 */
export interface Decay {
  readonly keep: number;
  readonly lose: number;
}

export function decayOf(factor: number, complement: number): Decay {
  return complement < 0.5 ? { keep: 1, lose: complement } : { keep: factor, lose: 0 };
}

const BLOCK = 512;

/**
 * Replaces each `values[n]` with `values[n] * e^(−n * rate) + amplitude * e^(−n * otherRate)`.
 * Each power is the product of two exponentials, so no rounding builds up along the array.
 */
export function dampAndAdd(
  values: Float64Array,
  rate: number,
  amplitude: number,
  otherRate: number,
): void {
  const powers = (of: number): Float64Array =>
    new Float64Array(Math.min(BLOCK, values.length)).map((_, j) => Math.exp(-j * of));
  const damping = powers(rate);
  const added = powers(otherRate);
  for (let start = 0; start < values.length; start += BLOCK) {
    const dampingAtStart = Math.exp(-start * rate);
    const addedAtStart = amplitude * Math.exp(-start * otherRate);
    const length = Math.min(BLOCK, values.length - start);
    for (let j = 0; j < length; j++) {
      values[start + j] = values[start + j] * dampingAtStart * damping[j] + addedAtStart * added[j];
    }
  }
}
