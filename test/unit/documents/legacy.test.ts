import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findBlocks } from "../../../src/documents/blocks";
import { statuses, statusesAfter, update } from "../../support/documents";
import { redesigned, withCells } from "../../support/releases";

const fixture = (name) => readFileSync(join(__dirname, "../../fixtures", name), "utf8");

function stored(name, report) {
  const text = fixture(name);
  const { start, end } = findBlocks(text).find((block) => block.report === report);
  return text.slice(start, end);
}

const scaled = (by) => (cell) =>
  typeof cell === "number" ? cell * by : { ...cell, value: cell.value * by };

for (const name of ["blocks-v1.md", "blocks-v2.md", "blocks-v3.md"]) {
  describe(`a block of ${name}`, () => {
    it("stays fresh through new words, units, facts and measures", () => {
      for (const report of ["summary", "queue", "wait", "staff", "sweep", "joint"]) {
        assert.deepEqual(statusesAfter(redesigned, stored(name, report)), ["fresh"], report);
      }
    });

    it("is stale once a number or a verdict in its table is corrected, in whatever words", () => {
      for (const correct of [
        withCells("meanWait", scaled(1.02)),
        withCells("met", (met) => !met),
      ]) {
        const later = (result) => redesigned(correct(result));
        assert.deepEqual(statusesAfter(later, stored(name, "summary")), ["stale"]);
      }
    });

    it("is stale once a number in its answer is corrected", () => {
      const correct = (result) => {
        const headline = result.prose.headline.map((part) =>
          part.kind ? scaled(1.5)(part) : part,
        );
        return { ...result, prose: { ...result.prose, headline }, freshness: undefined };
      };
      for (const later of [correct, (result) => redesigned(correct(result))]) {
        assert.deepEqual(statusesAfter(later, stored(name, "queue")), ["stale"]);
      }
    });
  });
}

describe("a block of 0.1, which has no stamp", () => {
  const EDITS = {
    "its title is dropped": (text) => text.replace(/^title:.*\n/m, ""),
    "a level is renamed": (text) => text.replace("name: Rest", "name: Others"),
    "a level loses its name": (text) => text.replace(/name: Rest,?\s*/, ""),
    "a number in its answer is edited": (text) =>
      text.replace("4 servers would", "6 servers would"),
  };
  for (const [what, edit] of Object.entries(EDITS)) {
    it(`is stale once ${what}`, () => {
      const text = edit(stored("blocks-v1.md", "summary"));
      assert.deepEqual([...statuses(text), ...statusesAfter(redesigned, text)], ["stale", "stale"]);
    });
  }
});

describe("a sweep of 0.3 that found no queue limit, where one will do", () => {
  it("is stale, though its table is right", () => {
    assert.match(update(fixture("corrected-v3.md")), /meets every target is 15\./);
  });
});
