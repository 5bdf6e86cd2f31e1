import type { DataFile, OpenData } from "../../data/file";
import { ROLES } from "../../data/log/guess";
import { layoutOf, roleText, type LogOptions } from "../../data/log/layout";
import { outcomesOf } from "../../data/log/outcomes";
import { openLog, readLog } from "../../data/log/read";
import { hoursText } from "../../data/window";
import { refuse } from "../../errors";
import { forecastRows } from "../../fitting/arrivals";
import { fitLog, type Fit } from "../../fitting/fit";
import { defineReport } from "../define";
import { blaming, readingOptions } from "../parts/reading";
import { sampleOf } from "../parts/sample";
import { say } from "../parts/sentence";
import { arrivalsChart, waitsChart } from "./charts";
import { fitColumns } from "./columns";
import { commentOn, notesOn, serversNote, titleOf, windowNote } from "./notes";
import { options, type FitValues } from "./options";
import { otherVerdicts, verdictOn, verdictsOf } from "./verdict";
import { warningsOn } from "./warnings";

export const fit = defineReport({
  name: "fit",
  label: "Measure",
  description: "the rates in a log, and whether the model fits it",
  subject: "log",
  hasProducts: true,
  runs: 3,
  options,
  sample(_, values, open) {
    const file = logFile(values, open);
    const table = openLog(file, values);
    const { roles } = layoutOf(table, values);
    const outcomes = outcomesOf(roles.outcome.at(0), values.left);
    roles.outcome.at(0)?.values.forEach((cell) => outcomes.fateOf(cell));
    const columns = Object.fromEntries(ROLES.map((role) => [role, roleText(role, roles[role])]));
    return sampleOf(file, table, { ...columns, left: [...outcomes.leaving].join(", ") });
  },
  run(_, values, tools) {
    const { name, found } = blaming("log", () => {
      const file = logFile(values, tools.open);
      const log = readLog(file, howToRead(values), (fraction) => tools.progress(0.9 * fraction));
      return { name: file.name, found: fitLog(log, values, tools.solve) };
    });
    const { scenario, levels } = found;
    return {
      caption: "What the log shows, and what the model predicts",
      headline: say`${verdictOn(found)} ${windowNote(found, values)} ${serversNote(found)}`,
      warnings: warningsOn(found),
      notes: notesOn(found),
      verdicts: verdictsOf(found),
      disproved: otherVerdicts(found),
      conditional: false,
      facts: factsOf(found),
      table: { rows: levels.length, perLevel: true, isCompact: true, columns: fitColumns(found) },
      charts: () => [...waitsChart(found), arrivalsChart(found)],
      source: JSON.stringify(scenario),
      suggestedScenario: { title: titleOf(found, name, values), ...scenario },
      products: {
        scenario: { value: scenario, comment: commentOn(found, name, values) },
        forecast: () => forecastRows(found),
      },
    };
  },
});

function logFile({ log }: FitValues, open: OpenData): DataFile {
  return open(
    log ?? refuse("Choose a log: a file with a row for each call, job or patient.", ["log"]),
  );
}

/** Only these, so that a change of window does not read the file again. */
function howToRead(values: FitValues): LogOptions {
  const keys = [...Object.keys(readingOptions), ...ROLES, "left"] as (keyof FitValues)[];
  return Object.fromEntries(keys.map((key) => [key, values[key]]));
}

function factsOf(found: Fit): object {
  const { scenario, servers, pickUp, window, verdict, causes, log } = found;
  const roles = ROLES.filter((role) => log.layout.roles[role].length > 0);
  return {
    fits: verdict === "fits" ? true : verdict === "misfit" ? false : null,
    causes: causes.map(({ kind }) => kind),
    servers: servers.count,
    serversInferred: servers.source !== "given",
    serversFrom: servers.source,
    pickUp: pickUp.mean,
    days: window.days.length,
    hours: hoursText(window.hours).replace(" to ", "-"),
    read: Object.fromEntries(roles.map((role) => [role, roleText(role, log.layout.roles[role])])),
    scenario,
    skipped: window.skipped,
    excluded: window.excluded,
  };
}
