import type { Size } from "../../../size";
import type { Model } from "../../model";
import { convolutionWork, convolveRows } from "../zeta-series";
import { decayOf, type Decay } from "./decay";
import { marginal } from "./marginal";

/** The working column is scaled up by this, clear of the subnormal numbers. */
const SCALE = 2 ** 900;
/** A scaled value below this cannot reach any cell that a double can hold. */
const NEGLIGIBLE = 2 ** -180;

export function joint(model: Model, size: Size): Float64Array {
  const pmf = marginal(model, size.columns);
  return sweepWork(model, size) <= convolutionWork(size)
    ? sweepColumns(model, pmf, size)
    : convolveRows(model, pmf, size);
}

export function jointWork(model: Model, size: Size): number {
  return Math.min(sweepWork(model, size), convolutionWork(size));
}

function sweepWork(model: Model, size: Size): number {
  return 2 * size.columns * paddedHeight(model, size);
}

/** How high the working column must reach for the rows wanted not to feel its end. */
function paddedHeight({ rLo, s, oneMinusS, R, zetaMinus }: Model, { rows, columns }: Size): number {
  const k = (2 * s * columns) / (rLo + oneMinusS ** 2);
  return Math.ceil((Math.sqrt(rows ** 2 + 100 * k) + rows) / 2 + 40 / Math.log1p(R / zetaMinus));
}

/**
 * Solves the balance equations a column at a time, in two passes of positive terms:
 * down, w(l) = (rLo P(l, m − 1) + w(l + 1)) / ζ₊, and then up, P(l, m) = ζ₋ P(l − 1, m) + w(l).
 */
function sweepColumns(model: Model, pmf: Float64Array, size: Size): Float64Array {
  const { r, rLo, R, zetaMinus } = model;
  const { rows, columns } = size;
  const zetaPlusMinusOne = (2 * rLo) / (R + (1 - r));
  const zetaPlus = 1 + zetaPlusMinusOne;
  const down = passOf(1 / zetaPlus, zetaPlusMinusOne / zetaPlus, rLo / zetaPlus);
  const up = passOf(zetaMinus, (R + (1 - r)) / 2, 1);

  const cells = new Float64Array(rows * columns);
  const column = new Float64Array(paddedHeight(model, size));
  let height = 1;
  for (let m = 0; m < columns; m++) {
    runPass(down, column, height - 1, -1, height);
    column[0] = (m === 0 ? 1 - r : rLo * pmf[m - 1]) * SCALE;
    runPass(up, column, 0, 1, height);
    height = followTail(up.once, column, height);
    unscaleInto(cells.subarray(m * rows, m * rows + Math.min(rows, height)), column);
  }
  return cells;
}

/** The recurrence y = factor × y + gain × x. */
interface Pass {
  readonly factor: number;
  readonly gain: number;
  readonly once: Decay;
  readonly twice: Decay;
}

function passOf(factor: number, complement: number, gain: number): Pass {
  const twice = decayOf(factor ** 2, complement * (2 - complement));
  return { factor, gain, once: decayOf(factor, complement), twice };
}

/** Runs a pass in place, two cells a step, which halves the chain of dependent operations. */
function runPass(pass: Pass, column: Float64Array, from: number, by: number, count: number): void {
  const { factor, gain } = pass;
  const { keep, lose } = pass.once;
  const { keep: keepTwice, lose: loseTwice } = pass.twice;
  let y = 0;
  let l = from;
  for (let left = count; left > 1; left -= 2, l += 2 * by) {
    const x = gain * column[l];
    column[l] = keep * y + (x - lose * y);
    y = keepTwice * y + (factor * x + gain * column[l + by] - loseTwice * y);
    column[l + by] = y;
  }
  if (count % 2 === 1) column[l] = keep * y + (gain * column[l] - lose * y);
}

/** Extends the column by its geometric tail, or trims it, to the height where it stops mattering. */
function followTail({ keep, lose }: Decay, column: Float64Array, height: number): number {
  let l = height;
  for (; l < column.length && column[l - 1] > NEGLIGIBLE; l++) {
    column[l] = keep * column[l - 1] - lose * column[l - 1];
  }
  while (l > 1 && column[l - 1] < NEGLIGIBLE) l--;
  return l;
}

function unscaleInto(cells: Float64Array, column: Float64Array): void {
  const inverse = 1 / SCALE;
  for (let l = 0; l < cells.length; l++) cells[l] = column[l] * inverse;
}
