const ORDER = 24;

/** The Gauss-Legendre rule on 0 to 1. It integrates a panel to the last digit. */
export const GAUSS: readonly { readonly z: number; readonly weight: number }[] = Array.from(
  { length: ORDER },
  (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (ORDER + 0.5));
    for (let round = 0; round < 5; round++) x -= legendre(x).value / legendre(x).slope;
    return { z: (1 + x) / 2, weight: 1 / ((1 - x * x) * legendre(x).slope ** 2) };
  },
);

function legendre(x: number): { value: number; slope: number } {
  let [before, value] = [1, x];
  for (let n = 2; n <= ORDER; n++) {
    [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
  }
  return { value, slope: (ORDER * (before - x * value)) / (1 - x * x) };
}
