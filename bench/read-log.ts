// Prints the ms that one piece of work on a log takes. It has a process of its own, for its heap.

import { createReadStream } from "node:fs";
import Papa from "papaparse";
import { openDataFile } from "../src/files/data-files";
import { readLog } from "../src/data/log/read";
import { toText } from "../src/formats/text";
import { runReport } from "../src/reports";
import { fitsFile } from "../src/reports/sizes";

const [work, log] = process.argv.slice(2);

function report(name: string, options = {}): void {
  const context = { checkSize: fitsFile, progress: () => undefined, open: openDataFile };
  toText(runReport({ report: name, options: { log, ...options } }, context));
}

const WORKS: Record<string, () => unknown> = {
  read: () => readLog(openDataFile(log), {}),
  fit: () => report("fit"),
  refit: () => report("fit", { hours: "9:00-11:00" }),
  replay: () => report("replay", { target: "90% within 20 s" }),
  retarget: () => report("replay", { target: "95% within 1 min" }),
};

if (work === "refit") report("fit");
if (work === "retarget") WORKS.replay();
const start = performance.now();
const finish = (): void => console.log(performance.now() - start);
if (work === "parse") {
  Papa.parse(createReadStream(log, "utf8"), {
    delimiter: ",",
    chunk: () => undefined,
    complete: finish,
  });
} else {
  WORKS[work]();
  finish();
}
