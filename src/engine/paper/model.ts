/**
 * One level ("low") against all the levels above it ("high"), while every server is busy.
 * These are the paper's symbols. Time is in units of 1 / (servers × service rate).
 */
export interface Model {
  /** Load of the high and low levels together, below 1. */
  readonly r: number;
  readonly rHi: number;
  readonly rLo: number;
  /** ν, the high fraction. */
  readonly nu: number;
  /** √rHi. */
  readonly s: number;
  /** r − ν. The generating function has a pole where this is positive. */
  readonly excess: number;
  readonly oneMinusS: number;
  readonly rMinusS: number;
  /** The distances from the cut's near end to 0 and to 1/r, in lengths of the cut. */
  readonly a: number;
  readonly b: number;
  /** log x₋, the rate at which the cut part of the queue decays. */
  readonly logXMinus: number;
  /** R = ζ₊(0) − ζ₋(0). */
  readonly R: number;
  /** ζ₋(0). */
  readonly zetaMinus: number;
}

/** Forms each constant without subtracting two rounded numbers that are nearly equal. */
export function modelOf(rHi: number, rLo: number, r: number): Model {
  const nu = r > 0 ? rHi / r : 0;
  const s = Math.sqrt(rHi);
  const excess = r > 0.5 ? rLo / r - (1 - r) : r - nu;
  const oneMinusS = (1 - r + rLo) / (1 + s);
  const rMinusS = r > 0 ? excess * (r / (r + s)) : 0;
  const R = Math.sqrt((1 - r) ** 2 + 4 * rLo);
  return {
    r,
    rHi,
    rLo,
    nu,
    s,
    excess,
    oneMinusS,
    rMinusS,
    a: (rLo + oneMinusS ** 2) / (4 * s),
    b: ((rMinusS / r) * (rMinusS / s)) / 4,
    logXMinus: Math.log1p(oneMinusS ** 2 / rLo),
    R,
    zetaMinus: (2 * rHi) / (1 + r + R),
  };
}

export function paperModel(load: number, highFraction: number): Model {
  return modelOf(load * highFraction, load * (1 - highFraction), load);
}

/**
 * Whether one of the two levels is too rare to leave a trace in doubles. The queues are then
 * geometric, and the general formulas would divide by zero.
 */
export function isDegenerate({ rHi, rLo }: Model): boolean {
  return rHi < 1e-300 || rLo < 1e-300;
}

/** The share of the low level's probability that comes from the pole. */
export function poleShare({ rHi, rLo, excess }: Model): number {
  if (rHi === 0) return 1;
  return excess > 0 ? excess / rLo : 0;
}

/** Which singularity rules the far tail of the low level's queue. */
export type Regime = "pole" | "critical" | "cut";

export function regimeOf({ r, rHi, excess }: Model): Regime {
  if (rHi === 0) return "pole";
  if (Math.abs(excess) <= 4 * Number.EPSILON * r) return "critical";
  return excess > 0 ? "pole" : "cut";
}
