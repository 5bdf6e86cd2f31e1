// A track follows one number of one level from pool to pool. It is a column, and a curve.

import { group } from "d3-array";
import {
  indicesOf,
  isImpatient,
  isLimited,
  levelsAt,
  targetsAt,
  type LevelIndex,
  type Target,
  type Workload,
} from "../../engine/pool";
import { goalOf, attainmentOf } from "../../planning/targets";
import { say, type Quantity, type Sentence } from "../../sentence";
import { colourAt, type Axis, type LineChart, type Mark, type Series } from "./chart";
import { labelAt, spokenName } from "./level-names";
import { blocked, leavers, type Solved } from "./levels";
import { hasPlainTargets, inWords, kindOf, quantityOf } from "./targets";

export interface Track {
  readonly key: string;
  readonly label: string | Sentence;
  /** Its curve's name. */
  readonly name: string;
  readonly level: LevelIndex;
  /** Tracks with the same title share a chart. */
  readonly axis: Axis;
  readonly goals: readonly number[];
  /** Whether it leaves out the arrivals who are blocked. */
  readonly omitsBlocked?: boolean;
  readonly read: (solved: Solved) => Quantity;
}

export const LEAVING: Axis = { title: "Share who leave", kind: "share", min: 0 };
export const BLOCKED: Axis = { title: "Share blocked", kind: "share", min: 0 };

/** A level's first target has the key `prefix_0`, and its second `prefix_0_1`. */
export function trackKey(prefix: string, level: LevelIndex, nth: number): string {
  return `${prefix}_${level}${nth > 0 ? `_${nth}` : ""}`;
}

/** What each target achieves. */
export function targetTracks(workload: Workload, prefix: string, plainSuffix = ""): Track[] {
  const isPlain = hasPlainTargets(workload);
  return indicesOf(workload).flatMap((level) => {
    const name = labelAt(workload, level);
    return targetsAt(workload, level).map((target, nth): Track => ({
      key: trackKey(prefix, level, nth),
      label: isPlain ? name + plainSuffix : say`${name}: ${inWords(target)}`,
      name: isPlain ? name : curveName(name, target),
      level,
      axis: axisOf(target),
      goals: [goalOf(target)],
      omitsBlocked: target.kind === "mean" && levelsAt(workload, level).some(isLimited),
      read: ({ pool, solution }) =>
        quantityOf(attainmentOf(pool, solution, level, target), solution),
    }));
  });
}

function curveName(level: string, target: Target): string {
  if (target.kind === "queue") return `${level} queue of at most ${target.length}`;
  if (!("of" in target)) return level;
  const percentile =
    target.kind === "share" ? `p${Number((100 * target.share).toPrecision(9))} ` : "";
  return `${level} ${percentile}${target.of}`;
}

export function axisOf(target: Target): Axis {
  const kind = kindOf(target);
  switch (target.kind) {
    case "abandon":
      return LEAVING;
    case "blocked":
      return BLOCKED;
    case "share":
      return { title: "Share within target", kind, min: 0, max: 1 };
    case "mean":
      return { title: "Mean time of those served", kind, min: 0 };
    case "queue":
      return { title: "Share of the time within the queue's target", kind, min: 0, max: 1 };
    case "meanQueue":
      return { title: "Mean queue", kind, min: 0 };
  }
}

/** Losing clients shortens waits, so the share who leave stands beside what is achieved. */
export function leavingTracks({ levels }: Workload): Track[] {
  return levels.flatMap((each, level) =>
    isImpatient(each)
      ? {
          key: `abandoned_${level}`,
          label: `${spokenName(each.name)} who leave`,
          name: each.name,
          level,
          axis: LEAVING,
          goals: [],
          read: (solved) => leavers(solved, level),
        }
      : [],
  );
}

/** Turning clients away shortens waits too. */
export function blockedTracks({ levels }: Workload): Track[] {
  return levels.flatMap((each, level) =>
    isLimited(each)
      ? {
          key: `blocked_${level}`,
          label: `${spokenName(each.name)} blocked`,
          name: each.name,
          level,
          axis: BLOCKED,
          goals: each.targets.filter(({ kind }) => kind === "blocked").map(goalOf),
          read: (solved) => blocked(solved, level),
        }
      : [],
  );
}

/** Whether one of `others` already shows what `track` does. */
export function isShownBy(others: readonly Track[], track: Track): boolean {
  return others.some(({ level, axis }) => level === track.level && axis.title === track.axis.title);
}

/** A chart for each kind of number among the tracks, with their goals as rules. */
export function trackCharts(
  tracks: readonly Track[],
  frame: { readonly x: Axis; readonly mark?: Mark; readonly style: Series["style"] },
  pointsOf: (track: Track) => Series["points"],
): LineChart[] {
  return Array.from(group(tracks, ({ axis }) => axis.title).values(), (together) => ({
    kind: "lines",
    title: `${together[0].axis.title}, ${together.some((each) => each.omitsBlocked) ? "those let in" : "all arrivals"}`,
    x: frame.x,
    y: together[0].axis,
    series: together.map((track, i) => ({
      label: track.name,
      colour: colourAt(track.level),
      style: together[i - 1]?.level === track.level ? "dashed" : frame.style,
      points: pointsOf(track),
    })),
    marks: [
      ...(frame.mark ? [frame.mark] : []),
      ...together.flatMap(({ name, level, goals }) =>
        goals.map((y) => ({
          label: `${name} target`,
          sharedLabel: "Targets",
          y,
          colour: colourAt(level),
        })),
      ),
    ],
  }));
}
