import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseScenario } from "../../src/library";
import outputs from "../fixtures/json-v1.json";
import laterOutputs from "../fixtures/json-v2.json";
import { assertDigits } from "../support/assert";
import { jsonOf, runOn } from "../support/data";
import { openExample, review, statuses, update } from "../support/documents";
import { json } from "../support/reports";

const fixture = (name) => readFileSync(join(__dirname, "../fixtures", name), "utf8");

/** Asserts that `now` has every key of `then`, with the same value. */
function assertKeeps(now, then, path) {
  if (typeof then === "number") return assertDigits(now, then, 12, path);
  if (typeof then !== "object" || then === null) return assert.equal(now, then, path);
  if (Array.isArray(then)) assert.equal(now.length, then.length, path);
  for (const [key, value] of Object.entries(then)) assertKeeps(now[key], value, `${path}.${key}`);
}

describe("what a release wrote", () => {
  const counts = {
    "blocks-v1.md": 8,
    "every-report-v1.md": 51,
    "blocks-v2.md": 15,
    "logs-and-plans-v2.md": 17,
    "near-certain-v2.md": 4,
    "blocks-v3.md": 19,
    "close-call-v3.md": 1,
    "reading-v3.md": 3,
  };
  // The lines of blocks whose results have been corrected: a fit of the single busiest hour.
  const corrected = { "blocks-v2.md": [1] };
  for (const [name, count] of Object.entries(counts)) {
    it(`is still fresh in ${name}`, () => {
      const reviews = review(fixture(name));
      assert.equal(reviews.length, count);
      assert.deepEqual(
        reviews.filter(({ status }) => status !== "fresh").map(({ block }) => block.line),
        corrected[name] ?? [],
      );
    });
  }

  it("goes stale with its inputs, and is then updated", () => {
    const text = fixture("blocks-v1.md").replaceAll("title: Help desk", "title: Front desk");
    assert.ok(statuses(text).filter((status) => status === "stale").length >= 7);
    assert.deepEqual(statuses(update(text)), Array(8).fill("fresh"));
  });

  it("as JSON is still there, key for key", () => {
    for (const { scenario, options, output } of outputs) {
      assertKeeps(json(output.report, parseScenario(scenario), options), output, output.report);
    }
  });

  it("as JSON of a log, a plan or a simulation is still there, key for key", () => {
    for (const { scenario, options, output } of laterOutputs) {
      const context = { open: openExample, fullPrecision: true };
      const now = jsonOf(runOn(output.report, undefined, options, scenario, context));
      assertKeeps(now, output, output.report);
    }
  });
});
