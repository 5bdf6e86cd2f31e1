import { sum } from "d3-array";
import { limits } from "../../limits";
import { GAUSS } from "../offered/gauss-legendre";
import { OfferedWait } from "../offered/offered-wait";
import { NEGLIGIBLE } from "../offered/precision";
import { choosePace, march, TERMS } from "./march";
import { LONGEST_HIGH_QUEUE, type Model } from "./model";
import { computeMeans, passage, type Means } from "./transform";

/** What a step costs besides its chain, as a number of lengths. It also bounds the memory. */
const OVERHEAD = 200;

/** A level's offered wait, unless the level grows without bound or is past the limit of work. */
export function startMarch(model: Model): MarchedWait | "unstable" | "too costly" {
  const { l, t, H } = model;
  if (H > LONGEST_HIGH_QUEUE && H < Infinity) return "too costly";
  const meanPassage = H === Infinity ? Infinity : passage(model, 0).value;
  if (t === 0 && !(l * meanPassage < 1)) return "unstable";
  // The share who are served is at most 1 / (l E[B]), and at most 1 / (t E[B]).
  if (Math.max(l, t) * meanPassage > 1 / NEGLIGIBLE) {
    return l / t > limits.terms.most ? "too costly" : new MarchedWait(model, undefined);
  }

  const means = computeMeans(model, limits.patienceWork.most / (10 * (H + OVERHEAD)));
  if (!means) return "too costly";
  const offered = new MarchedWait(model, means);
  const stepWork = TERMS * (H + OVERHEAD) + 2000 * Math.sqrt(l * means.wait);
  const mostSteps = Math.floor(limits.patienceWork.most / stepWork);
  const farthest = mostSteps * choosePace(model).width;
  if (!(means.wait < farthest)) return "too costly";
  // The march ends within about this far. Only near the limit does it have to be tried.
  const end = Math.min(300 * means.wait, (70 + Math.log1p(l * meanPassage)) / t);
  return end < farthest || offered.countPanels(mostSteps) < mostSteps ? offered : "too costly";
}

/** An offered wait whose panels are the steps of the march. It marches only as far as it is read. */
export class MarchedWait extends OfferedWait {
  readonly total = 1;
  private readonly width: number;
  private readonly q: number;
  private readonly polynomials: (readonly number[])[] = [];
  private readonly steps: ReturnType<typeof march> | undefined;
  private rest: number | undefined;

  /** Without `means`, the level is never served. */
  constructor(
    readonly model: Model,
    readonly means: Means | undefined,
  ) {
    super();
    ({ q: this.q, width: this.width } = means ? choosePace(model) : { q: 0, width: 1 });
    this.steps = means && march(model, means);
    this.rest = means ? undefined : 1;
  }

  get late(): number {
    this.countPanels();
    // A trace of mass at infinity would spoil the moments of a very patient level.
    return this.rest !== undefined && this.rest > 100 * NEGLIGIBLE ? this.rest : 0;
  }

  countPanels(most = Infinity): number {
    while (this.steps && this.rest === undefined && this.polynomials.length < most) {
      const next = this.steps.next();
      if (next.done) this.rest = sum(next.value);
      else this.polynomials.push(next.value.whole);
    }
    return Math.min(this.polynomials.length, most);
  }

  panelsBefore(x: number): number {
    const panel = Math.floor(x / this.width);
    return Math.min(panel, this.countPanels(panel + 1));
  }

  edge(panel: number): number {
    return panel * this.width;
  }

  at(x: number): number {
    const panel = this.panelsBefore(x);
    return panel < this.polynomials.length ? this.shape(x, 0, panel) : 0;
  }

  /** Visits the rule's nodes in a panel, each with its share of the probability. */
  forEachNode(panel: number, visit: (x: number, mass: number, node: number) => void): void {
    this.massesIn(panel).forEach((mass, i) => visit((panel + GAUSS[i].z) * this.width, mass, i));
  }

  protected shape(start: number, offset: number, panel: number): number {
    const terms = this.polynomials[panel];
    const z = (start - this.edge(panel) + offset) / this.width;
    let value = 0;
    for (let k = terms.length - 1; k >= 0; k--) value = value * z + terms[k];
    return value * Math.exp(-this.q * this.width * z);
  }
}
