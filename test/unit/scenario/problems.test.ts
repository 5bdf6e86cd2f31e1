import assert from "node:assert/strict";
import { said } from "../../../src/errors";
import { checkScenario } from "../../../src/scenario/check";
import { parseScenario } from "../../../src/scenario/parse";
import { key, quoted } from "../../../src/sentence";
import { assertRefuses } from "../../support/assert";

const pool = { servers: 8, serviceTime: "3 min", arrivals: "5/h" };
const mentionsIn = (scenario) =>
  said(assertRefuses(() => checkScenario(scenario), /./).problems[0]).filter(
    (part) => typeof part !== "string",
  );

describe("a problem with a scenario", () => {
  it("keeps its keys apart from what was typed", () => {
    assert.deepEqual(mentionsIn({ ...pool, serviceTime: "queueLimit" }), [
      key("serviceTime"),
      quoted("queueLimit"),
    ]);
    assert.deepEqual(mentionsIn({ ...pool, queueLimit: "5 s" }), [
      key("queueLimit"),
      quoted("5 s"),
      key("timeout"),
    ]);
  });

  it("takes no level's name for a key", () => {
    const levels = [
      { arrivals: "5/h", serviceTime: "1 min" },
      { name: "queueLimit", arrivals: "5/h" },
    ];
    assert.deepEqual(mentionsIn({ levels }), [key("serviceTime")]);
  });

  it("is placed at a faulty value, whatever that value says", () => {
    const text = "serviceTime: is not a known key\narrivals: 5/h";
    const [{ column, code }] = assertRefuses(() => parseScenario(text), /not a time/).problems;
    assert.deepEqual([column, code], [14, undefined]);
  });
});
