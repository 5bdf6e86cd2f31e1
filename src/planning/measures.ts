// The numbers that can be read off a level. Tables, sweeps and targets all take theirs from here.

import { isImpatient, isLimited, type Level, type Target, type Timing } from "../engine/pool";
import type { LevelSolution, ViewOptions } from "../engine/solution";
import type { Kind } from "../sentence";

export interface Measure {
  readonly name: string;
  readonly label: string;
  readonly kind: Kind;
  /** Of a level that settles. */
  readonly read: (level: LevelSolution, view?: ViewOptions) => number;
  /** Its value for a level that grows without bound. */
  readonly unbounded: number;
  /** The targets that set a bound on it. */
  readonly boundedBy?: TargetPattern;
  /** Whether it can be other than 0 for a level, if it cannot for all. */
  readonly canHappen?: (level: Level) => boolean;
}

/** Matches each target that has these fields. */
export type TargetPattern =
  | { readonly kind: "abandon" | "blocked" | "meanQueue" }
  | { readonly kind: "mean"; readonly of: Timing }
  | { readonly kind: "share"; readonly of: Timing; readonly share: number };

const TIMINGS: Record<Timing, string> = { wait: "Wait", response: "Response" };
const aTime = { kind: "duration", unbounded: Infinity } as const;
const aShare = { kind: "share", unbounded: 0 } as const;

export const meanTime = (of: Timing): Measure => ({
  ...aTime,
  name: `mean${TIMINGS[of]}`,
  label: `Mean ${of}`,
  read: (level, view) => level[of](view).mean,
  boundedBy: { kind: "mean", of },
});

export const percentileTime = (of: Timing, percent: number): Measure => ({
  ...aTime,
  name: `p${percent}${TIMINGS[of]}`,
  label: `p${percent} ${of}`,
  read: (level, view) => level[of](view).quantile(percent / 100),
  boundedBy: { kind: "share", of, share: percent / 100 },
});

export const meanWaitServed: Measure = {
  ...aTime,
  name: "meanWaitServed",
  label: "Mean wait if served",
  read: (level) => level.meanWaitServed,
};

export const meanQueue: Measure = {
  name: "meanQueue",
  label: "Mean queue",
  kind: "number",
  unbounded: Infinity,
  read: (level, view) => level.queue(view).mean,
  boundedBy: { kind: "meanQueue" },
};

export const percentileQueue = (percent: number): Measure => ({
  name: `p${percent}Queue`,
  label: `p${percent} queue`,
  kind: "count",
  unbounded: Infinity,
  read: (level, view) => level.queue(view).quantile(percent / 100),
});

export const queueOver = (length: number): Measure => ({
  name: `queueOver${length}`,
  label: `More than ${length} waiting`,
  kind: "share",
  unbounded: 1,
  read: (level, view) => level.queue(view).tail(length) || 0,
});

export const waited: Measure = {
  name: "waited",
  label: "Wait at all",
  kind: "share",
  unbounded: 1,
  read: (level) => level.waitProbability,
};

export const abandoned: Measure = {
  ...aShare,
  name: "abandoned",
  label: "Leave",
  read: (level) => level.abandoned,
  boundedBy: { kind: "abandon" },
  canHappen: isImpatient,
};

export const blocked: Measure = {
  ...aShare,
  name: "blocked",
  label: "Blocked",
  read: (level) => level.blocked,
  boundedBy: { kind: "blocked" },
  canHappen: isLimited,
};

/** The share of all a level's arrivals whose service starts, or ends, within a time. */
export const within = (of: Timing, time: number): Measure => ({
  ...aShare,
  name: "achieved",
  label: "Achieved",
  read(level) {
    if (of === "wait") return level.servedWithin(time);
    const served = 1 - level.abandoned - level.blocked;
    return served > 0 ? served * level.response().cdf(time) : 0;
  },
});

const queueWithin = (length: number): Measure => ({
  ...aShare,
  name: "achieved",
  label: "Achieved",
  read: (level) => level.queue().cdf(length),
});

/** The measure that a target sets its goal for. */
export function targetMeasure(target: Target): Measure {
  switch (target.kind) {
    case "abandon":
      return abandoned;
    case "blocked":
      return blocked;
    case "queue":
      return queueWithin(target.length);
    case "meanQueue":
      return meanQueue;
    case "mean":
      return target.of === "wait" ? meanWaitServed : meanTime("response");
    case "share":
      return within(target.of, target.time);
  }
}

const PLAIN = [
  waited,
  meanTime("wait"),
  meanWaitServed,
  meanTime("response"),
  meanQueue,
  abandoned,
  blocked,
];

/** Those whose names hold a number, with an example of it. */
const WITH_NUMBER: [RegExp, number, (value: number) => Measure][] = [
  [/^p([\d.]+)(?:wait)?$/, 90, (percent) => percentileTime("wait", percent)],
  [/^p([\d.]+)response$/, 90, (percent) => percentileTime("response", percent)],
  [/^p([\d.]+)queue$/, 99, percentileQueue],
  [/^queueover(\d{1,9})$/, 20, queueOver],
];

export const MEASURE_NAMES = [...PLAIN, ...WITH_NUMBER.map(([, usual, make]) => make(usual))].map(
  ({ name }) => name,
);

/** By its name in lower case, with no spaces. */
export function findMeasure(folded: string): Measure | undefined {
  for (const [pattern, , make] of WITH_NUMBER) {
    const value = Number(pattern.exec(folded)?.[1]);
    if (make === queueOver ? value >= 0 : value > 0 && value < 100) return make(value);
  }
  return PLAIN.find(({ name }) => name.toLowerCase() === folded);
}

export function readMeasure(measure: Measure, level: LevelSolution, view?: ViewOptions): number {
  return level.stable || measure.canHappen ? measure.read(level, view) : measure.unbounded;
}
