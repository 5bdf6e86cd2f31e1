import type { OpenData } from "../data/file";
import { amendProblems, refuse } from "../errors";
import { checkScenario } from "../scenario/check";
import type { CheckedScenario } from "../scenario/checked";
import { suggestion } from "../scenario/fields";
import { withOptionalArrivals } from "../scenario/flat";
import { findKey } from "../scenario/keys";
import { compare } from "./compare";
import { fit } from "./fit";
import { joint } from "./joint";
import { methods } from "./methods";
import type { Sample } from "./parts/sample";
import { plan } from "./plan";
import { queue } from "./queue";
import { replay } from "./replay";
import type { Context, Report, Request, Result } from "./report";
import { simulate } from "./simulate";
import { staff } from "./staff";
import { summary } from "./summary";
import { sweep } from "./sweep";
import { wait } from "./wait";

/** Every view offers these, in the order of a planner's work. */
export const reports: readonly Report[] = [
  fit,
  replay,
  summary,
  queue,
  wait,
  joint,
  staff,
  sweep,
  compare,
  plan,
  simulate,
  methods,
];

export function reportNamed(name: string): Report {
  const names = reports.map(({ info }) => info.name);
  return (
    reports.find(({ info }) => info.name === name.toLowerCase()) ??
    refuse(`"${name.slice(0, 50)}" is not a report. ${suggestion(name, names)}`)
  );
}

/** Runs a report. A problem with one of its options has a path that starts with "options". */
export function runReport({ report, scenario, options }: Request, context: Context): Result {
  const found = reportNamed(report);
  const checked = checkedFor(found, scenario);
  return amendProblems(
    () => found.run(checked, options, context),
    (problem) => {
      const { subject, controls } = found.info;
      const key = problem.path.at(0)?.toString();
      if (key === undefined) return problem;
      const isScenarios =
        !subject && !(key in controls) && (key === "levels" || key === "variants" || findKey(key));
      return isScenarios ? problem : { ...problem, path: ["options", ...problem.path] };
    },
  );
}

/** How a report reads the file that its options name. */
export function sampleFor(
  { report, scenario, options }: Request,
  open: OpenData,
): Sample | undefined {
  const found = reportNamed(report);
  return found.sample(checkedFor(found, scenario), options, open);
}

const NO_SCENARIO: CheckedScenario = {
  title: undefined,
  servers: undefined,
  timeUnit: "seconds",
  levels: [],
};

function checkedFor(report: Report, scenario: Request["scenario"]): CheckedScenario {
  if (report.info.subject) return NO_SCENARIO;
  // A plan takes its arrivals from the forecast, and needs rates only to split them among levels.
  return checkScenario(report === plan ? withOptionalArrivals(scenario) : scenario);
}
