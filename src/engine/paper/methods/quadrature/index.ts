import type { Size } from "../../../size";
import type { Model } from "../../model";
import type { Method } from "../method";
import { refine, refinementWork, type CutIntegral } from "./refinement";

/** The paper's pole term plus its cut integral, by Gauss-Chebyshev quadrature. */
export const quadrature: Method = {
  marginal: (model, count, tuning) => refine(model, marginalIntegral(model, count), tuning),
  joint: (model, size, tuning) => refine(model, jointIntegral(model, size), tuning),
  // Priced for one refinement more than the least, so that work let in can also finish.
  marginalWork: (model, count) => 3 * refinementWork(count, resolution(model, 0, count)),
  jointWork: (model, { rows, columns }) =>
    3 * refinementWork((rows + 10) * (columns + 10), resolution(model, rows, columns)),
};

/** At large m the integrand is a peak of width √(a / m), which two coarse grids would both miss. */
function resolution({ a }: Model, rows: number, columns: number): number {
  return Math.ceil(9 + rows / 2 + Math.sqrt((4 * (columns + 25)) / a));
}

/** The paper's weight W times the number of nodes, and x₋ / x, at the angle φ. */
function nodeAt({ r, a, b }: Model, phi: number): { W: number; ratio: number } {
  const U = Math.sin(phi / 2) ** 2;
  return { W: (2 * (1 - r) * Math.cos(phi / 2) ** 2 * U) / (r * (U + b)), ratio: a / (a + U) };
}

/** A term this far below its node's first cannot show in any sum, and would soon be subnormal. */
const FADED = 1e-100;

function marginalIntegral(model: Model, count: number): CutIntegral {
  const { r, rLo, a, logXMinus } = model;
  return {
    size: count,
    resolution: resolution(model, 0, count),
    noise: 1e-300,
    addNode(sums, numerator, denominator) {
      const { W, ratio } = nodeAt(model, (Math.PI * numerator) / denominator);
      for (let n = 0, power = ratio; n < count && power > FADED; n++, power *= ratio) {
        sums[n] += W * power;
      }
    },
    finish: (sums, intervals, excess) =>
      sums.map(
        (sum, n) =>
          (sum / (4 * a * intervals)) * Math.exp(-n * logXMinus) +
          (excess / rLo) * (1 - r) * r ** n,
      ),
  };
}

function jointIntegral(model: Model, { rows, columns }: Size): CutIntegral {
  const { r, nu, s, logXMinus } = model;
  const inverseXMinus = Math.exp(-logXMinus);
  const column = new Float64Array(rows);
  const sPowers = column.map((_, l) => s ** l);
  const nuPowers = column.map((_, l) => nu ** l);
  return {
    size: rows * columns,
    resolution: resolution(model, rows, columns),
    // The integrand oscillates in l, so small cells are known only to an absolute precision.
    noise: 1e-14 * (1 - r),
    addNode(sums, numerator, denominator) {
      // Whole turns are taken off exactly, before the angle is rounded.
      const sine = (l: number): number =>
        Math.sin((Math.PI * ((l * numerator) % (2 * denominator))) / denominator);
      const { W, ratio } = nodeAt(model, (Math.PI * numerator) / denominator);
      const weight = W / sine(1);
      for (let l = 0; l < rows; l++) {
        column[l] = weight * (s * sine(l + 1) - ratio * inverseXMinus * sine(l));
      }
      for (let m = 0, power = 1; m < columns && power > FADED; m++, power *= ratio) {
        for (let l = 0; l < rows; l++) sums[m * rows + l] += power * column[l];
      }
    },
    finish(sums, intervals, excess) {
      const cells = new Float64Array(sums.length);
      for (let m = 0; m < columns; m++) {
        const cut = Math.exp(-m * logXMinus) / intervals;
        const pole = (excess / r) * (1 - r) * r ** m;
        for (let l = 0; l < rows; l++) {
          cells[m * rows + l] = cut * sPowers[l] * sums[m * rows + l] + pole * nuPowers[l];
        }
      }
      return cells;
    },
  };
}
