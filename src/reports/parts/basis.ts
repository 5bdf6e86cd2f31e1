import { isPaperModel } from "../../engine/features";
import {
  hasOneExponentialService,
  isLimited,
  sharesServiceTime,
  type Workload,
} from "../../engine/pool";

/** What made a result. */
export interface Basis {
  /** In Kendall's notation. */
  readonly model: string;
  /** How it differs from the paper's, in a few words each. */
  readonly features: readonly string[];
  /** The seed, if any of its numbers is simulated. */
  readonly seed: number | undefined;
}

export function basisOf(workload: Workload, seed: number | undefined): Basis {
  if (isPaperModel(workload)) return { model: "M/M/c", features: [], seed };
  const { levels } = workload;
  const leave = levels.some(({ patience }) => patience < Infinity);
  const timesOut = levels.some(({ timeout }) => timeout < Infinity);
  const limited = levels.some(isLimited);
  const isConstant =
    sharesServiceTime(workload) && levels.every(({ serviceCv }) => serviceCv === 0);
  const service = hasOneExponentialService(workload) ? "M" : isConstant ? "D" : "G";
  const features = [
    limited && "a limited queue",
    leave && "clients who leave",
    timesOut && "a time-out",
    !sharesServiceTime(workload) && "service times by level",
    levels.some(({ serviceCv }) => serviceCv !== 1) && "service that is not exponential",
  ].filter((feature) => feature !== false);
  const patience = leave && timesOut ? "+G" : leave ? "+M" : timesOut ? "+D" : "";
  return { model: `M/${service}/c${limited ? "/K" : ""}${patience}`, features, seed };
}
