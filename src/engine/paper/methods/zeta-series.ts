import type { Size } from "../../size";
import type { Model } from "../model";

/** The coefficients aₙ of ζ₋(z) = Σ aₙ zⁿ, from its quadratic equation. */
export function zetaSeries({ rLo, R, zetaMinus }: Model, count: number): Float64Array {
  const a = new Float64Array(count);
  a[0] = zetaMinus;
  for (let n = 1; n < count && a[n - 1] > 0; n++) {
    a[n] = (rLo * a[n - 1] + convolve(a, a, n, 1, n - 1)) / R;
  }
  return a;
}

/** Σ x(k) y(n − k), for k from `first` to `last`. */
export function convolve(
  x: Float64Array,
  y: Float64Array,
  n: number,
  first: number,
  last: number,
): number {
  let sum = 0;
  for (let k = first; k <= last; k++) sum += x[k] * y[n - k];
  return sum;
}

/** The joint distribution from the marginal: each row is the one before it convolved with ζ₋. */
export function convolveRows(model: Model, pmf: Float64Array, size: Size): Float64Array {
  const { rows, columns } = size;
  const cells = new Float64Array(rows * columns);
  const a = zetaSeries(model, rows > 1 ? columns : 1);
  const row = pmf.map((_, m) => (m === 0 ? 1 - model.r : model.rLo * pmf[m - 1]));
  for (let l = 0; l < rows; l++) {
    for (let m = columns - 1; m >= 0; m--) {
      if (l > 0) row[m] = convolve(a, row, m, 0, m);
      cells[m * rows + l] = row[m];
    }
  }
  return cells;
}

export function convolutionWork({ rows, columns }: Size): number {
  return rows > 1 ? (rows * columns * (columns + 1)) / 2 : columns;
}
