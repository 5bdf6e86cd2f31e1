import { isLimited, levelsAt, targetsAt, type LevelIndex, type Workload } from "../../engine/pool";
import { refuse } from "../../errors";
import * as measures from "../../planning/measures";
import type { Measure } from "../../planning/measures";
import { goalOf } from "../../planning/targets";
import type { Typed } from "../../scenario/types";
import { readBare, tidy } from "../../scenario/values/number";
import { key, say, type Phrase } from "../../sentence";
import type { Axis } from "../parts/chart";
import { labelAt } from "../parts/level-names";
import { measured } from "../parts/levels";
import { hasPlainTargets, matches } from "../parts/targets";
import {
  BLOCKED,
  blockedTracks,
  LEAVING,
  leavingTracks,
  targetTracks,
  type Track,
} from "../parts/tracks";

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
  abandoned: {
    axis: LEAVING,
    words: "who leave",
    ifNone: say`Nobody leaves. Give a patience, or vary it.`,
  },
  blocked: {
    axis: BLOCKED,
    words: "blocked",
    ifNone: say`Nobody is blocked. Give a ${key("queueLimit")}, or vary it.`,
  },
};

/** What a sweep reads off each pool, of each level or of the chosen one, and its name. */
export function chooseTracks(
  workload: Workload,
  { measure: name, percentile }: { measure: MeasureName; percentile: number },
  only: LevelIndex | undefined,
): { title: string; tracks: Track[] } {
  if (name === "withinTarget") {
    const tracks = targetTracks(workload, "value").filter(isOf(only));
    if (tracks.length === 0) refuse(noTarget(only), ["measure"]);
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
  const { label, kind, canHappen = () => true } = measure;
  const loss = name === "abandoned" || name === "blocked" ? LOSSES[name] : undefined;
  if (loss && !workload.levels.some(canHappen)) refuse(loss.ifNone, ["measure"]);
  const axis = loss?.axis ?? { title: label, kind, min: 0 };
  const indices = only === undefined ? [...workload.levels.keys()] : [only];
  return {
    title: axis.title,
    tracks: indices.map((index) => trackOf(workload, index, measure, axis)),
  };
}

function noTarget(only: LevelIndex | undefined): Phrase {
  if (only === "total") {
    return say`There is no ${key("target")} on all levels together. Add one beside ${key("levels")}.`;
  }
  return say`${only === undefined ? "No level has a" : "That level has no"} target to be within. Add one.`;
}

const isOf =
  (only: LevelIndex | undefined) =>
  ({ level }: Track): boolean =>
    (only ?? level) === level;

function trackOf(workload: Workload, level: LevelIndex, measure: Measure, axis: Axis): Track {
  const name = labelAt(workload, level);
  const isTime = measure.kind === "duration";
  return {
    key: `value_${level}`,
    label: name,
    name,
    level,
    axis,
    // A target on a time counts other clients than these waits do.
    goals: isTime ? [] : targetsAt(workload, level).filter(matches(measure.boundedBy)).map(goalOf),
    omitsBlocked: isTime && levelsAt(workload, level).some(isLimited),
    read: (solved) => measured(solved, level, measure),
  };
}

/** Losing clients shortens waits, so the shares lost stand beside any measure. */
export function lossTracks(workload: Workload, only: LevelIndex | undefined): Track[] {
  const ofLevels = [...leavingTracks(workload), ...blockedTracks(workload)];
  if (only !== "total") return ofLevels.filter(isOf(only));
  return (["abandoned", "blocked"] as const).flatMap((name) => {
    const { axis, words } = LOSSES[name];
    if (!ofLevels.some((track) => track.axis === axis)) return [];
    const track = trackOf(workload, only, measures[name], axis);
    return { ...track, key: `${name}_total`, label: `${track.name} ${words}` };
  });
}
