// The panel groups its tabs by what the user came to do.

import type { ReportInfo } from "../reports/report";
import { optionFor } from "./requests";

export const TASKS = {
  calculator: { label: "Calculator", help: "Waits, queues and staffing, from rates that you type" },
  log: { label: "Log", help: "Measure or replay a log of calls, jobs or patients" },
  plan: {
    label: "Day plan",
    help: "Servers for each part of a day or a week, from a forecast or a history",
  },
};

export type Task = keyof typeof TASKS;

/** These check the model and its mathematics, so they sit behind one more control. */
const CHECKS = ["simulate", "methods"];

/** The reports that share the tab of the first, each with the label of its button there. */
export const VIEWS: Readonly<Record<string, string>> = {
  sweep: "Vary one input",
  compare: "Compare",
};

/** The report whose tab shows this one. */
export function tabFor(report: string): string {
  return report in VIEWS ? Object.keys(VIEWS)[0] : report;
}

export function taskOf(info: ReportInfo): Task {
  if (info.subject) return "log";
  return optionFor(info, "file") === undefined ? "calculator" : "plan";
}

/** A task's tabs: those that are always in sight, and the rest. */
export function tabsOf(
  task: Task,
  reports: readonly ReportInfo[],
): { main: ReportInfo[]; more: ReportInfo[] } {
  const own = reports.filter((info) => taskOf(info) === task && tabFor(info.name) === info.name);
  return {
    main: own.filter(({ name }) => !CHECKS.includes(name)),
    more: own.filter(({ name }) => CHECKS.includes(name)),
  };
}
