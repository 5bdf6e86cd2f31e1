import { join } from "node:path";
import { ROOT } from "../../scripts/project";
import { toBlockText } from "../../src/documents/body";
import { composeBlock } from "../../src/documents/compose";
import { expectedOf } from "../../src/documents/freshness";
import { applyEdits, reviewDocument } from "../../src/documents/review";
import { refuse } from "../../src/errors";
import { openDataFile } from "../../src/files/data-files";
import { toText } from "../../src/formats/text";
import { reports, runReport } from "../../src/reports";
import { fitsDocument } from "../../src/reports/sizes";
import { bank } from "./reports";

const noFiles = (path) => refuse(`There is no ${path}.`);
export const openExample = (name) => openDataFile(join(ROOT, "examples", name));

const SMALL = {
  fit: { log: "calls.csv" },
  replay: { log: "calls.csv", target: "80/20" },
  plan: { cells: "Hour\tCalls --> <!-- */ `\n8:00\t50\n9:00\t70\n", clients: 5000 },
  simulate: { clients: 5000 },
  methods: { count: 1 },
  queue: { count: 3 },
};

/** A small block of each report. */
export const everyBlock = (style) =>
  reports.map(({ info: { name, subject } }) =>
    blockOf(name, subject ? undefined : bank, SMALL[name], style),
  );

export const review = (text, readScenario = noFiles) =>
  reviewDocument(text, { scenario: readScenario, data: openExample, chart: () => undefined });
export const statuses = (...args) => review(...args).map(({ status }) => status);
export const update = (text, readScenario) =>
  applyEdits(
    text,
    review(text, readScenario).flatMap(({ edit }) => edit ?? []),
  );

/** The statuses in a release whose results are today's after `change`. */
export function statusesAfter(change, text, open = openExample) {
  const how = (request) => expectedOf(change(resultOf(request, open)), request);
  const files = { scenario: noFiles, data: open, chart: () => undefined };
  return reviewDocument(text, files, how).map(({ status }) => status);
}

const resultOf = (request, open) =>
  runReport(request, { checkSize: fitsDocument, progress: () => undefined, open });

/** A block as it is inserted. `change` stands for another release's result, and `reword` for its text. */
export function blockOf(
  report,
  scenario,
  options = {},
  {
    syntax = "html",
    adjust,
    change = (result) => result,
    reword = (text) => text,
    open = openExample,
  } = {},
) {
  const request = { report, scenario, options };
  const result = change(resultOf(request, open));
  const text = { ...toBlockText(result), ...toText(result, { adjust }) };
  return composeBlock(request, reword(text), syntax);
}

/** A block that has no table yet. */
export const emptyBlock = (load = 0.9) => `<!-- waitline queue
load: ${load} # a note
highFraction: 0.5
options: { count: 3 }
-->
<!-- /waitline -->`;

export const freshBlock = (load = 0.9) => update(emptyBlock(load));

/** A block with the table of another load. */
export const staleBlock = (load = 0.8) => freshBlock(0.9).replace("load: 0.9", `load: ${load}`);
