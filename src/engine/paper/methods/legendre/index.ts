import { refuse } from "../../../../errors";
import type { Size } from "../../../size";
import { poleShare, type Model } from "../../model";
import type { Method } from "../method";
import { scaledQ } from "./q-functions";

/** The paper's exact finite sums, of Legendre polynomials and of Q-functions. */
export const legendre: Method = {
  marginal,
  joint,
  // A term is priced above its time: the tail sum may hold 20 times as many in memory.
  marginalWork: (_, count) => 1e4 * count,
  jointWork: (_, { rows, columns }) => 100 * rows * columns,
};

function symbols({ r, rLo, R, excess }: Model): { chi: number; z: number; rootD: number } {
  return { chi: (1 + r) / R, z: rLo / r / R, rootD: Math.abs(excess) / R };
}

function marginal(model: Model, count: number): Float64Array {
  const { r } = model;
  const { chi, z, rootD } = symbols(model);
  const P = scaledQ(0, chi * z, z, count);
  const pole = poleShare(model) * (1 - r);
  return remainders(model, P).map((remainder, n) => {
    const M = (2 * chi - z) * P[n] - (n > 0 ? z * P[n - 1] : 1) - (rootD / z) * remainder;
    return Math.max((pole + ((1 - r) * M) / (2 * r)) * r ** n, 0);
  });
}

/** 1 − √D (P₀ + … + Pₙ). Once that difference is small, the same number as √D (Pₙ₊₁ + …). */
function remainders(model: Model, P: Float64Array): Float64Array {
  const { chi, z, rootD } = symbols(model);
  const remainder = new Float64Array(P.length);
  let sum = 0;
  let n = 0;
  for (; n < P.length; n++) {
    sum += P[n];
    remainder[n] = 1 - rootD * sum;
    if (remainder[n] < 0.1) break;
  }
  if (n === P.length) return remainder;

  // The terms fall by at least the factor r x₋ each.
  const extra = Math.ceil(42 / Math.log1p(model.rMinusS ** 2 / model.rLo));
  const longer = scaledQ(0, chi * z, z, P.length + extra + 1);
  let tail = 0;
  for (let k = longer.length - 1; k >= n; k--) {
    if (k < P.length) remainder[k] = rootD * tail;
    tail += longer[k];
  }
  return remainder;
}

function joint(model: Model, { rows, columns }: Size): Float64Array {
  const { r, nu, excess, zetaMinus } = model;
  const { chi, z } = symbols(model);
  const zetaAtPole = excess > 0 ? nu : r;
  if (zetaMinus ** rows < 1e-300 && zetaAtPole ** (-690 / Math.log(zetaMinus)) > 1e-16) {
    refuse(`The Q-functions underflow in ${rows} rows at this load. Use the direct method.`, [
      "method",
    ]);
  }
  const pole = (1 - r) * Math.max(excess / r, 0);
  const rPowers = new Float64Array(columns).map((_, m) => r ** m);
  const cells = new Float64Array(rows * columns);

  // K(l, m) is the paper's scaled joint integral times s^(l + 1), and Q is scaled by ζ₋ˡ to match.
  const previousK = new Float64Array(columns);
  let Q = scaledQ(0, chi * z, z, columns);
  for (let l = 0; l < rows; l++) {
    const nextQ = scaledQ(l + 1, chi * z, z, columns, zetaMinus ** (l + 1));
    const poleOfRow = pole * nu ** l;
    const limit = zetaAtPole ** (l + 1);
    let K = limit;
    let sum = 0;
    for (let m = 0; m < columns; m++) {
      const cut = (1 - r) * (K / r - previousK[m]);
      cells[m * rows + l] = Math.max((poleOfRow + cut) * rPowers[m], 0);
      sum += (1 + chi) * zetaMinus * Q[m] - (chi - z) * nextQ[m];
      K = limit + z * nextQ[m] - sum;
      previousK[m] = K;
    }
    Q = nextQ;
  }
  return cells;
}
