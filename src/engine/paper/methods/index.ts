import { refuse } from "../../../errors";
import { grouped, limits } from "../../../limits";
import { checkBelowOne, checkChoice, checkNumber, checkObject } from "../../arguments";
import type { Size } from "../../size";
import { isDegenerate, type Model } from "../model";
import { direct } from "./direct";
import { fft } from "./fft";
import { geometric } from "./geometric";
import { legendre } from "./legendre";
import { MOST_WORK, quadratureRules, type Tuning } from "./method";
import { quadrature } from "./quadrature";
import { recurrence } from "./recurrence";

const methods = { direct, quadrature, legendre, recurrence, fft };

export type MethodName = keyof typeof methods;
export const methodNames = Object.keys(methods) as MethodName[];

export const defaultTuning: Tuning = { rule: "midpoint", tolerance: 1e-10 };
export const LEAST_TOLERANCE = 1e-16;

export interface MethodOptions {
  /** By default `direct`, which is the fastest and the most accurate. */
  readonly method?: MethodName;
  /** For `quadrature`: `midpoint` (the default) or `trapezoid`. */
  readonly rule?: Tuning["rule"];
  /** For `quadrature`: the relative change between two grids at which it stops. By default 1e-10. */
  readonly tolerance?: number;
}

/** A method bound to a model. It refuses work past the limit before it starts. */
export interface ChosenMethod {
  marginal(count: number): Float64Array;
  joint(size: Size): Float64Array;
  /** Refuses a marginal that would be past the limit if it were one of `tables` like it. */
  checkCount(count: number, tables: number): void;
  /** `wanted`, cut down until it costs at most `work`. */
  affordableCount(wanted: number, work?: number): number;
  /** The same for a joint distribution. A side that `fixed` gives is kept. */
  affordableSize(wanted: Size, fixed?: Partial<Size>, work?: number): Size;
}

export function chooseMethod(model: Model, options: MethodOptions): ChosenMethod {
  checkObject("options", options);
  const { method: name = "direct" } = options;
  const { rule = defaultTuning.rule, tolerance = defaultTuning.tolerance } = options;
  checkChoice("method", name, methodNames);
  checkChoice("rule", rule, quadratureRules);
  checkNumber("tolerance", tolerance, LEAST_TOLERANCE);
  checkBelowOne("tolerance", tolerance);
  const method = isDegenerate(model) ? geometric : methods[name];

  function checkWork(work: number, task: string): void {
    if (work <= MOST_WORK) return;
    const advice =
      name === "direct" ? "Ask for fewer." : "Use the direct method, or ask for fewer.";
    refuse(`At this load, ${task} are past the ${name} method's work limit. ${advice}`, ["method"]);
  }

  function checkCount(count: number, tables: number): void {
    checkWork(tables * method.marginalWork(model, count), `${grouped(tables * count)} terms`);
  }

  return {
    checkCount,
    marginal(count) {
      checkCount(count, 1);
      return method.marginal(model, count, { rule, tolerance });
    },
    joint(size) {
      checkWork(method.jointWork(model, size), `${grouped(size.rows * size.columns)} cells`);
      return method.joint(model, size, { rule, tolerance });
    },
    affordableCount(wanted, work = MOST_WORK) {
      let count = wanted;
      while (count > 1 && method.marginalWork(model, count) > work) count = shrink(count);
      return count;
    },
    affordableSize(wanted, fixed = {}, work = MOST_WORK) {
      let rows = fixed.rows ?? wanted.rows;
      let columns = fixed.columns ?? Math.min(wanted.columns, limits.terms.most);
      while (
        rows * columns > limits.jointCells.most ||
        method.jointWork(model, { rows, columns }) > work
      ) {
        const freeRows = fixed.rows === undefined ? rows : 1;
        const freeColumns = fixed.columns === undefined ? columns : 1;
        if (freeRows === 1 && freeColumns === 1) break;
        if (freeRows > freeColumns) rows = shrink(rows);
        else columns = shrink(columns);
      }
      return { rows, columns };
    },
  };
}

function shrink(count: number): number {
  return Math.floor(count * 0.95);
}
