// The simplest scenario that the measurements allow, since a simpler one is solved exactly.

import { cross, sum } from "d3-array";
import { criticalChiSquared, criticalZ, rateDifference, type Count } from "../engine/significance";
import { refuse } from "../errors";
import type { ClientInput, RatesScenario } from "../scenario/types";
import { option, say } from "../sentence";
import type { Measured } from "./measure";

export interface Fitted {
  readonly scenario: RatesScenario;
  readonly service: "shared" | "by level";
  readonly isExponential: boolean;
  readonly patience: "none" | "unknown" | "shared" | "shared but for the last" | "by level";
}

/** A difference counts if it passes its test, and is this large a ratio. */
const ENOUGH_TO_MATTER = 1.25;
/** A service with a CV this close to 1 is taken as exponential. */
const NEAR_EXPONENTIAL = 0.2;

export function fitScenario(levels: readonly Measured[], all: Measured): Fitted {
  if (!(all.serviceTime > 0)) {
    refuse(say`No client in the window has a service time above 0. Check ${option("service")}.`, [
      "service",
    ]);
  }
  const isByLevel = anyPair(levels, (a, b) => servicesDiffer(a, b, all));
  const patience = fitPatience(levels, all);
  const serviceOf = (level: Measured): ClientInput => {
    const source = level.serviceTime > 0 ? level : all;
    return { serviceTime: time(source.serviceTime), ...variation(source) };
  };
  const scenario = {
    ...(isByLevel ? {} : serviceOf(all)),
    ...patience.shared,
    levels: levels.map((level, i) => ({
      name: level.name,
      arrivals: rate(level.arrivalRate, all.arrivalRate),
      ...(isByLevel ? serviceOf(level) : {}),
      ...patience.own.at(i),
    })),
  };
  return {
    scenario,
    service: isByLevel ? "by level" : "shared",
    isExponential: [scenario, ...scenario.levels].every((each) => each.serviceCv === undefined),
    patience: patience.kind,
  };
}

function anyPair(
  levels: readonly Measured[],
  differ: (a: Measured, b: Measured) => boolean,
): boolean {
  return cross(levels, levels).some(([a, b]) => a !== b && differ(a, b));
}

/** Whether `a` is served for longer than `b`, by a z-test on the logarithms of their means. */
function servicesDiffer(a: Measured, b: Measured, all: Measured): boolean {
  // A few services can look steadier than they are.
  const variance = ({ services, serviceCv }: Measured): number =>
    (services < 30 ? Math.max(serviceCv || 0, all.serviceCv) : serviceCv) ** 2 / services;
  const gap = Math.log(a.serviceTime / b.serviceTime);
  return (
    gap > Math.log(ENOUGH_TO_MATTER) && gap > criticalZ() * Math.sqrt(variance(a) + variance(b))
  );
}

function variation({ serviceCv, services }: Measured): ClientInput {
  // A z-test. The logarithm of an exponential sample's CV has the standard error 1 / √n.
  const differs =
    Math.abs(serviceCv - 1) > NEAR_EXPONENTIAL &&
    Math.abs(Math.log(Math.max(serviceCv, 0.1))) > criticalZ() / Math.sqrt(services);
  return differs ? { serviceCv: Math.min(Number(serviceCv.toFixed(2)), 10) } : {};
}

function fitPatience(
  levels: readonly Measured[],
  all: Measured,
): { kind: Fitted["patience"]; shared?: ClientInput; own: ClientInput[] } {
  if (all.left === 0) return { kind: "none", own: [] };
  if (!(all.patience > 0)) return { kind: "unknown", own: [] };
  if (!anyPair(levels, patiencesDiffer)) {
    return { kind: "shared", shared: { patience: time(all.patience) }, own: [] };
  }
  const of = (some: readonly Measured[]): ClientInput => {
    const patience = sum(some, ({ totalWait }) => totalWait) / sum(some, ({ left }) => left);
    return { patience: patience > 0 && patience < Infinity ? time(patience) : "never" };
  };
  const upper = levels.slice(0, -1);
  if (upper.length === 1 || anyPair(upper, patiencesDiffer)) {
    return { kind: "by level", own: levels.map((level) => of([level])) };
  }
  const own = levels.map((level) => of(upper.includes(level) ? upper : [level]));
  return { kind: "shared but for the last", own };
}

/** Whether `a` leaves faster than `b`, by a likelihood-ratio test of two Poisson counts. */
function patiencesDiffer(a: Measured, b: Measured): boolean {
  const leaving = ({ left, totalWait }: Measured): Count => ({ count: left, exposure: totalWait });
  return (
    a.left / a.totalWait > ENOUGH_TO_MATTER * (b.left / b.totalWait) &&
    rateDifference(leaving(a), leaving(b)) > criticalChiSquared(1)
  );
}

const brief = (value: number): number => Number(value.toPrecision(4));

function time(seconds: number): string {
  if (seconds < 1) return `${brief(1000 * seconds)} ms`;
  return seconds < 1000 ? `${brief(seconds)} s` : `${brief(seconds / 60)} min`;
}

function rate(perSecond: number, total: number): string {
  return total >= 2 ? `${brief(perSecond)}/s` : `${brief(3600 * perSecond)}/h`;
}
