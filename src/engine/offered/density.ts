// V is the offered wait of a client who finds every server busy and is let in: what it would wait
// if it never left. Time is in units of 1 / (servers × service rate).

import { bisectRight, pairs, sum } from "d3-array";
import { GAUSS } from "../patience/gauss-legendre";
import type { Weight } from "../patience/offered-wait";

/** From one point to another, over which one Gauss-Legendre rule integrates the density. */
export type Panel = readonly [from: number, to: number];

/** A density at `start + offset`. Far from 0, that sum would round away the offset's digits. */
type Shape = (start: number, offset: number) => number;

/** The distribution of V, from any multiple of its density. That is 0 outside the edges. */
export class Density {
  readonly panels: readonly Panel[];
  /** The integral of the multiple that was given, with `past`. */
  readonly total: number;
  /** The chance that V is past the time-out. No integral here counts it. */
  readonly late: number;
  private readonly masses: readonly number[][];

  constructor(
    private readonly shape: Shape,
    private readonly edges: readonly number[],
    past = 0,
  ) {
    this.panels = pairs(edges);
    this.masses = this.panels.map(([from, to]) =>
      GAUSS.map(({ z, weight }) => weight * (to - from) * shape(from, z * (to - from))),
    );
    this.total = past + sum(this.masses, (masses) => sum(masses));
    this.late = past / this.total;
  }

  at(x: number): number {
    const isInside = x >= this.edges[0] && x <= this.edges[this.panels.length];
    return isInside ? this.shape(x, 0) / this.total : 0;
  }

  /** How many panels end at or before `x`. */
  panelsBefore(x: number): number {
    return Math.max(bisectRight(this.edges, x) - 1, 0);
  }

  /** E[weight(V)] over the part of a panel between `from` and `to`. */
  overPart(panel: number, from: number, to: number, weight: Weight): number {
    if (panel >= this.panels.length) return 0;
    const [first, last] = this.panels[panel];
    const start = Math.max(from, first);
    const width = Math.min(to, last) - start;
    if (!(width > 0)) return 0;
    const isWhole = from <= first && to >= last;
    const inside = sum(GAUSS, (node, i) => {
      const offset = node.z * width;
      const mass = isWhole
        ? this.masses[panel][i]
        : node.weight * width * this.shape(start, offset);
      return weight(start + offset) * mass;
    });
    return inside / this.total;
  }

  expect(weight: Weight): number {
    return sum(this.byPanel(weight));
  }

  /** The function E[weight(V); V ≤ x]. */
  below(weight: Weight): Weight {
    const sums = [0];
    this.byPanel(weight).forEach((part, k) => sums.push(sums[k] + part));
    return (x) => {
      const panel = this.panelsBefore(x);
      return sums[panel] + this.overPart(panel, 0, x, weight);
    };
  }

  /** The function E[weight(V); V > x], summed from the far end. */
  above(weight: Weight): Weight {
    const parts = this.byPanel(weight);
    const sums = new Float64Array(parts.length + 2);
    for (let k = parts.length - 1; k >= 0; k--) sums[k] = sums[k + 1] + parts[k];
    return (x) => {
      const panel = this.panelsBefore(x);
      return sums[panel + 1] + this.overPart(panel, x, Infinity, weight);
    };
  }

  private byPanel(weight: Weight): number[] {
    return this.panels.map((_, panel) => this.overPart(panel, 0, Infinity, weight));
  }
}
