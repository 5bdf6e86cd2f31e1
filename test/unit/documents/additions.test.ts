import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findBlocks } from "../../../src/documents/blocks";
import { blockOf, emptyBlock, freshBlock, review, statuses, update } from "../../support/documents";
import { bank } from "../../support/reports";

const withRow = (row) => (text) =>
  text.replace(/^\|.*\n(?!\|)/m, (last) => `${last}${row(last)}\n`);
const ADDITIONS = {
  "a row in the table's own words": withRow(() => "| Target | 12 min | no |"),
  "a short row of numbers": withRow(() => "| 12 min | no |"),
  "a full row of numbers": withRow((last) => last.trimEnd().replace(/[^|]+/g, " 77 ")),
  "a column of numbers": (text) =>
    text.replace(/^\|.*/gm, (row) => row + (/^[|:\s-]+$/.test(row) ? " - |" : " 2024 |")),
  "a second number in a cell": (text) =>
    text.replace(/(?<=^\|.*\d%?) \|(?=.*\n(?!\|))/m, " -> 7 |"),
};

function assertKept(text) {
  assert.match(review(text)[0].problems[0].message, /did not write/);
  assert.equal(update(text), text);
}

function storedQueue(fixture) {
  const text = readFileSync(join(__dirname, "../../fixtures", fixture), "utf8");
  const { start, end } = findBlocks(text).find(({ report }) => report === "queue");
  return text.slice(start, end);
}

describe("what a user adds to a table", () => {
  const moreServers = (text) => text.replace(/(?<=servers: )\d+/, "12");

  for (const [addition, add] of Object.entries(ADDITIONS)) {
    it(`is kept, whether or not the inputs change too: ${addition}`, () => {
      for (const block of [
        blockOf("summary", bank, { layout: "compact" }),
        blockOf("queue", bank),
      ]) {
        assertKept(add(block));
        assertKept(moreServers(add(block)));
      }
    });
  }

  it("is kept in a cell that was blank", () => {
    const levels = [bank.levels[0], { name: "Rest", arrivals: "5/h" }];
    assertKept(blockOf("summary", { ...bank, levels }).replace(/\| +\|$/m, "| no |"));
  });

  it("is kept in a new block, even as a header alone or as bare numbers", () => {
    for (const table of [
      "| Owner | Due |\n| - | - |",
      "| Week | Calls |\n| - | - |\n| 1 | 520 |",
    ]) {
      assertKept(emptyBlock().replace("<!-- /", `${table}\n<!-- /`));
    }
  });

  for (const fixture of ["blocks-v1.md", "blocks-v2.md", "blocks-v3.md"]) {
    it(`is kept in ${fixture}, whose blocks are otherwise updated`, () => {
      const block = storedQueue(fixture);
      for (const [addition, add] of Object.entries(ADDITIONS)) {
        if (fixture !== "blocks-v1.md" || !addition.includes("cell")) assertKept(add(block));
      }
      assert.deepEqual(statuses(moreServers(block)), ["stale"]);
      assert.deepEqual(statuses(update(moreServers(block))), ["fresh"]);
    });
  }

  it("is not mistaken for rows that a smaller count drops, or for a column that is gone", () => {
    assert.deepEqual(statuses(freshBlock().replace("count: 3", "count: 2")), ["stale"]);
    assert.equal(update(freshBlock().replace(/[^|\n]+\|$/gm, "")), freshBlock());
  });
});
