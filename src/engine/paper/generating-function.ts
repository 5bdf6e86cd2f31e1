import Complex from "complex.js";
import type { Model } from "./model";

export interface GeneratingValues {
  /** g_lo(z), which generates the low level's queue length. */
  readonly low: Complex;
  /** g₀(z), which generates the joint distribution's row 0. */
  readonly rowZero: Complex;
  /** ζ₋(z), the factor from one row's generating function to the next. */
  readonly zetaMinus: Complex;
}

/** The generating functions, continued to the whole plane less the pole and the cut. */
export function generatingValues(model: Model, z: Complex): GeneratingValues {
  const { r, rHi, rLo, s, oneMinusS } = model;
  const y = Complex.ONE.sub(z).mul(rLo);
  // A product of two roots has its cut on [x₋, x₊] alone, which is the paper's choice of branch.
  const nearRoot = y.add(oneMinusS ** 2).sqrt();
  const root = nearRoot.mul(y.add((1 + s) ** 2).sqrt());
  const zetaPlusMinusR = root
    .add(y)
    .add(1 - r - rLo)
    .div(2);
  const zetaMinus = zetaPlusMinusR.add(r).inverse().mul(rHi);
  const low = zetaPlusMinusR.inverse().mul(1 - r);
  return { low, rowZero: low.mul(Complex.ONE.sub(zetaMinus)), zetaMinus };
}
