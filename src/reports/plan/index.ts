import { sum } from "d3-array";
import { textFile, type DataFile, type OpenData } from "../../data/file";
import { openForecast } from "../../data/forecast/entries";
import { layoutOf, ROLES } from "../../data/forecast/layout";
import { readForecast, startText, type Forecast } from "../../data/forecast/read";
import { arrivalsIn } from "../../engine/period";
import { refuse } from "../../errors";
import { planPeriod } from "../../planning/period/plan";
import { judgeSteadily, steadyRoster, workKey } from "../../planning/period/steady";
import type { Solver } from "../../planning/solver";
import { scheduledFor } from "../../planning/staffing";
import type { CheckedScenario } from "../../scenario/checked";
import { defineReport } from "../define";
import { blaming } from "../parts/reading";
import { sampleOf } from "../parts/sample";
import { hasTargets, remarkOn } from "../parts/targets";
import { type Tools } from "../report";
import { planCharts } from "./charts";
import { planColumns } from "./columns";
import { headlineOf } from "./headline";
import { notesOn, warningsOn } from "./notes";
import { options, type PlanOptions } from "./options";
import { missesIn, onDutyIn, serverHours, type Planned } from "./planned";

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
    const several = grid ? "the grid" : byLevel && "each level's";
    return sampleOf(file, table, { ...columns, arrivals: several ?? columns.arrivals });
  },
  run(scenario, values, tools) {
    const planned = blaming(values.cells === undefined ? "forecast" : "cells", () => {
      const forecast = forecastOf(scenario, values, tools);
      tools.checkSize(forecast.slots.length, 1);
      return rostersFor(scenario, forecast, values, tools);
    });
    const { forecast, repeats } = planned;
    const rows = forecast.slots.map((slot) => [
      startText(forecast, slot),
      slot.arrivals,
      slot.work,
      slot.onDuty,
    ]);
    return {
      caption: "Servers by interval",
      headline: headlineOf(planned),
      warnings: warningsOn(planned, scenario),
      notes: notesOn(planned),
      remark: remarkOn(scenario),
      seed: repeats === undefined ? undefined : values.seed,
      conditional: false,
      facts: factsOf(planned),
      table: { rows: rows.length, columns: planColumns(planned) },
      charts: () => planCharts(planned),
      source: JSON.stringify(rows),
      isDraft: tools.draft && !values.steady && hasTargets(scenario) ? true : undefined,
    };
  },
});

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

function forecastOf(scenario: CheckedScenario, values: PlanOptions, tools: Tools): Forecast {
  const file = forecastFile(values, tools.open);
  if (scenario.timeUnit !== "seconds") {
    refuse("A plan needs a scenario with real rates and units, such as serviceTime: 3 min.");
  }
  return readForecast(file, scenario.levels, values, () => tools.progress(0));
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
  const solve: Solver = (pool, own = 1) => tools.solve(pool, own * effort);
  const steady = steadyRoster(intervals, maxOccupancy, solve, (done) =>
    tools.progress(isSteady ? done : done / 5),
  );
  const onDuty = onDutyIn(forecast, shrinkage);
  if (isSteady) {
    return {
      forecast,
      shrinkage,
      plan: steady,
      roster: onDuty && judgeSteadily(intervals, onDuty, solve),
    };
  }
  const progress = (done: number): void => tools.progress((1 + 4 * done) / 5);
  const others = onDuty ? [steady.servers, onDuty] : [steady.servers];
  const found = planPeriod(intervals, steady.servers, others, { ...values, progress });
  return { forecast, shrinkage, ...found, steady: found.others[0], roster: found.others.at(1) };
}

function factsOf({ forecast, plan, steady, roster, shrinkage, repeats }: Planned): object {
  const scheduled = plan.servers.map((servers) => scheduledFor(servers, shrinkage));
  return {
    serverHours: serverHours(forecast, plan.servers),
    scheduledHours: serverHours(forecast, scheduled),
    peak: Math.max(...plan.servers),
    arrivals: sum(forecast.intervals, arrivalsIn),
    steady: repeats === undefined,
    steadyServerHours: serverHours(forecast, (steady ?? plan).servers),
    steadyMisses: steady ? missesIn(steady).length : null,
    onDutyHours: roster ? serverHours(forecast, roster.servers) : null,
    onDutyMisses: roster ? missesIn(roster).length : null,
    skipped: forecast.skipped,
  };
}
