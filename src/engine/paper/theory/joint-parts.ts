import { allBusy } from "../../erlang";
import { jointDistribution } from "../joint";
import type { Model } from "../model";
import type { Parts } from "../pole-and-cut";
import { integrate, unitNodes } from "../unit-interval";

export function jointParts(model: Model, l: number, m: number): Parts<number> {
  const { r, nu, s, excess, logXMinus } = model;
  const pole = Math.max(excess / r, 0) * (1 - r) * r ** m * nu ** l;
  // The cut integral oscillates, so its error is a fixed share of this envelope. The error of the
  // whole less the pole is a share of the pole. The smaller one wins.
  const envelope = s ** l * Math.exp(-m * logXMinus);
  if (envelope < pole) return { pole, cut: envelope * scaledCutIntegral(model, l, m) };
  const whole = jointDistribution(model, allBusy, { rows: l + 1, columns: m + 1 }).at(l, m);
  return { pole, cut: whole - pole };
}

/** Λ(l + 1, m) − Λ(l, m + 1), over the envelope. */
function scaledCutIntegral({ r, s, a, b, logXMinus }: Model, l: number, m: number): number {
  const integral = integrate(unitNodes((m + 1) / a, 2 / (10 + l)), (u, v) => {
    const phi = 2 * Math.atan2(Math.sqrt(u), Math.sqrt(v));
    const inverseX = Math.exp(-logXMinus) / (1 + u / a);
    const waves = s * Math.sin((l + 1) * phi) - inverseX * Math.sin(l * phi);
    return (waves * Math.exp(-m * Math.log1p(u / a))) / (u + b);
  });
  return ((1 - r) / (Math.PI * r)) * integral;
}
