import { amendProblems, refuse } from "../errors";
import { checkScenario } from "../scenario/check";
import { suggestion } from "../scenario/fields";
import { joint } from "./joint";
import { methods } from "./methods";
import { queue } from "./queue";
import type { Context, Report, Request, Result } from "./report";
import { simulate } from "./simulate";
import { staff } from "./staff";
import { summary } from "./summary";
import { sweep } from "./sweep";
import { wait } from "./wait";

/** Every view offers these, in this order. */
export const reports: readonly Report[] = [
  summary,
  queue,
  wait,
  joint,
  staff,
  sweep,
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
  const checked = checkScenario(scenario);
  return amendProblems(
    () => found.run(checked, options, context),
    (problem) => {
      const key = problem.path.at(0);
      const ofOption = key !== undefined && key !== "servers" && key !== "levels";
      return ofOption ? { ...problem, path: ["options", ...problem.path] } : problem;
    },
  );
}
