// V is the offered wait of a client who finds every server busy and is let in: what it would wait
// if it never left. Time is in units of 1 / (servers × service rate).

import { GAUSS } from "./gauss-legendre";

export type Weight = (x: number) => number;

/**
 * The distribution of V. Its density is integrated in panels, by one Gauss-Legendre rule each.
 * A panel is worked out only when it is read.
 */
export abstract class OfferedWait {
  /** The chance that V is past the time-out, or longer than anybody stays. No integral counts it. */
  abstract readonly late: number;
  /** What `shape` must be divided by to give the density. */
  abstract readonly total: number;
  private readonly masses: (readonly number[] | undefined)[] = [];

  /** The number of panels, or `most` if that is fewer. */
  abstract countPanels(most?: number): number;

  /** How many panels end at or before `x`. */
  abstract panelsBefore(x: number): number;

  /** Where a panel starts, and the one before it ends. */
  abstract edge(panel: number): number;

  /** The density at `x`. */
  abstract at(x: number): number;

  /** A multiple of the density at `start + offset`. Far from 0, that sum would lose the offset's digits. */
  protected abstract shape(start: number, offset: number, panel: number): number;

  /** What each node of the rule adds to the integral of `shape` over a panel. */
  protected massesIn(panel: number): readonly number[] {
    return (this.masses[panel] ??= this.massesBetween(
      panel,
      this.edge(panel),
      this.edge(panel + 1),
    ));
  }

  /** E[weight(V)] over a panel, or over its part between `from` and `to`. */
  overPanel(panel: number, weight: Weight, from = 0, to = Infinity): number {
    if (panel >= this.countPanels(panel + 1)) return 0;
    const [first, last] = [this.edge(panel), this.edge(panel + 1)];
    const [start, end] = [Math.max(from, first), Math.min(to, last)];
    if (!(start < end)) return 0;
    const isWhole = start === first && end === last;
    const masses = isWhole ? this.massesIn(panel) : this.massesBetween(panel, start, end);
    let inside = 0;
    for (let i = 0; i < masses.length; i++) {
      inside += weight(start + GAUSS[i].z * (end - start)) * masses[i];
    }
    return inside / this.total;
  }

  /** E[weight(V)]. */
  expect(weight: Weight): number {
    return this.above(weight)(0);
  }

  /** The function E[weight(V); V ≤ x]. */
  below(weight: Weight): Weight {
    const sums = [0];
    return (x) => {
      const panel = this.panelsBefore(x);
      for (let k = sums.length - 1; k < panel; k++) sums.push(sums[k] + this.overPanel(k, weight));
      return sums[panel] + this.overPanel(panel, weight, 0, x);
    };
  }

  /** The function E[weight(V); V > x], summed from the far end to keep the digits of a tail. */
  above(weight: Weight): Weight {
    const count = this.countPanels();
    const sums = new Float64Array(count + 2);
    for (let k = count - 1; k > 0; k--) sums[k] = sums[k + 1] + this.overPanel(k, weight);
    return (x) => {
      const panel = this.panelsBefore(x);
      return sums[panel + 1] + this.overPanel(panel, weight, x);
    };
  }

  private massesBetween(panel: number, from: number, to: number): number[] {
    const width = to - from;
    return GAUSS.map(({ z, weight }) => weight * width * this.shape(from, z * width, panel));
  }
}
