import { listFeatures, type Feature } from "../../engine/features";
import type { Discipline, Workload } from "../../engine/pool";

/** What made a result. */
export interface Basis {
  /** In Kendall's notation. */
  readonly model: string;
  /** How it differs from the paper's, in a few words each. */
  readonly features: readonly string[];
  /** The seed, if any of its numbers is simulated. */
  readonly seed: number | undefined;
}

/** Every feature that a solver may accept, in the order in which a result names them. */
const FEATURES: Record<Feature, string | undefined> = {
  queueLimit: "a limited queue",
  sharedLimit: "a limited queue",
  patience: "clients who leave",
  timeout: "a time-out",
  serviceByLevel: "service times by level",
  serviceCv: "service that is not exponential",
  isLognormal: "lognormal service",
  discipline: undefined,
  weight: undefined,
  deadline: undefined,
  reserved: "reserved servers",
  maxServers: "a cap on a level's servers",
  interrupts: "interruptions",
};

const DISCIPLINES: Record<Discipline, string | undefined> = {
  priority: undefined,
  fifo: "no priorities",
  preemptive: "pre-emptive priority",
  accumulating: "accumulating priority",
  deadline: "the earliest deadline first",
  weighted: "weighted turns",
};

export function basisOf(workload: Workload, seed: number | undefined): Basis {
  const found: readonly string[] = listFeatures(workload);
  const has = (...some: Feature[]): boolean => some.some((each) => found.includes(each));
  const isConstant =
    !has("serviceByLevel") && workload.levels.every(({ serviceCv }) => serviceCv === 0);
  const service = isConstant ? "D" : has("serviceByLevel", "serviceCv") ? "G" : "M";
  const places = has("queueLimit", "sharedLimit") ? "/K" : "";
  const patience = has("timeout") ? (has("patience") ? "+G" : "+D") : has("patience") ? "+M" : "";
  const words = Object.entries({
    ...FEATURES,
    discipline: DISCIPLINES[workload.discipline ?? "priority"],
  }).flatMap(([each, word]) => (found.includes(each) ? (word ?? []) : []));
  return { model: `M/${service}/c${places}${patience}`, features: [...new Set(words)], seed };
}

/** What several options rest on. Their names say how they differ. */
export function commonBasis(workloads: readonly Workload[]): Omit<Basis, "seed"> {
  const bases = workloads.map((each) => basisOf(each, undefined));
  const shared = bases[0].features.filter((each) =>
    bases.every(({ features }) => features.includes(each)),
  );
  const isUniform = bases.every(({ features }) => features.length === shared.length);
  return {
    model: [...new Set(bases.map(({ model }) => model))].join(" or "),
    features: isUniform ? shared : [...shared, "each option's own rules"],
  };
}
