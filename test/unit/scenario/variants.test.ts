import assert from "node:assert/strict";
import { parseScenario } from "../../../src/library";
import { checkScenario } from "../../../src/scenario/check";
import { assertRefuses } from "../../support/assert";

const levels = [
  { name: "High", arrivals: "1/s", patience: "5 s" },
  { name: "Low", arrivals: "2/s" },
];
const pool = { servers: 4, serviceTime: "1 s", levels };

/** Asserts that a change to a scenario gives the pool that `expected` describes. */
function assertMakes(scenario, change, expected) {
  const numbers = (checked) => JSON.stringify({ ...checked, variants: undefined });
  const [variant] = checkScenario({ ...scenario, variants: { Other: change } }).variants;
  assert.equal(numbers(variant.scenario), numbers(checkScenario(expected)));
}

describe("a variant", () => {
  it("is laid over the scenario key by key, in any spelling", () => {
    assertMakes(pool, { Servers: 5, "queue limit": 3 }, { ...pool, servers: 5, queueLimit: 3 });
  });

  it("changes a level by its name, and leaves its other keys", () => {
    const changed = levels.with(0, { ...levels[0], arrivals: "3/s" });
    assertMakes(pool, { levels: { high: { arrivals: "3/s" } } }, { ...pool, levels: changed });
    assertMakes(
      pool,
      { levels: [{ name: "High", arrivals: "3/s" }] },
      { ...pool, levels: changed },
    );
  });

  it("removes a key or a level with null", () => {
    const patient = levels.with(0, { name: "High", arrivals: "1/s" });
    assertMakes(pool, { levels: { High: { patience: null } } }, { ...pool, levels: patient });
    assertMakes(pool, { levels: { High: null } }, { ...pool, levels: levels.slice(1) });
  });

  it("replaces a service time with a rate", () => {
    assertMakes(pool, { serviceRate: "2/s" }, { ...pool, serviceTime: "0.5 s" });
  });

  it("may be flat where the scenario has one level, before and after it is parsed", () => {
    const flat = { servers: 4, serviceTime: "1 s", arrivals: "2/s", target: "80/20" };
    const change = { arrivals: "3/s", target: "90/20" };
    assertMakes(flat, change, { ...flat, ...change });
    assertMakes(parseScenario(JSON.stringify(flat)), change, { ...flat, ...change });
  });

  it("works in the paper's form", () => {
    const paper = { load: 0.9, highFraction: 0.5 };
    assertMakes(paper, { highFraction: 0.75 }, { ...paper, highFraction: 0.75 });
  });

  const head =
    "servers: 4\nserviceTime: 1 s\nlevels:\n  - { name: High, arrivals: 1/s }\n  - { name: Low, arrivals: 1/s }\nvariants:\n  Fine: { servers: 5 }\n";
  for (const [fault, text, message, line] of [
    [
      "names no known key",
      "  Bad:\n    servers: 5\n    srvers: 5",
      /srvers is not a known key/,
      10,
    ],
    ["removes no known key", "  Bad: { pateince: null }", /pateince is not a known key/, 8],
    [
      "names no known level",
      "  Bad:\n    levels:\n      Hihg: { arrivals: 2/s }",
      /no level "Hihg"/,
      10,
    ],
    [
      "gives a level a bad value",
      "  Bad:\n    levels:\n      Low:\n        arrivals: banana",
      /banana/,
      11,
    ],
    ["makes the scenario invalid", "  Bad: { discipline: weighted }", /weight/, 8],
    ["is not a set of changes", "  Bad: 7", /set of changes/, 8],
    ["has variants", "  Bad: { variants: { More: {} } }", /cannot have variants/, 8],
  ]) {
    it(`is refused by its name and its line if it ${fault}`, () => {
      const error = assertRefuses(() => parseScenario(head + text), message);
      assert.match(error.message, /^Variant "Bad": /);
      assert.equal(error.line, line);
    });
  }

  it("is one of at most 20", () => {
    const variants = Object.fromEntries(Array.from({ length: 21 }, (_, i) => [`V${i}`, {}]));
    assertRefuses(() => checkScenario({ ...pool, variants }), /limit of 20 variants/);
  });
});
