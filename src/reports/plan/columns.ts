import { sum } from "d3-array";
import { startText } from "../../data/forecast/read";
import type { Target } from "../../engine/pool";
import type { IntervalResult, Roster } from "../../planning/period/roster";
import {
  hasTargetOn,
  indicesOf,
  levelsAt,
  targetsAt,
  totalOffered,
  type LevelIndex,
} from "../../engine/pool";
import { scheduledFor } from "../../planning/staffing";
import { say, SERVERS_HEADING, type Quantity } from "../../sentence";
import { spokenName } from "../parts/level-names";
import { cellOf } from "../parts/readings";
import { UNBOUNDED, type Column } from "../parts/table";
import { kindOf, quantityOf } from "../parts/targets";
import { blockedTracks, leavingTracks, targetTracks, type Track } from "../parts/tracks";
import { byItself, type Planned } from "./planned";

/** A track for each target of the scenario, with that target. */
export function tracksOf({ forecast }: Planned, prefix = "achieved"): [Track, Target][] {
  const levels = forecast.intervals[0].levels.map((each) => ({
    ...each,
    name: spokenName(each.name),
  }));
  const workload = { ...forecast.intervals[0], levels };
  const targets = indicesOf(workload).flatMap((index) => targetsAt(workload, index));
  return targetTracks(workload, prefix, " within target").map((track, i) => [track, targets[i]]);
}

/** What a target achieved in an interval, or null if nobody arrived. */
export function achievedIn(
  result: IntervalResult,
  level: LevelIndex,
  target: Target,
): Quantity | null {
  const found = result.attained.find((each) => each.level === level && each.target === target);
  return found ? cellOf(quantityOf(found, result)) : null;
}

export function planColumns(planned: Planned): Column[] {
  const { forecast, plan, roster, shrinkage } = planned;
  const { slots, intervals } = forecast;
  const count = (key: string, label: Column["label"], at: (i: number) => number): Column => ({
    key,
    label,
    kind: "count",
    at,
  });
  const dutyKind = roster?.servers.every(Number.isInteger)
    ? ("count" as const)
    : ("number" as const);
  const arrivals = slots.map((slot) => Number(sum(slot.arrivals).toPrecision(12)));
  return [
    { key: "start", label: "Start", kind: "text", at: (i) => startText(forecast, slots[i]) },
    { key: "arrivals", label: "Arrivals", kind: "number", at: (i) => arrivals[i] },
    count("servers", [SERVERS_HEADING], (i) => plan.servers[i]),
    {
      ...count("scheduled", "Scheduled", (i) => scheduledFor(plan.servers[i], shrinkage)),
      dataOnly: shrinkage === 0,
    },
    ...tracksOf(planned).map(([{ key, label, level }, target]): Column => ({
      key,
      label,
      kind: kindOf(target),
      at: (i) => achievedIn(plan.results[i], level, target),
    })),
    ...lossColumns(planned, "abandoned", leavingTracks(intervals[0])),
    ...lossColumns(planned, "blocked", blockedTracks(intervals[0])),
    {
      key: "steadyServers",
      label: "Servers by itself",
      kind: "count",
      at: (i) => byItself(planned)?.servers[i] ?? null,
      dataOnly: true,
    },
    ...(roster
      ? [
          { ...count("onDuty", "On duty", (i) => roster.servers[i]), kind: dutyKind },
          { ...count("gap", "Gap", (i) => roster.servers[i] - plan.servers[i]), kind: dutyKind },
          ...rosterColumns(planned, roster),
        ]
      : []),
  ];
}

/** Losing clients shortens waits, so the share lost is shown, unless a target's column has it. */
function lossColumns(
  { forecast, plan }: Planned,
  loss: "abandoned" | "blocked",
  tracks: readonly Track[],
): Column[] {
  const kindOfTarget = loss === "blocked" ? loss : "abandon";
  return tracks.map(({ key, label, level }) => ({
    key,
    label,
    kind: "share",
    dataOnly: hasTargetOn(targetsAt(forecast.intervals[0], level), kindOfTarget),
    at(i) {
      const figure = level === "total" ? undefined : plan.results[i][loss].at(level);
      return figure ? { kind: "share", value: figure.value, margin: figure.margin } : null;
    },
  }));
}

function rosterColumns(planned: Planned, roster: Roster): Column[] {
  return tracksOf(planned, "onDutyAchieved").map(([{ key, label, level }, target]) => ({
    key,
    label: say`${label}, as on duty`,
    kind: kindOf(target),
    blank: (i) =>
      totalOffered(levelsAt(planned.forecast.intervals[i], level)) > 0 ? UNBOUNDED : "",
    at: (i) => achievedIn(roster.results[i], level, target),
  }));
}
