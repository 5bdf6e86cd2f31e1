import assert from "node:assert/strict";
import { warning } from "../../../src/reports/parts/warning";
import { blockOf, everyBlock, statuses, statusesAfter, update } from "../../support/documents";
import { redesigned, withCells } from "../../support/releases";
import { bank } from "../../support/reports";

const withProse = (prose) => (result) => ({ ...result, prose: { ...result.prose, ...prose } });
const withFacts = (facts) => (result) => ({ ...result, facts: { ...result.facts, ...facts } });

describe("a block that another release wrote", () => {
  const old = blockOf("staff", bank, {}, { reword: (text) => ({ ...text, caption: "Staff" }) });

  it("stays fresh through new words, units, facts and measures, for every report", () => {
    for (const text of everyBlock()) {
      assert.deepEqual(statusesAfter(redesigned, text), ["fresh"], text);
    }
  });

  it("stays fresh when a column that it shows is left to JSON", () => {
    const narrower = (result) => {
      const columns = result.table.columns.map((each, j) => ({ ...each, dataOnly: j > 1 }));
      return { ...result, table: { ...result.table, columns } };
    };
    assert.deepEqual(statusesAfter(narrower, blockOf("summary", bank)), ["fresh"]);
  });

  it("stays fresh on a machine whose last bits differ, even at a tie or with 15 digits", () => {
    const jittered = (result) =>
      withCells("pmf_1", (value, row) => value * (1 + (-1) ** row * 1e-14))(redesigned(result));
    for (const digits of [1, 2, 3, 15]) {
      // Each chance is a power of a half.
      const text = blockOf("queue", { load: 0.5, highFraction: 0 }, { count: 12, digits });
      assert.deepEqual(statusesAfter(jittered, text), ["fresh"], text);
    }
  });

  it("is stale once an input changes, even one that moves no number", () => {
    assert.deepEqual(statuses(old), ["fresh"]);
    const renamed = old.replace("name: Regular", "name: Other");
    assert.deepEqual(statuses(renamed), ["stale"]);
    assert.deepEqual(statuses(update(renamed)), ["fresh"]);
  });

  it("is stale once a number, a verdict or its seal is edited", () => {
    for (const edit of [
      old.replace(/\b9 servers/, "10 servers"),
      old.replace(/\| no +\|/, "| yes |"),
      old.replace(/\w{3}-->\n/, "-->\n"),
    ]) {
      assert.deepEqual(statuses(edit), ["stale"], edit);
    }
  });

  it("is stale if it has a kind of warning that it would not get now, or lacks one", () => {
    for (const added of [warning("some later kind", ["Take care."]), ["Take care."]]) {
      const warned = withProse({ warnings: [added] });
      const text = blockOf("staff", bank, {}, { change: warned });
      assert.deepEqual([...statuses(text), ...statusesAfter(warned, old)], ["stale", "stale"]);
      assert.deepEqual(
        statusesAfter((result) => redesigned(warned(result)), text),
        ["fresh"],
      );
    }
  });

  it("is stale if it has the same numbers and the wrong deciding level", () => {
    const change = (result) => {
      const { decidingLevel } = result.facts;
      const [right, wrong] = [decidingLevel, 1 - decidingLevel].map((i) => bank.levels[i].name);
      const headline = result.prose.headline.map((part) => (part === right ? wrong : part));
      return withProse({ headline })(withFacts({ decidingLevel: 1 - decidingLevel })(result));
    };
    const text = blockOf("staff", bank, {}, { change });
    assert.deepEqual(statuses(text), ["stale"]);
    assert.equal(update(text), blockOf("staff", bank));
  });

  const CORRECTED = {
    "a cell": ["queue", withCells("tail_1", (value, row) => (row === 2 ? value * 1.02 : value))],
    "a verdict in its table": ["summary", withCells("met", (met) => !met)],
    "a fact": ["summary", withFacts({ serversNeeded: 11 })],
    "a level's verdict": [
      "summary",
      (result) => ({
        ...result,
        verdicts: result.verdicts.map((each) => ({ ...each, verdict: "close" })),
      }),
    ],
    "a number that only its answer gives": [
      "wait",
      ({ freshness: { claims }, ...result }) => ({
        ...result,
        freshness: { claims: { ...claims, mean: { kind: "duration", value: 1 } } },
      }),
    ],
  };
  for (const [what, [report, correct]] of Object.entries(CORRECTED)) {
    it(`is stale if ${what} has been corrected since`, () => {
      const later = (result) => redesigned(correct(result));
      assert.deepEqual(statusesAfter(later, blockOf(report, bank)), ["stale"]);
    });
  }
});
