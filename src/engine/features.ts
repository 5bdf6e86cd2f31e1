// The ways in which a pool departs from the paper's model. A solver lists those that it accepts.

import { sharesServiceTime, UNLIMITED, type Level, type Pool, type Workload } from "./pool";

/** What any solver takes: the paper's own inputs, and what only describes a pool or judges it. */
const NEUTRAL = [
  "levels",
  "servers",
  "paper",
  "name",
  "offered",
  "serviceTime",
  "targets",
  "title",
  "timeUnit",
  "serverName",
  "costs",
  "moneyUnit",
  "variants",
  "withChange",
  "seconds",
  "follows",
  "day",
] as const;

type Property = Exclude<keyof Level | keyof Pool, (typeof NEUTRAL)[number]>;

/** Each other property of a pool or a level, with its value in the paper's model. */
export const PLAIN = {
  serviceCv: 1,
  patience: Infinity,
  ...UNLIMITED,
  isLognormal: false,
  discipline: "priority",
  weight: undefined,
  deadline: undefined,
  reserved: 0,
  maxServers: Infinity,
  interrupts: false,
} as const satisfies Record<Property, unknown>;

export type Feature = Property | "serviceByLevel";

/** A property that is not listed here is a feature too, and so one that no solver accepts. */
export function listFeatures(workload: Workload): Feature[] {
  const plain: Record<string, unknown> = PLAIN;
  const neutral: readonly string[] = NEUTRAL;
  const found = new Set<string>(sharesServiceTime(workload) ? [] : ["serviceByLevel"]);
  for (const holder of [workload, ...workload.levels]) {
    for (const [key, value] of Object.entries(holder)) {
      if (value !== undefined && value !== plain[key] && !neutral.includes(key)) found.add(key);
    }
  }
  return [...found] as Feature[];
}

/** Whether this is the paper's M/M/c, in which everybody is served. */
export function isPaperModel(workload: Workload): boolean {
  return listFeatures(workload).length === 0;
}
