import assert from "node:assert/strict";
import { writeBody } from "../../../src/documents/body";
import { expectedOf, isFresh } from "../../../src/documents/freshness";
import { toText } from "../../../src/formats/text";
import { warning } from "../../../src/reports/parts/warning";
import { blockOf, everyBlock, statuses, update } from "../../support/documents";
import { bank, run } from "../../support/reports";

const otherWords = (text) => text.replace(/\b[a-z]{4,}\b/gi, (word) => `${word} or so`);
const reworded = (text) => ({
  ...text,
  caption: otherWords(text.caption),
  answer: [`${otherWords(text.headline)} It took 12345 steps.`],
  header: text.header.map(otherWords),
  rows: text.rows.map((row) => row.map(otherWords)),
});

describe("a block that was written in other words", () => {
  const old = blockOf("staff", bank, {}, { reword: reworded });

  it("stays fresh, for every report", () => {
    const usual = everyBlock();
    everyBlock({ reword: reworded }).forEach((text, i) => {
      assert.notEqual(text, usual[i]);
      assert.deepEqual(statuses(text), ["fresh"], text);
    });
  });

  it("is stale once an input changes, even one that moves no number", () => {
    const renamed = old.replace("name: Regular", "name: Other");
    assert.deepEqual(statuses(renamed), ["stale"]);
    assert.deepEqual(statuses(update(renamed)), ["fresh"]);
  });

  it("is stale if it has a kind of warning that it would not get now, or lacks one", () => {
    const warned = (text) => ({ ...reworded(text), warningNames: ["some later kind"] });
    assert.deepEqual(statuses(blockOf("staff", bank, {}, { reword: warned })), ["stale"]);

    const request = { report: "staff", scenario: bank, options: {} };
    const result = run("staff", bank);
    const warnings = [warning("some later kind", ["Take care."])];
    const expected = expectedOf({ ...result, prose: { ...result.prose, warnings } }, request);
    const bodyOf = (text) => writeBody(reworded(text), request, "html");
    assert.ok(!isFresh(bodyOf(toText(result)), expected, request));
    assert.ok(isFresh(bodyOf(expected.text), expected, request));
  });

  it("is stale once a number in its caption is edited", () => {
    assert.deepEqual(statuses(old.replace(/\b9 servers/, "10 servers")), ["stale"]);
  });

  it("is stale if a result has been corrected since, in its table or in its caption", () => {
    const wrongCell = (text) => ({ ...text, rows: text.rows.with(0, text.rows[0].with(1, "1%")) });
    const wrongVerdict = (text) => ({
      ...text,
      rows: text.rows.with(0, text.rows[0].with(-1, "yes")),
    });
    const wrongAnswer = (text) => ({ ...text, answer: [text.headline.replace("9", "8")] });
    for (const reword of [wrongCell, wrongVerdict, wrongAnswer]) {
      assert.deepEqual(statuses(blockOf("staff", bank, {}, { reword })), ["stale"]);
    }
  });
});
