/** A quadrature node on 0 < u < 1. `v` is 1 − u, formed without cancellation. */
export interface UnitNode {
  readonly u: number;
  readonly v: number;
  readonly du: number;
}

/**
 * Nodes of the trapezoid rule in x, where u = 1 / (1 + e⁻ˣ). The rule reaches double precision for
 * an integrand no worse than u^(−1/2) at 0 that vanishes like √(1 − u) at 1, and whose narrowest
 * feature, near 0, has width 1 / `sharpness`.
 */
export function unitNodes(sharpness: number, step = 0.2): UnitNode[] {
  const nodes: UnitNode[] = [];
  for (let i = -Math.ceil((76 + Math.log1p(sharpness)) / step); i * step < 27; i++) {
    const odds = Math.exp(i * step);
    const v = 1 / (1 + odds);
    const u = odds * v;
    nodes.push({ u, v, du: step * u * v });
  }
  return nodes;
}

export function integrate(nodes: UnitNode[], integrand: (u: number, v: number) => number): number {
  return nodes.reduce((sum, { u, v, du }) => sum + integrand(u, v) * du, 0);
}
