import { UNDERFLOW } from "../../mixture";
import { poleShare, type Model } from "../../model";
import { queueParts } from "../../pole-and-cut";
import { dampAndAdd, decayOf } from "./decay";

export function marginal(model: Model, count: number): Float64Array {
  const { r, logXMinus } = model;
  const pmf = new Float64Array(count);
  const cut = pmf.subarray(0, Math.ceil(UNDERFLOW / logXMinus) + 1);
  fillScaledZeta(model, cut);
  zetaToScaledCut(model, cut);
  dampAndAdd(pmf, logXMinus, poleShare(model) * (1 - r), -Math.log(r));
  return pmf;
}

/** Aₙ = aₙ x₋ⁿ for n ≥ 1, where ζ₋(z) = Σ aₙ zⁿ. The scaling keeps it from underflowing. */
function fillScaledZeta({ rLo, s, oneMinusS, R, zetaMinus }: Model, out: Float64Array): void {
  const oneMinusQ = (4 * s) / (rLo + (1 + s) ** 2);
  if (out.length > 1) out[1] = (zetaMinus * (rLo + oneMinusS ** 2)) / R;
  // Carrying the difference D = Aₙ₊₁ − Aₙ keeps the digits that a three-term recurrence would lose.
  let A = (R * oneMinusQ ** 2) / 16;
  let D = 0;
  for (let n = 2; n < out.length; n++) {
    out[n] = A;
    const inverse = 1 / (n + 1);
    D = (n - 2 - (n - 2) * oneMinusQ) * inverse * D - 1.5 * oneMinusQ * inverse * A;
    A += D;
  }
}

/** Overwrites Aₙ with the cut part times x₋ⁿ: one integral at the far end, then backwards. */
function zetaToScaledCut(model: Model, values: Float64Array): void {
  const { r, rLo, rMinusS, logXMinus } = model;
  const last = values.length - 1;
  const total = rLo + rMinusS ** 2;
  const { keep, lose } = decayOf(rLo / total, rMinusS ** 2 / total);
  const gain = (1 - r) / total;

  let C = 0;
  for (const { weight, rate } of queueParts(model).cut) {
    C += weight * -Math.expm1(-rate) * Math.exp(last * (logXMinus - rate));
  }
  for (let n = last; n >= 0; n--) {
    const A = values[n];
    values[n] = C;
    C = keep * C + (gain * A - lose * C);
  }
}
