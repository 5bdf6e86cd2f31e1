/** A value at time 1 of the sum of two exponentials with the rates a ≤ b. */
export type OfPair = (a: number, b: number) => number;

/** (e⁻ᵃ − e⁻ᵇ) / (b − a), in a form that keeps its digits where the two rates meet. */
const slope: OfPair = (a, b) => Math.exp(-a) * (a === b ? 1 : -Math.expm1(a - b) / (b - a));

export const pairDensity: OfPair = (a, b) => a * b * slope(a, b);
export const pairTail: OfPair = (a, b) => Math.exp(-a) + a * slope(a, b);

export const pairCdf: OfPair = (a, b) => {
  if (b > 1) return -Math.expm1(-a) - a * slope(a, b);
  // That difference cancels when both are small, and its series does not.
  let [sum, powers, power, factor] = [0, 0, 1, a * b];
  for (let k = 2; k < 22; k++) {
    powers = powers * b + power;
    power *= a;
    factor /= k;
    sum += (k % 2 === 0 ? factor : -factor) * powers;
  }
  return sum;
};
