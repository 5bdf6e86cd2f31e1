import { hoursText } from "../../data/window";
import { forecastRows } from "../../fitting/arrivals";
import { fitLog, type Fit } from "../../fitting/fit";
import { report, say, servers } from "../../sentence";
import { defineReport } from "../define";
import { fileName } from "../parts/inputs-line";
import { columnsRead, describeReading, loadLog, sampleLog } from "../parts/log-options";
import { underOption } from "../parts/file-options";
import { replay } from "../replay";
import { arrivalsChart, waitsChart } from "./charts";
import { fitColumns } from "./columns";
import { commentOn, notesOn, serversNote, titleOf, windowNote } from "./notes";
import { options } from "./options";
import { verdictOn, verdictsOf } from "./verdict";
import { warningsOn } from "./warnings";

const TO_REPLAY = say`To find how many servers these very arrivals need, with no model, replay the log: use ${report(replay.info)}.`;

export const fit = defineReport({
  name: "fit",
  label: "Measure",
  description: "the rates in a log, and whether the model fits it",
  subject: "log",
  hasProducts: true,
  runs: 3,
  options,
  sample: (_, values, open) => sampleLog(values, open),
  run(_, values, tools) {
    const { name, found } = underOption("log", () => {
      const { name, log } = loadLog(values, tools.open, (fraction) =>
        tools.progress(0.9 * fraction),
      );
      return { name, found: fitLog(log, values, tools.solve) };
    });
    const { scenario, levels } = found;
    const isMisfit = found.verdict === "misfit";
    return {
      prose: {
        caption: "What the log shows, and what the model predicts",
        headline: verdictOn(found),
        details: [
          say`${windowNote(found, values)} ${serversNote(found)}`,
          ...(isMisfit ? [TO_REPLAY] : []),
        ],
        warnings: warningsOn(found),
        notes: notesOn(found),
        inputs: say`A model of ${servers(found.servers.count)}, measured from ${fileName(name)}, ${hoursText(found.window.hours)}`,
      },
      verdicts: verdictsOf(found),
      facts: factsOf(found),
      table: { rows: levels.length, perLevel: true, isCompact: true, columns: fitColumns(found) },
      charts: () => [...waitsChart(found), arrivalsChart(found)],
      next: {
        report: isMisfit ? "replay" : undefined,
        scenario: { title: titleOf(found, name, values), ...scenario },
        products: {
          scenario: { value: scenario, comment: commentOn(found, name, values) },
          forecast: () => forecastRows(found),
        },
      },
      freshness: {
        claims: { fitVerdict: found.verdict },
        source: JSON.stringify(scenario),
        reading: describeReading(
          found.log,
          levels.map(({ name }) => name),
          found.window,
        ),
      },
    };
  },
});

function factsOf(found: Fit): object {
  const { scenario, servers, pickUp, window, verdict, causes, log } = found;
  return {
    fits: verdict === "fits" ? true : verdict === "misfit" ? false : null,
    causes: causes.map(({ kind }) => kind),
    servers: servers.count,
    serversInferred: servers.source !== "given",
    serversFrom: servers.source,
    pickUp: pickUp.mean,
    days: window.days.length,
    hours: hoursText(window.hours).replace(" to ", "-"),
    read: columnsRead(log),
    scenario,
    skipped: window.skipped,
    excluded: window.excluded,
  };
}
