import assert from "node:assert/strict";
import { readingInDocument, readingInScenario } from "../../../src/extension/worker/reading-jobs";
import { readingAt } from "../../../src/scenario/readings";
import { serviceKeyOf } from "../../../src/scenario/values/service";

const reading = (key, value) =>
  readingAt(([wanted]) => ({ serviceTime: "3 min", [key]: value })[wanted], [key]);

/** Points at the first place where `word` stands. */
function at(text, word) {
  const lines = text.slice(0, text.indexOf(word)).split("\n");
  return { text, line: lines.length, column: lines.at(-1).length + 1 };
}

describe("how a value was read", () => {
  for (const [key, value, expected] of [
    ["arrivals", "100 calls per half hour", "= 200 an hour"],
    ["arrivals", "10 erlangs per hour", "= 200 an hour"],
    ["arrivals", "1.200/h", "= 1.2 an hour"],
    ["arrivals", "14 weekly", "= 2 a day"],
    ["serviceTime", "1h30", "= 1 h 30 min"],
    ["serviceRate", "every 3 min", "= 20 an hour"],
    ["target", "no more than 20% wait over 20 s", "= 80% wait at most 20 s"],
    ["servers", "1k", "= 1000 servers"],
  ]) {
    it(`is said of ${value}`, () => assert.equal(reading(key, value), expected));
  }

  it("is not said of a plain or faulty value", () => {
    for (const value of ["55/h", "55 calls per hour", 3, "1,200/h", "", null]) {
      assert.equal(reading("arrivals", value), undefined);
    }
    assert.equal(reading("target", "80% within 20 s"), undefined);
  });

  it("is found under the pointer in YAML and JSON, though another field is faulty", () => {
    const yaml = "agents: 8\nservice_time: 3m20\nlevels:\n  - arrivals: 288 daily # note\n";
    assert.equal(readingInScenario(at(yaml, "service")), "= 3 min 20 s");
    assert.equal(readingInScenario(at(yaml, "daily")), "= 12 an hour");
    assert.equal(readingInScenario(at(yaml, "note")), undefined);
    assert.equal(readingInScenario(at('{"arrivals": "288 daily"}', "288")), "= 12 an hour");
    assert.equal(readingInScenario(at("{ arrivals: 288 daily", "288")), undefined);
  });

  it("is found in a quoted block and an MDX block, and not after them", () => {
    for (const block of [
      "> <!-- waitline staff\n> arrivals: 288 daily\n> -->\n> <!-- /waitline -->",
      "{/* waitline staff { serviceTime: 3m20, arrivals: 288 daily } */}\n\n{/* /waitline */}",
    ]) {
      const text = `# Plan\n\n${block}\n\narrivals: 7 weekly\n`;
      assert.equal(readingInDocument(at(text, "daily")), "= 12 an hour");
      assert.equal(readingInDocument(at(text, "weekly")), undefined);
    }
  });
});

describe("the panel's one field for service", () => {
  it("tells a time from a rate", () => {
    for (const text of [
      "3 min per call",
      "1/2 hour",
      "1/12 min",
      "3/4h",
      "half an hour",
      "3 mins/patient",
      "3:20",
    ]) {
      assert.equal(serviceKeyOf(text, "serviceRate"), "serviceTime", text);
    }
    for (const text of ["18/h", "5/10 min", "18 an hour", "every 3 min", "200 rps", "1,200/h"]) {
      assert.equal(serviceKeyOf(text, "serviceTime"), "serviceRate", text);
    }
    assert.equal(serviceKeyOf("18", "serviceRate"), "serviceRate");
  });
});
