import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project";
import { textFile } from "../../../src/data/file";
import { findBlocks } from "../../../src/documents/blocks";
import { evaluate, reviewDocument } from "../../../src/documents/review";
import { blockOf } from "../../support/documents";
import { bank } from "../../support/reports";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8").replaceAll("\r\n", "\n");
const opening = (change) => (name) => textFile(name, change(read("examples", name)));
const draftsOnly = (request, open, draft) => (draft ? evaluate(request, open, true) : undefined);

/** The status from a full check, and from the editor's check of a costly block. */
const statusesWith = (change, text) =>
  [evaluate, draftsOnly].map(
    (how) => reviewDocument(text, { data: opening(change) }, how)[0].status,
  );

function stored(report) {
  const text = read("test", "fixtures", "reading-v3.md");
  const { start, end } = findBlocks(text).find((block) => block.report === report);
  return text.slice(start, end);
}

const LOG_CHANGES = {
  "gains an unreadable row": (text) => `${text}soon,x,x,x,x,x\n`,
  "has a level renamed": (text) => text.replaceAll("Regular", "Standard"),
  "has a column renamed": (text) => text.replace("Arrived", "Arrived at"),
};
const FORECAST_CHANGES = {
  "gains an unreadable row": (text) => `${text}soon,x\n`,
  "has a column renamed": (text) => text.replace("Start", "Time"),
};
const REPORTS = {
  fit: [undefined, { log: "calls.csv" }, LOG_CHANGES],
  replay: [undefined, { log: "calls.csv", hours: "9:00-10:00" }, LOG_CHANGES],
  plan: [bank, { forecast: "monday.csv", steady: true }, FORECAST_CHANGES],
};

for (const [report, [scenario, options, changes]] of Object.entries(REPORTS)) {
  const blocks = {
    "of today": () => blockOf(report, scenario, options),
    "of 0.3": () => stored(report),
  };
  for (const [age, write] of Object.entries(blocks)) {
    describe(`a ${report} block ${age}`, () => {
      let text;
      before(() => (text = write()));

      it("is fresh when its file only gets other line ends", () => {
        const crlf = (file) => file.replaceAll("\n", "\r\n");
        assert.deepEqual(statusesWith(crlf, text), ["fresh", "fresh"]);
      });

      for (const [what, change] of Object.entries(changes)) {
        it(`is stale once its file ${what}`, () => {
          assert.deepEqual(statusesWith(change, text), ["stale", "stale"]);
        });
      }
    });
  }
}
