import { textFile } from "../../src/data/file";
import { toJson } from "../../src/formats/data";
import { runReport } from "../../src/reports";
import { fitsFile } from "../../src/reports/sizes";

/** A file whose text arrives in small pieces, as a long one's does. */
export const inPieces = (text, size = 997) => ({
  ...textFile("data", text),
  *pieces() {
    for (let at = 0; at < text.length; at += size) {
      yield { text: text.slice(at, at + size), done: at / text.length };
    }
  },
});

/** A report on one file, or on its text. */
export function runOn(report, file, options, scenario, context = {}) {
  const open = () => (typeof file === "string" ? inPieces(file) : file);
  const request = { report, scenario, options };
  return runReport(request, { checkSize: fitsFile, progress: () => undefined, open, ...context });
}

export const jsonOf = (result) => JSON.parse([...toJson(result)].join(""));

export const fit = (file, options = {}) =>
  jsonOf(runOn("fit", file, { log: "data", clients: 40_000, ...options }));

export const plan = (scenario, file, options = {}) =>
  jsonOf(runOn("plan", file, { forecast: "data", ...options }, scenario));
