import { isImpatient, isLimited, type Level, type Workload } from "../../engine/pool";
import type { LevelSolution } from "../../engine/solution";
import { refuse } from "../../errors";
import type { Typed } from "../../scenario/types";
import { readBare, tidy } from "../../scenario/values/number";
import { blocked, leavers } from "../parts/levels";
import { reading } from "../parts/readings";
import { hasLimit } from "../parts/room";
import type { Kind } from "../parts/sentence";
import { bounded, hasPlainTargets, type Bounded } from "../parts/targets";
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

/** What a sweep reads off each pool, and its name. */
export function measureOf(
  workload: Workload,
  name: MeasureName,
  percentile: number,
): { title: string; tracks: Track[] } {
  const eachLevel = (
    title: string,
    kind: Kind,
    figure: Bounded,
    of: (level: LevelSolution) => number,
  ): ReturnType<typeof measureOf> => ({
    title,
    tracks: workload.levels.map((level, index) => ({
      ...trackOf(level, index),
      axis: { title, kind, min: 0 },
      goals: level.targets.flatMap((target) =>
        name === "meanQueue" && target.kind === "meanQueue" ? target.length : [],
      ),
      omitsBlocked: kind === "duration" && isLimited(level),
      read: ({ solution }) =>
        bounded(
          reading(solution, kind, ({ levels }) => of(levels[index])),
          figure,
          level.targets,
        ),
    })),
  });
  const p = percentile / 100;
  switch (name) {
    case "meanWait":
      return eachLevel(
        "Mean wait",
        "duration",
        { kind: "mean", of: "wait" },
        (level) => level.wait().mean,
      );
    case "percentile":
      return eachLevel(
        `p${percentile} wait`,
        "duration",
        { kind: "share", of: "wait", share: p },
        (level) => level.wait().quantile(p),
      );
    case "meanQueue":
      return eachLevel(
        "Mean queue",
        "number",
        { kind: "meanQueue" },
        (level) => level.queue().mean,
      );
    case "meanResponse":
      return eachLevel(
        "Mean response",
        "duration",
        { kind: "mean", of: "response" },
        (level) => level.response().mean,
      );
    case "responsePercentile":
      return eachLevel(
        `p${percentile} response`,
        "duration",
        { kind: "share", of: "response", share: p },
        (level) => level.response().quantile(p),
      );
    case "abandoned":
      return { title: LEAVING.title, tracks: leaving(workload) };
    case "blocked":
      return { title: BLOCKED.title, tracks: blocking(workload) };
    case "withinTarget": {
      const tracks = targetTracks(workload, "value");
      if (tracks.length === 0) refuse("No level has a target to be within. Add one.", ["measure"]);
      return {
        title: hasPlainTargets(workload) ? "Share within target" : "Results for the targets",
        tracks,
      };
    }
  }
}

function trackOf({ name }: Level, level: number): Omit<Track, "axis" | "read"> {
  return { key: `value_${level}`, label: name, name, level, goals: [] };
}

function blocking(workload: Workload): Track[] {
  if (!hasLimit(workload)) refuse("Nobody is blocked. Give a queueLimit, or vary it.", ["measure"]);
  return workload.levels.map((level, index) => ({
    ...trackOf(level, index),
    axis: BLOCKED,
    goals: level.targets.flatMap((target) => (target.kind === "blocked" ? target.share : [])),
    read: (solved) => blocked(solved, index),
  }));
}

function leaving({ levels }: Workload): Track[] {
  if (!levels.some(isImpatient)) refuse("Nobody leaves. Give a patience, or vary it.", ["measure"]);
  return levels.map((level, index) => ({
    ...trackOf(level, index),
    axis: LEAVING,
    goals: level.targets.flatMap((target) => (target.kind === "abandon" ? target.share : [])),
    read: (solved) => leavers(solved, index),
  }));
}
