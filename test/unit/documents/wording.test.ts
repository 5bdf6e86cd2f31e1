import assert from "node:assert/strict";
import { blockOf, everyBlock, statuses, update } from "../../support/documents";
import { bank } from "../../support/reports";

const otherWords = (text) => text.replace(/\b[a-z]{4,}\b/gi, (word) => `${word} or so`);
const reworded = (text) => ({
  ...text,
  caption: otherWords(text.caption),
  headline: `${otherWords(text.headline)} It took 12345 steps.`,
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

  it("is stale once a number in its caption is edited", () => {
    assert.deepEqual(statuses(old.replace(/\b9 servers/, "10 servers")), ["stale"]);
  });

  it("is stale if a result has been corrected since, in its table or in its caption", () => {
    const wrongCell = (text) => ({ ...text, rows: text.rows.with(0, text.rows[0].with(1, "1%")) });
    const wrongVerdict = (text) => ({
      ...text,
      rows: text.rows.with(0, text.rows[0].with(-1, "yes")),
    });
    const wrongAnswer = (text) => ({ ...text, headline: text.headline.replace("9", "8") });
    for (const reword of [wrongCell, wrongVerdict, wrongAnswer]) {
      assert.deepEqual(statuses(blockOf("staff", bank, {}, { reword })), ["stale"]);
    }
  });
});
