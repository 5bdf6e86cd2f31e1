import { sum } from "d3-array";
import { keyOf } from "../../data/column";
import { textFile, type DataFile, type OpenData } from "../../data/file";
import { openForecast } from "../../data/forecast/entries";
import { layoutOf } from "../../data/forecast/layout";
import { readForecast, startText, type Forecast } from "../../data/forecast/read";
import { ROLES } from "../../data/forecast/types";
import { arrivalsIn } from "../../engine/period";
import { refuse } from "../../errors";
import { estimateVariation } from "../../fitting/variation";
import { planPeriod } from "../../planning/period/plan";
import { judgeSteadily, steadyRoster, workKey } from "../../planning/period/steady";
import { scaledSolver } from "../../planning/solver";
import { scheduledFor } from "../../planning/staffing";
import type { CheckedScenario } from "../../scenario/checked";
import { key, option, say, SERVERS_HEADING, type Sentence } from "../../sentence";
import { defineReport } from "../define";
import { underOption } from "../parts/file-options";
import { fileName, stateInputs, type InputName } from "../parts/inputs-line";
import { sampleOf } from "../parts/sample";
import { estimated, hasPlainTargets, hasTargets, remarkOn } from "../parts/targets";
import type { Reading, Tools } from "../report";
import { planCharts } from "./charts";
import { planColumns } from "./columns";
import { answerOf } from "./headline";
import { heldOutFacts, tryOnHeldOut } from "./held-out";
import { caveatsOn, notesOn, warningsOn } from "./notes";
import { options, type PlanOptions } from "./options";
import { byItself, missesIn, onDutyIn, overtimeOf, serverHours, type Planned } from "./planned";

const COSTS_UNUSED = say`Costs play no part in a plan, which only meets the targets.`;

export const plan = defineReport({
  name: "plan",
  label: "Plan",
  description: "the servers for each interval of a day or a week, from a forecast",
  runs: 1000,
  options,
  sample({ levels }, values, open) {
    const file = forecastFile(values, open);
    const table = openForecast(file, values);
    const { roles, byLevel, grid } = layoutOf(
      table,
      levels.map(({ name }) => name),
      values,
    );
    const columns = Object.fromEntries(ROLES.map((role) => [role, roles[role]?.name ?? ""]));
    const several = grid ? "the grid" : byLevel && "each level's column";
    const namesLevels = roles.level?.values.some((value) =>
      levels.some(({ name }) => keyOf(name) === keyOf(value)),
    );
    return {
      ...sampleOf(
        file,
        table,
        { ...columns, arrivals: several ?? columns.arrivals },
        Object.values(roles),
      ),
      hasTotals: !byLevel && !namesLevels,
    };
  },
  run(scenario, values, tools) {
    const source = values.cells === undefined ? "forecast" : "cells";
    const file = underOption(source, () => forecastFile(values, tools.open));
    const planned = underOption(source, () => {
      const forecast = forecastOf(file, scenario, values, tools);
      tools.checkSize(forecast.slots.length, 1);
      const rosters = rostersFor(scenario, forecast, values, tools);
      return { ...rosters, heldOut: tryOnHeldOut(forecast, rosters.plan.servers, values.seed) };
    });
    const { forecast, repeats } = planned;
    const { headline, details = [] } = answerOf(planned);
    return {
      prose: {
        caption: say`${SERVERS_HEADING} by interval`,
        headline,
        details: [...details, ...caveatsOn(planned, values)],
        warnings: warningsOn(planned, scenario, values),
        notes: [...notesOn(planned, values), ...(scenario.costs ? [COSTS_UNUSED] : [])],
        remark: remarkOn(scenario),
        inputs: statePlanned(source === "cells" ? "pasted cells" : file.name, forecast, scenario),
      },
      basis: {
        seed: repeats === undefined && !planned.heldOut ? undefined : values.seed,
        isDraft: tools.draft && !values.steady && hasTargets(scenario) ? true : undefined,
      },
      facts: factsOf(planned),
      table: { rows: forecast.slots.length, columns: planColumns(planned) },
      charts: () => planCharts(planned),
      freshness: { source: sourceOf(planned), reading: describeReading(forecast) },
    };
  },
});

function statePlanned(file: string, forecast: Forecast, scenario: CheckedScenario): Sentence {
  const hasTimes = forecast.layout.roles.handleTime !== undefined;
  const unused: InputName[] = ["servers", "volume"];
  if (forecast.hasOwnLevels) unused.push("mix");
  if (hasTimes) unused.push("serviceTime");
  const rest = stateInputs(scenario, { unused, withTargets: hasPlainTargets(scenario) });
  const read = say`Arrivals${hasTimes ? " and service times" : ""} from ${fileName(file)}`;
  return rest.length > 0 ? say`${read}; ${rest}` : read;
}

/** The levels are the scenario's, so their names are among the inputs. */
function describeReading({ layout, skipped, excluded }: Forecast): Reading {
  const columns = ROLES.flatMap((role) => layout.roles[role] ?? []);
  return {
    columns: columns.map(({ name }) => [name]),
    levels: [],
    otherNames: layout.unused.map(({ name }) => name),
    leftOut: [...skipped, ...excluded],
  };
}

/** The numbers that the plan took from its file. */
function sourceOf({ forecast, variation }: Planned): string {
  const { slots, history, heldOut } = forecast;
  const rows = slots.map((slot) => [
    startText(forecast, slot),
    slot.arrivals,
    slot.work,
    slot.onDuty,
  ]);
  const uneven = slots.flatMap(({ parts }) =>
    parts.map(({ onDuty }) => onDuty).filter((count, _, all) => count !== all[0] && count >= 0),
  );
  const dates = [
    ...(variation?.source === "stated" || !variation ? [] : (history?.all ?? [])),
    ...(heldOut ?? []),
  ];
  return JSON.stringify([
    ...rows,
    ...uneven,
    ...dates.map(({ arrivals, work }) => [arrivals, work]),
  ]);
}

function forecastFile({ forecast, cells }: PlanOptions, open: OpenData): DataFile {
  if (forecast !== undefined && cells !== undefined) {
    refuse("Give either forecast or cells.", ["cells"]);
  }
  if (cells !== undefined) return textFile("The pasted text", cells);
  return open(
    forecast ??
      refuse(
        "Choose a forecast: a file with the arrivals in each interval, or cells pasted from one.",
        ["forecast"],
      ),
  );
}

function forecastOf(
  file: DataFile,
  scenario: CheckedScenario,
  values: PlanOptions,
  tools: Tools,
): Forecast {
  if (scenario.timeUnit !== "seconds") {
    refuse("A plan needs real rates and units, such as a service time of 3 min.");
  }
  if (values.steady && values.forecastError) {
    refuse(
      say`${key("forecastError")} has no effect with ${option("steady")}, which plans for the forecast as it stands.`,
      ["forecastError"],
    );
  }
  return readForecast(file, scenario, values, () => tools.progress(0));
}

/** With more kinds of interval than this, the steady plan that is only a start uses short runs. */
const FEW_KINDS = 8;

function rostersFor(
  scenario: CheckedScenario,
  forecast: Forecast,
  values: PlanOptions,
  tools: Tools,
): Planned {
  const { intervals } = forecast;
  const { shrinkage, maxOccupancy } = values;
  const isSteady = values.steady || tools.draft === true || !hasTargets(scenario);
  const effort = isSteady || new Set(intervals.map(workKey)).size <= FEW_KINDS ? 1 : 1 / 8;
  const solve = scaledSolver(tools.solve, effort);
  const steady = steadyRoster(
    intervals,
    maxOccupancy,
    solve,
    (done) => tools.progress(isSteady ? done : done / 5),
    !values.steady && hasTargets(scenario),
  );
  const onDuty = onDutyIn(forecast, shrinkage);
  const variation = estimateVariation(forecast, values.forecastError);
  const given = { forecast, shrinkage, variation };
  if (isSteady) {
    return { ...given, plan: steady, roster: onDuty && judgeSteadily(intervals, onDuty, solve) };
  }
  const progress = (done: number): void => tools.progress((1 + 4 * done) / 5);
  const request = {
    intervals,
    variation: variation?.shapes,
    steady: steady.servers,
    onDuty,
    progress,
  };
  const found = planPeriod({ ...values, ...request });
  return { ...given, ...found, steady: steady.isEased ? undefined : found.steady };
}

function factsOf(planned: Planned): object {
  const { forecast, plan, steady, roster, shrinkage, repeats, daysMet, ifAlike, heldOut } = planned;
  const alone = byItself(planned);
  const scheduled = plan.servers.map((servers) => scheduledFor(servers, shrinkage));
  return {
    serverHours: serverHours(forecast, plan.servers),
    scheduledHours: serverHours(forecast, scheduled),
    overtimeHours: overtimeOf(plan) ?? null,
    daysMet: daysMet ? estimated("share", daysMet) : null,
    forecastError: ifAlike ? planned.variation?.spread : 0,
    variationHours: ifAlike
      ? serverHours(forecast, plan.servers) - serverHours(forecast, ifAlike)
      : 0,
    heldOut: heldOut ? heldOutFacts(heldOut, forecast.intervals[0]) : null,
    peak: Math.max(...plan.servers),
    arrivals: sum(forecast.intervals, arrivalsIn),
    steady: repeats === undefined,
    steadyServerHours: alone ? serverHours(forecast, alone.servers) : null,
    steadyMisses: steady ? missesIn(steady).length : null,
    onDutyHours: roster ? serverHours(forecast, roster.servers) : null,
    onDutyMisses: roster ? missesIn(roster).length : null,
    onDutyOvertimeHours: (roster && overtimeOf(roster)) ?? null,
    skipped: forecast.skipped,
  };
}
