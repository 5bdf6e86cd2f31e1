import { defaultTuning, LEAST_TOLERANCE, type MethodName } from "../../engine/paper/methods";
import type { LevelIndex, Workload } from "../../engine/pool";
import { DEFAULT_SAMPLING } from "../../engine/solve";
import { refuse } from "../../errors";
import type { CheckedScenario } from "../../scenario/checked";
import { suggestion } from "../../scenario/fields";
import { readClients, readSeed } from "../../scenario/sampling";
import { readOccupancy, readShrinkage } from "../../scenario/staffing-rules";
import type { Typed } from "../../scenario/types";
import type { Measure } from "../../scenario/values/duration";
import { readNumber } from "../../scenario/values/number";
import { key, quoted, say } from "../../sentence";
import { choice, field, levelField, optionalField, toggle } from "./options";

export const conditional = toggle({
  label: "Only those who wait",
  help: "count only arrivals who have to wait (wait-conditional)",
  hint: "leave out everybody who is served at once, and count only those who find every server busy or held back for others. The paper calls this wait-conditional",
});

export function viewName(isConditional: boolean): string {
  return isConditional ? "wait-conditional" : "all arrivals";
}

export const scale = choice(
  { linear: "Linear", log: "Logarithmic" },
  { label: "Scale", help: "the scale of the vertical axis", chartOnly: true },
);

export const oneOrAllLevels = levelField(
  {
    label: "Level",
    help: "one level alone, by its name or its index from 0, or total for all of them together",
    hint: "show every level, one alone, or all of them together",
    offersTotal: true,
  },
  "each level",
);

export const oneOrAllVariants = optionalField(String, {
  label: "Variant",
  help: "use this variant of the scenario, or all to show one level, by default the last, in each",
  place: "block",
});

/** For the reports that simulate where there is no exact solution. */
export const samplingOptions = {
  clients: field(readClients, String(DEFAULT_SAMPLING.clients), {
    label: "Clients to simulate",
    help: "how many clients a simulation measures, where there is no exact solution",
    place: "advanced",
  }),
  seed: field(readSeed, String(DEFAULT_SAMPLING.seed), {
    label: "Seed",
    help: "the same seed gives the same simulation",
    place: "advanced",
  }),
};

export const methodLabels: Record<MethodName, string> = {
  direct: "Direct",
  quadrature: "Quadrature",
  legendre: "Legendre",
  recurrence: "Recurrence",
  fft: "FFT",
};

const forQuadrature = {
  place: "advanced",
  when: { key: "method", values: ["quadrature"] },
} as const;

export const methodOptions = {
  method: choice(methodLabels, { label: "Method", help: "how to compute it", place: "advanced" }),
  rule: choice(
    { midpoint: "Midpoint", trapezoid: "Trapezoid" },
    { label: "Rule", help: "the quadrature's rule", ...forQuadrature },
  ),
  tolerance: field(between(LEAST_TOLERANCE, 0.1), String(defaultTuning.tolerance), {
    label: "Tolerance",
    help: "the relative change at which the quadrature stops",
    ...forQuadrature,
  }),
};

export function between(least: number, most: number): (value: Typed) => number {
  return (value) => {
    const number = readNumber(value);
    return number >= least && number <= most ? number : refuse(`must be from ${least} to ${most}.`);
  };
}

const isCalled = (level: Typed, name: string): boolean =>
  name.toLowerCase() === String(level).trim().toLowerCase();

/** The index of the level that an option names. Digits are an index unless they are a name. */
export function levelIndex({ levels }: Workload, level: Typed, others: string[] = []): number {
  const names = levels.map(({ name }) => name);
  const named = names.findIndex((name) => isCalled(level, name));
  if (named >= 0) return named;
  if (/^\d+$/.test(String(level)) && Number(level) < names.length) return Number(level);
  return refuse(
    say`${key("level")} ${quoted(String(level))} is not a level's name, or an index from 0 to ${String(names.length - 1)}. ${suggestion(String(level), [...names, ...others])}`,
    ["level"],
  );
}

/** The same, or all levels together. A level that is itself named total wins. */
export function levelOrTotal(workload: Workload, level: Typed): LevelIndex {
  const isTotal =
    isCalled(level, "total") && !workload.levels.some(({ name }) => isCalled(level, name));
  return isTotal ? "total" : levelIndex(workload, level, ["total"]);
}

/** An option's time or rate, which must have a unit exactly when the scenario has units. */
export function inUnitOf(scenario: CheckedScenario, name: string, measure: Measure): number {
  if (measure.bare !== (scenario.timeUnit === "seconds") || measure.value === 0) {
    return measure.value;
  }
  const fault = measure.bare
    ? "has no unit, but the scenario has"
    : "has a unit, but the scenario has no";
  return refuse(say`${key(name)} ${fault} units.`, [name]);
}

export const staffingRules = {
  shrinkage: field(readShrinkage, "0%", {
    label: "Shrinkage",
    help: "the share of paid time that is lost to breaks, training and absence, such as 30%. More staff are scheduled to cover it",
  }),
  maxOccupancy: field(readOccupancy, "100%", {
    label: "Occupancy cap",
    help: "the largest share of their time that servers may be busy, such as 85%. Servers are added to keep within it",
  }),
};
