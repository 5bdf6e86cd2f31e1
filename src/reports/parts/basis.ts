import { listFeatures, type Feature } from "../../engine/features";
import type { Workload } from "../../engine/pool";

/** What made a result. */
export interface Basis {
  /** In Kendall's notation. */
  readonly model: string;
  /** Whether it has anything that the paper's lacks. */
  readonly hasFeatures: boolean;
  /** The seed, if any of its numbers is simulated. */
  readonly seed: number | undefined;
}

export function basisOf(workload: Workload, seed: number | undefined): Basis {
  const found: readonly string[] = listFeatures(workload);
  const has = (...some: Feature[]): boolean => some.some((each) => found.includes(each));
  const isConstant =
    !has("serviceByLevel") && workload.levels.every(({ serviceCv }) => serviceCv === 0);
  const service = isConstant ? "D" : has("serviceByLevel", "serviceCv") ? "G" : "M";
  const places = has("queueLimit", "sharedLimit") ? "/K" : "";
  const patience = has("timeout") ? (has("patience") ? "+G" : "+D") : has("patience") ? "+M" : "";
  return { model: `M/${service}/c${places}${patience}`, hasFeatures: found.length > 0, seed };
}

/** What several options rest on. */
export function commonBasis(workloads: readonly Workload[]): Omit<Basis, "seed"> {
  const bases = workloads.map((each) => basisOf(each, undefined));
  return {
    model: [...new Set(bases.map(({ model }) => model))].join(" or "),
    hasFeatures: bases.some(({ hasFeatures }) => hasFeatures),
  };
}
