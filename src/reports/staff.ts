import { range } from "d3-array";
import { isImpatient, type Workload } from "../engine/pool";
import { limits } from "../limits";
import { worstMiss, type Assessment } from "../planning/assess";
import {
  areAlike,
  fewestByLosing,
  scheduledFor,
  staffWorkload,
  trialOf,
} from "../planning/staffing";
import type { Staffing, Trial } from "../planning/staffing";
import { readOccupancy, readShrinkage } from "../scenario/staffing-rules";
import type { LineChart } from "./parts/chart";
import { allLeavers, lossWarnings, shortRunWarnings } from "./parts/levels";
import { field, wholeUpTo } from "./parts/options";
import { cellOf } from "./parts/readings";
import { say, servers, share, type Sentence } from "./parts/sentence";
import { samplingOptions } from "./parts/shared-options";
import { TOO_CLOSE, TOO_RARE, UNBOUNDED, type Column } from "./parts/table";
import { hasPlainTargets, hasTargets, inWords, remarkOn } from "./parts/targets";
import { isShownBy, leavingTracks, targetTracks, trackCharts, type Track } from "./parts/tracks";
import { defineReport } from "./report";

export const staffingRules = {
  shrinkage: field(readShrinkage, "0%", {
    label: "Shrinkage",
    help: "the share of scheduled staff who are not serving",
  }),
  maxOccupancy: field(readOccupancy, "100%", {
    label: "Occupancy cap",
    help: "the most load to allow",
  }),
};

export const staff = defineReport({
  name: "staff",
  label: "Staffing",
  description: "the fewest servers that meet every target",
  runs: 8,
  options: {
    ...staffingRules,
    count: field(wholeUpTo({ most: 101, of: "rows of a staffing table" }), "7", {
      label: "Rows",
      help: "how many numbers of servers, around the answer",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, options, { solve }) {
    const trial = trialOf(scenario, solve);
    const staffing = staffWorkload(scenario, options, solve, trial);
    const answer = trial(staffing.servers);
    const rows = sizesAround(staffing.servers, options.count).map(trial);
    const targets = targetTracks(scenario, "achieved", " within target");
    const leaving = leavingTracks(scenario);
    const isUnchanged = scenario.paper !== undefined || staffing.servers === scenario.servers;
    return {
      caption: `${hasPlainTargets(scenario) ? "Share within target" : "What each target achieves"} by number of servers`,
      headline: say`${needOf(staffing, options.shrinkage)} ${reasonFor(staffing, trial, options.maxOccupancy)}${lossAt(answer)}`,
      warnings: [...closeCall(staffing), ...lossWarnings(answer), ...doubtsAbout(answer)],
      notes: [...byLosing(staffing, scenario, trial), ...comparison(staffing, scenario)],
      remark: remarkOn(scenario),
      conditional: false,
      facts: { ...staffing, abandoned: allLeavers(answer) },
      table: {
        rows: rows.length,
        columns: [
          ...sizeColumns(rows, options.shrinkage),
          ...targets.map((track) => trackColumn(track, rows)),
          ...leaving.map((track) => ({
            ...trackColumn(track, rows),
            dataOnly: isShownBy(targets, track),
          })),
          enoughColumn(rows, staffing),
        ],
      },
      charts: () =>
        charts(
          [...targets, ...leaving.filter((track) => !isShownBy(targets, track))],
          rows,
          staffing,
        ),
      suggestedServers: isUnchanged ? undefined : staffing.servers,
    };
  },
});

function sizesAround(answer: number, count: number): number[] {
  const first = Math.max(answer - Math.floor(count / 2), 1);
  return range(first, Math.min(first + count, limits.servers.most + 1));
}

function needOf(staffing: Staffing, shrinkage: number): Sentence {
  const scheduled = say`, so schedule ${staffing.scheduled} at ${share(shrinkage)} shrinkage`;
  const opening = staffing.exact ? "You" : "By simulation, you";
  return say`${opening} need ${servers(staffing.servers)}${shrinkage > 0 ? scheduled : ""}.`;
}

function reasonFor(staffing: Staffing, trial: Trial, maxOccupancy: number): Sentence {
  if (staffing.decidedBy === "occupancy") {
    return say`The cap of ${share(maxOccupancy)} on occupancy decides that.`;
  }
  const fewer = staffing.decidedBy === "target" ? trial(staffing.servers - 1) : undefined;
  const miss = fewer && worstMiss(fewer);
  if (!miss) return say`Fewer could not keep up with the work.`;
  const which = hasPlainTargets(fewer.pool) ? "" : say`, ${inWords(miss.target)},`;
  return say`The target of ${fewer.pool.levels[miss.level].name}${which} decides that.`;
}

function lossAt(answer: Assessment): Sentence {
  return answer.pool.levels.some(isImpatient) ? say` ${allLeavers(answer)} of clients leave.` : [];
}

function closeCall({ tooCloseToCall, servers: enough }: Staffing): Sentence[] {
  if (!tooCloseToCall) return [];
  return [say`Whether ${enough - 1} would do is too close to call. More clients may settle it.`];
}

/** That few clients wait is no reason to doubt that there are enough servers. */
function doubtsAbout(answer: Assessment): Sentence[] {
  return answer.solution.tooShort?.clientsNeeded === undefined ? [] : shortRunWarnings(answer);
}

function byLosing(staffing: Staffing, workload: Workload, trial: Trial): Sentence[] {
  if (staffing.decidedBy !== "stability" || !hasTargets(workload)) return [];
  const fewer = fewestByLosing(workload, trial, staffing.servers);
  if (fewer === undefined) return [];
  return [
    say`${servers(fewer)} would meet the targets too, but only because ${allLeavers(trial(fewer))} of clients would leave. To allow that, give each level that leaves a target such as abandon < 3%.`,
  ];
}

function comparison({ withoutPriorities }: Staffing, workload: Workload): Sentence[] {
  if (!hasTargets(workload)) {
    return [say`No level has a target. Add one, such as 80% within 20 s, to staff for it.`];
  }
  const { levels } = workload;
  const leave = levels.some(isImpatient);
  const isErlangC = !leave && levels[0].serviceCv === 1;
  if (!areAlike(workload) || (levels.length === 1 && !isErlangC)) return [];
  const needed =
    withoutPriorities === null
      ? say`more than ${servers(limits.servers.most)}`
      : servers(withoutPriorities);
  const formula = levels[0].serviceCv === 1 ? `, as in Erlang ${leave ? "A" : "C"}` : "";
  return [
    say`With no priorities (first come, first served${formula}), the same targets need ${needed}.`,
  ];
}

function sizeColumns(rows: readonly Assessment[], shrinkage: number): Column[] {
  return [
    { key: "servers", label: "Servers", kind: "count", at: (i) => rows[i].pool.servers },
    {
      key: "scheduled",
      label: "Scheduled",
      kind: "count",
      dataOnly: shrinkage === 0,
      at: (i) => scheduledFor(rows[i].pool.servers, shrinkage),
    },
    { key: "load", label: "Load", kind: "share", at: (i) => rows[i].solution.load },
  ];
}

function trackColumn(
  { key, label, level, axis, read }: Track,
  rows: readonly Assessment[],
): Column {
  const cells = rows.map((row) => cellOf(read(row)));
  const blank = (i: number): string =>
    rows[i].solution.levels[level].stable ? TOO_RARE : UNBOUNDED;
  return { key, label, kind: axis.kind, blank, at: (i) => cells[i] };
}

function enoughColumn(rows: readonly Assessment[], staffing: Staffing): Column {
  const at = (i: number): boolean | null => {
    const spare = rows[i].pool.servers - staffing.servers;
    return spare < 0 && staffing.tooCloseToCall && rows[i].verdict === "close" ? null : spare >= 0;
  };
  return { key: "enough", label: "Enough", kind: "flag", blank: TOO_CLOSE, at };
}

function charts(
  tracks: readonly Track[],
  rows: readonly Assessment[],
  staffing: Staffing,
): LineChart[] {
  return trackCharts(
    tracks,
    {
      x: { title: "Servers", kind: "count" },
      mark: { label: "Needed", x: staffing.servers },
      style: "marked",
    },
    ({ read }) => rows.map((row) => ({ x: row.pool.servers, y: cellOf(read(row))?.value ?? null })),
  );
}
