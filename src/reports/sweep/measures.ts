import { isLimited, type Workload } from "../../engine/pool";
import { refuse } from "../../errors";
import * as measures from "../../planning/measures";
import { goalOf } from "../../planning/targets";
import type { Typed } from "../../scenario/types";
import { readBare, tidy } from "../../scenario/values/number";
import { key, say } from "../../sentence";
import { measured } from "../parts/levels";
import { hasPlainTargets, matches } from "../parts/targets";
import { BLOCKED, LEAVING, targetTracks, type Track } from "../parts/tracks";

export const measureLabels = {
  meanWait: "Mean wait",
  percentile: "A percentile of the wait",
  withinTarget: "What each target achieves",
  meanQueue: "Mean queue",
  abandoned: "Share who leave",
  blocked: "Share blocked",
  meanResponse: "Mean response (wait plus service)",
  responsePercentile: "A percentile of the response",
};

export type MeasureName = keyof typeof measureLabels;

export function readPercentile(value: Typed): number {
  const percentile = readBare(tidy(value).replace(/^p| ?%$/, "")) ?? NaN;
  return percentile >= 1 && percentile < 100
    ? percentile
    : refuse("must be at least 1 and below 100, such as 99.");
}

const LOSSES = {
  abandoned: { axis: LEAVING, ifNone: say`Nobody leaves. Give a patience, or vary it.` },
  blocked: {
    axis: BLOCKED,
    ifNone: say`Nobody is blocked. Give a ${key("queueLimit")}, or vary it.`,
  },
};

/** What a sweep reads off each pool, and its name. */
export function chooseTracks(
  workload: Workload,
  name: MeasureName,
  percentile: number,
): { title: string; tracks: Track[] } {
  if (name === "withinTarget") {
    const tracks = targetTracks(workload, "value");
    if (tracks.length === 0) refuse("No level has a target to be within. Add one.", ["measure"]);
    const title = hasPlainTargets(workload) ? "Share within target" : "Results for the targets";
    return { title, tracks };
  }
  const measure = {
    meanWait: measures.meanTime("wait"),
    percentile: measures.percentileTime("wait", percentile),
    meanResponse: measures.meanTime("response"),
    responsePercentile: measures.percentileTime("response", percentile),
    meanQueue: measures.meanQueue,
    abandoned: measures.abandoned,
    blocked: measures.blocked,
  }[name];
  const { label, kind, boundedBy, canHappen = () => true } = measure;
  const loss = name === "abandoned" || name === "blocked" ? LOSSES[name] : undefined;
  if (loss && !workload.levels.some(canHappen)) refuse(loss.ifNone, ["measure"]);
  const axis = loss?.axis ?? { title: label, kind, min: 0 };
  const tracks = workload.levels.map((level, index): Track => ({
    key: `value_${index}`,
    label: level.name,
    name: level.name,
    level: index,
    axis,
    // A target on a time counts other clients than these waits do.
    goals: kind === "duration" ? [] : level.targets.filter(matches(boundedBy)).map(goalOf),
    omitsBlocked: kind === "duration" && isLimited(level),
    read: (solved) => measured(solved, index, measure),
  }));
  return { title: axis.title, tracks };
}
