import { range } from "d3-array";
import { solvedAt } from "../../engine/solution";
import { limits } from "../../limits";
import { type Assessment } from "../../planning/assess";
import { hasBothCosts, totalCost } from "../../planning/cost";
import { scheduledFor, staffingTrial, staffWorkload } from "../../planning/staffing";
import type { Staffing, StaffingRules } from "../../planning/staffing";
import type { CheckedScenario } from "../../scenario/checked";
import { say, SERVERS, SERVERS_HEADING, share, type Quantity } from "../../sentence";
import { defineReport } from "../define";
import { SERVERS_AXIS, type LineChart, type Mark } from "../parts/chart";
import { columnOfShown } from "../parts/chosen-columns";
import { COST_HEAD, showCost } from "../parts/cost";
import { stateInputs } from "../parts/inputs-line";
import { allLeavers, blockedFact } from "../parts/levels";
import { field, wholeUpTo } from "../parts/options";
import { cellOf } from "../parts/readings";
import { samplingOptions, staffingRules } from "../parts/shared-options";
import { noVerdict, TOO_RARE, UNBOUNDED, type Column } from "../parts/table";
import { hasPlainTargets, hasTargets, remarkOn } from "../parts/targets";
import {
  blockedTracks,
  isShownBy,
  leavingTracks,
  targetTracks,
  trackCharts,
  type Track,
} from "../parts/tracks";
import { answerOf, notesOn, warningsOn } from "./words";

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
    const trial = staffingTrial(scenario, solve);
    const staffing = staffWorkload(scenario, options, solve, trial);
    const answer = trial(staffing.servers);
    const rows = sizesAround(staffing.servers, options.count).map(trial);
    const targets = targetTracks(scenario, "achieved", " within target");
    const lost = [...leavingTracks(scenario), ...blockedTracks(scenario)];
    const { costs } = scenario;
    const costCells = rows.map((row) => showCost(costs, row));
    const isUnchanged = scenario.paper !== undefined || staffing.servers === scenario.servers;
    return {
      prose: {
        caption: say`${subjectOf(scenario)} by number of ${SERVERS}`,
        ...answerOf(staffing, scenario, trial, options),
        warnings: warningsOn(staffing, trial),
        notes: notesOn(staffing, scenario, trial),
        remark: remarkOn(scenario),
        inputs: stateInputs(scenario, {
          unused: ["servers"],
          withTargets: hasPlainTargets(scenario),
        }),
      },
      basis: { omitsBlocked: targets.some((track) => track.omitsBlocked) },
      facts: {
        ...staffing,
        abandoned: allLeavers(answer),
        ...blockedFact(answer),
        // In JSON, a quantity brings its own margin.
        ...(costs && { cost: totalCost(costs, answer), costMargin: undefined }),
      },
      table: {
        rows: rows.length,
        columns: [
          ...sizeColumns(rows, options),
          ...targets.map((track) => trackColumn(track, rows)),
          ...lost.map((track) => ({
            ...trackColumn(track, rows),
            dataOnly: isShownBy(targets, track),
          })),
          ...(costs ? [columnOfShown(COST_HEAD, costCells)] : []),
          enoughColumn(rows, staffing),
        ],
      },
      charts: () => [
        ...(hasBothCosts(costs) ? [costChart(scenario, rows, costCells, staffing)] : []),
        ...charts(
          [...targets, ...lost.filter((track) => !isShownBy(targets, track))],
          rows,
          staffing,
        ),
      ],
      next: { servers: isUnchanged ? undefined : staffing.servers },
    };
  },
});

function subjectOf(scenario: CheckedScenario): string {
  if (scenario.costs && !hasTargets(scenario)) return "Cost";
  return hasPlainTargets(scenario) ? "Share within target" : "What each target achieves";
}

function sizesAround(answer: number, count: number): number[] {
  const first = Math.max(answer - Math.floor(count / 2), 1);
  return range(first, Math.min(first + count, limits.servers.most + 1));
}

function sizeColumns(
  rows: readonly Assessment[],
  { shrinkage, maxOccupancy }: StaffingRules,
): Column[] {
  const load = ({ solution: { load } }: Assessment): Quantity => ({
    ...share(load),
    apartFrom: load > maxOccupancy ? [maxOccupancy] : undefined,
  });
  return [
    { key: "servers", label: [SERVERS_HEADING], kind: "count", at: (i) => rows[i].pool.servers },
    {
      key: "scheduled",
      label: "Scheduled",
      kind: "count",
      dataOnly: shrinkage === 0,
      at: (i) => scheduledFor(rows[i].pool.servers, shrinkage),
    },
    { key: "load", label: "Load", kind: "share", at: (i) => load(rows[i]) },
  ];
}

function trackColumn(
  { key, label, level, axis, read }: Track,
  rows: readonly Assessment[],
): Column {
  const cells = rows.map((row) => cellOf(read(row)));
  const blank = (i: number): string =>
    solvedAt(rows[i].solution, level).stable ? TOO_RARE : UNBOUNDED;
  return { key, label, kind: axis.kind, blank, at: (i) => cells[i] };
}

function enoughColumn(rows: readonly Assessment[], staffing: Staffing): Column {
  const at = (i: number): boolean | null => {
    const spare = rows[i].pool.servers - (staffing.serversNeeded ?? staffing.servers);
    const mayDo = staffing.tooCloseToCall || staffing.decidedBy === "cost";
    return spare < 0 && mayDo && rows[i].verdict === "close" ? null : spare >= 0;
  };
  return {
    key: "enough",
    label: "Enough",
    kind: "flag",
    blank: (i) => noVerdict(rows[i].run),
    at,
  };
}

function markOf({ servers, serversNeeded }: Staffing): Mark {
  return { label: serversNeeded === undefined ? "Needed" : "Cheapest", x: servers };
}

function costChart(
  { moneyUnit }: CheckedScenario,
  rows: readonly Assessment[],
  costs: readonly (Quantity | string)[],
  staffing: Staffing,
): LineChart {
  const sign = moneyUnit?.currency?.sign;
  const title = `Cost per ${moneyUnit?.isHourly ? "hour" : "unit of time"}`;
  const points = costs.map((cost, i) => ({
    x: rows[i].pool.servers,
    y: typeof cost === "string" ? null : cost.value,
  }));
  return {
    kind: "lines",
    title,
    x: SERVERS_AXIS,
    y: { title: sign ? `${title} (${sign})` : title, kind: "number" },
    series: [{ label: "Cost", style: "marked", points }],
    marks: [markOf(staffing)],
    ...(staffing.costMargin === undefined && { simulated: false }),
  };
}

function charts(
  tracks: readonly Track[],
  rows: readonly Assessment[],
  staffing: Staffing,
): LineChart[] {
  const drawn = trackCharts(
    tracks,
    {
      x: SERVERS_AXIS,
      mark: markOf(staffing),
      style: "marked",
    },
    ({ read }) => rows.map((row) => ({ x: row.pool.servers, y: cellOf(read(row))?.value ?? null })),
  );
  const isExact = ({ y }: LineChart): boolean =>
    tracks.every(
      ({ axis, read }) =>
        axis.title !== y.title || rows.every((row) => read(row).margin === undefined),
    );
  return drawn.map((chart) => (isExact(chart) ? { ...chart, simulated: false } : chart));
}
