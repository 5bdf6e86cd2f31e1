import { poleShare, regimeOf, type Model } from "../model";

/** The leading term of P(low = n) for large n. In the critical and cut regimes it needs n ≥ 1. */
export function marginalAsymptote(model: Model, n: number): number {
  const { r, a, b, logXMinus } = model;
  switch (regimeOf(model)) {
    case "pole":
      return poleShare(model) * (1 - r) * r ** n;
    case "critical":
      return Math.sqrt((1 - r) / (Math.PI * r * n)) * r ** n;
    case "cut":
      return ((1 - r) / (4 * r * b)) * Math.sqrt(a / (Math.PI * n ** 3)) * Math.exp(-n * logXMinus);
  }
}

/**
 * The leading term of P(l, m) for large l: (1 − r) ζ₋ˡ (l rLo / R)ᵐ / m!. The other term of the
 * paper's joint integral cancels the pole part exactly.
 */
export function jointAsymptote({ r, rLo, R, zetaMinus }: Model, l: number, m: number): number {
  let logarithm = l * Math.log(zetaMinus);
  for (let k = 1; k <= m; k++) logarithm += Math.log((l * rLo) / (R * k));
  return (1 - r) * Math.exp(logarithm);
}
