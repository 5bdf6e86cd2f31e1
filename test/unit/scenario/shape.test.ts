import assert from "node:assert/strict";
import Ajv from "ajv";
import { parse } from "yaml";
import { parseScenario, solve } from "../../../src/library";
import { scenarioJsonSchema } from "../../../src/scenario/schema";
import { writeJson, writeYaml } from "../../../src/scenario/write";
import { assertRefuses } from "../../support/assert";

const level = { arrivals: "200/h", target: "80/20" };
const pool = { servers: 14, serviceTime: "3 min" };
const nested = { ...pool, levels: [level] };
const TEXT = "servers: 14\nserviceTime: 3 min\n# Mondays\narrivals: 200/h # peak\ntarget: 80/20\n";

describe("a flat scenario", () => {
  it("is one level, in a file and in the library", () => {
    assert.deepEqual(parseScenario(TEXT), nested);
    const p90 = (scenario) => solve(scenario).levels[0].wait().quantile(0.9);
    assert.equal(p90({ ...pool, ...level }), p90(nested));
  });

  it("passes the JSON schema, unless it has levels too", () => {
    const isValid = new Ajv({ strict: false }).compile(scenarioJsonSchema());
    assert.equal(isValid({ ...pool, ...level }), true);
    assert.equal(isValid({ ...nested, ...level }), false);
    assertRefuses(() => solve({ ...nested, ...level }), /arrivals cannot go with levels/);
  });

  it("has its faults placed at the top", () => {
    const { line, path } = assertRefuses(() => parseScenario(TEXT.replace("/h", "")), /no unit/);
    assert.deepEqual([line, path], [4, ["arrivals"]]);
  });

  it("gains levels where its level has a service rate beside the scenario's time", () => {
    const scenario = { ...nested, levels: [{ ...level, serviceRate: "18/h" }] };
    for (const write of [writeYaml, writeJson]) {
      assert.deepEqual(parseScenario(write(scenario, TEXT)), scenario);
    }
  });

  it("is saved flat, with its comments", () => {
    assert.equal(writeYaml({ ...nested, servers: 15 }, TEXT), TEXT.replace("14", "15"));
    const json = JSON.stringify({ ...pool, ...level });
    assert.deepEqual(JSON.parse(writeJson(nested, json)), JSON.parse(json));
  });

  it("becomes a list when it gains a level, and keeps its comments", () => {
    const two = { ...pool, levels: [level, { arrivals: "5/h" }] };
    const text = writeYaml(two, TEXT);
    assert.deepEqual(parse(text), two);
    assert.match(text, /# Mondays\n.*arrivals: 200\/h # peak/);
  });
});

describe("a key in the trade's words", () => {
  const meanings = {
    servers: "agents workers c",
    serviceTime: "AHT handleTime handle_time",
    serviceRate: "mu",
    arrivals: "calls volume rate lambda",
    target: "sla SLO serviceLevel",
    levels: "priorities classes queues",
  };
  for (const [key, words] of Object.entries(meanings)) {
    it(`leads to ${key}`, () => {
      const offer = new RegExp(`is not a known key. Did you mean "${key}"`);
      for (const word of words.split(" ")) {
        assertRefuses(() => parseScenario(`${word}: 1`), offer);
        assertRefuses(() => parseScenario(`${word}: 1\n${TEXT}`), offer);
        if (key in level) assertRefuses(() => solve({ ...pool, levels: [{ [word]: 1 }] }), offer);
      }
    });
  }
});
