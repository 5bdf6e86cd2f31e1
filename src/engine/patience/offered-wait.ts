import { sum } from "d3-array";
import { GAUSS } from "./gauss-legendre";
import { march, paceOf } from "./march";
import { NEGLIGIBLE, type Model } from "./model";
import type { Means } from "./transform";

export type Weight = (x: number) => number;

/** The distribution of V. It is worked out only as far as it is read. */
export class OfferedWait {
  readonly width: number;
  private readonly q: number;
  private readonly polynomials: (readonly number[])[] = [];
  private readonly nodeMasses: (readonly number[] | undefined)[] = [];
  private readonly steps: ReturnType<typeof march> | undefined;
  private rest: number | undefined;

  /** Without `means`, the level is never served. */
  constructor(
    readonly model: Model,
    readonly means: Means | undefined,
  ) {
    ({ q: this.q, width: this.width } = means ? paceOf(model) : { q: 0, width: 1 });
    this.steps = means && march(model, means);
    this.rest = means ? undefined : 1;
  }

  /** Marches on to `count` steps, or to the end if that comes first, and returns how many. */
  stepsUpTo(count = Infinity): number {
    while (this.steps && this.rest === undefined && this.polynomials.length < count) {
      const next = this.steps.next();
      if (next.done) this.rest = sum(next.value);
      else this.polynomials.push(next.value.whole);
    }
    return Math.min(this.polynomials.length, count);
  }

  /** The chance that V is longer than anybody stays. */
  get endless(): number {
    this.stepsUpTo();
    // A trace of mass at infinity would spoil the moments of a very patient level.
    return this.rest !== undefined && this.rest > 100 * NEGLIGIBLE ? this.rest : 0;
  }

  /** The step that holds `x`, or the number of steps if it is past them all. */
  stepAt(x: number): number {
    const step = Math.floor(x / this.width);
    return Math.min(step, this.stepsUpTo(step + 1));
  }

  density(x: number, step = this.stepAt(x)): number {
    const terms = this.polynomials.at(step);
    if (!terms) return 0;
    const z = x / this.width - step;
    let value = 0;
    for (let k = terms.length - 1; k >= 0; k--) value = value * z + terms[k];
    return value * Math.exp(-this.q * this.width * z);
  }

  /** ∫ weight × f over the part of a step between `from` and `to`. */
  overPart(step: number, from: number, to: number, weight: Weight): number {
    if (step >= this.polynomials.length) return 0;
    const inside = sum(GAUSS, (node) => {
      const x = from + node.z * (to - from);
      return node.weight * weight(x) * this.density(x, step);
    });
    return inside * (to - from);
  }

  /** Visits the quadrature's nodes in a step, each with its share of the probability. */
  forEachNode(step: number, visit: (x: number, mass: number) => void): void {
    const at = (i: number): number => (step + GAUSS[i].z) * this.width;
    const masses = (this.nodeMasses[step] ??= GAUSS.map(
      ({ weight }, i) => weight * this.width * this.density(at(i), step),
    ));
    masses.forEach((mass, i) => visit(at(i), mass));
  }

  overStep(step: number, weight: Weight): number {
    let total = 0;
    this.forEachNode(step, (x, mass) => (total += mass * weight(x)));
    return total;
  }

  /** E[weight(V)], where `weight` is given its limit for an endless wait. */
  expect(weight: Weight): number {
    let total = this.endless > 0 ? this.endless * weight(Infinity) : 0;
    for (let step = this.stepsUpTo() - 1; step >= 0; step--) total += this.overStep(step, weight);
    return total;
  }

  /** The function E[weight(V); V ≤ x]. */
  below(weight: Weight): Weight {
    const sums = [0];
    return (x) => {
      const step = this.stepAt(x);
      for (let k = sums.length - 1; k < step; k++) sums.push(sums[k] + this.overStep(k, weight));
      return sums[step] + this.overPart(step, step * this.width, x, weight);
    };
  }

  /** The function E[weight(V); V > x], summed from the far end. It leaves out endless waits. */
  above(weight: Weight): Weight {
    const count = this.stepsUpTo();
    const sums = new Float64Array(count + 2);
    for (let k = count - 1; k >= 0; k--) sums[k] = sums[k + 1] + this.overStep(k, weight);
    return (x) => {
      const step = this.stepAt(x);
      return sums[step + 1] + this.overPart(step, x, (step + 1) * this.width, weight);
    };
  }
}
