import { UNDERFLOW, type Mixture } from "./mixture";
import { poleShare, type Model } from "./model";
import { unitNodes } from "./unit-interval";

export interface Parts<T> {
  readonly pole: T;
  readonly cut: T;
}

/** The low level's conditional wait: one exponential for the pole, and one a node for the cut. */
export function waitParts(model: Model): Parts<Mixture> {
  const { r, rHi, rLo } = model;
  if (rHi === 0) return { pole: [{ weight: 1, rate: 1 - r }], cut: [] };
  const weight = poleShare(model);
  return { pole: weight > 0 ? [{ weight, rate: (rLo / r) * (1 - r) }] : [], cut: cutOfWait(model) };
}

function cutOfWait({ r, s, b, oneMinusS }: Model): Mixture {
  const slowest = oneMinusS ** 2;
  const scale = ((2 * (1 - r)) / Math.PI) * (s / r);
  const mixture: { weight: number; rate: number }[] = [];
  // The integrand narrows as time grows. These nodes resolve it until its value underflows.
  for (const { u, v, du } of unitNodes((UNDERFLOW * 4 * s) / slowest)) {
    const rate = slowest + 4 * s * u;
    const weight = ((scale / (u + b)) * Math.sqrt(u * v) * du) / rate;
    const last = mixture.at(-1);
    if (last?.rate === rate) last.weight += weight;
    else mixture.push({ weight, rate });
  }
  return mixture;
}

/**
 * The queue is the number of low arrivals during one wait (Little's law for distributions). That
 * makes each exponential a geometric, which is the whole part of another exponential.
 */
function queueDuring(wait: Mixture, arrivals: number): Mixture {
  return wait.map(({ weight, rate }) => ({
    weight,
    rate: Math.min(Math.log1p(rate / arrivals), UNDERFLOW),
  }));
}

export function queueParts(model: Model): Parts<Mixture> {
  const { pole, cut } = waitParts(model);
  return { pole: queueDuring(pole, model.rLo), cut: queueDuring(cut, model.rLo) };
}

export function waitMixture(model: Model): Mixture {
  const { pole, cut } = waitParts(model);
  return [...pole, ...cut];
}

export function queueMixture(model: Model, arrivals = model.rLo): Mixture {
  return queueDuring(waitMixture(model), arrivals);
}
