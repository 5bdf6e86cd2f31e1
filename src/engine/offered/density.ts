import { bisectRight, range, sum } from "d3-array";
import { OfferedWait } from "./offered-wait";

/** An offered wait from a formula for any multiple of its density. That is 0 outside the edges. */
export class Density extends OfferedWait {
  readonly total: number;
  readonly late: number;

  /** `past` is the integral of that multiple past the time-out. */
  constructor(
    protected readonly shape: (start: number, offset: number) => number,
    private readonly edges: readonly number[],
    past = 0,
  ) {
    super();
    this.total = past + sum(range(this.countPanels()), (panel) => sum(this.massesIn(panel)));
    this.late = past / this.total;
  }

  countPanels(most = Infinity): number {
    return Math.min(Math.max(this.edges.length - 1, 0), most);
  }

  panelsBefore(x: number): number {
    return Math.max(bisectRight(this.edges, x) - 1, 0);
  }

  edge(panel: number): number {
    return this.edges[panel];
  }

  at(x: number): number {
    const isInside = x >= this.edges[0] && x <= this.edges[this.countPanels()];
    return isInside ? this.shape(x, 0) / this.total : 0;
  }
}
