import assert from "node:assert/strict";
import { parseScenario, solve } from "../../../src/library";
import { assertRefuses } from "../../support/assert";
import { plan } from "../../support/data";
import { hourly } from "../../support/forecasts";
import { run } from "../../support/reports";

describe("a scenario with no arrivals", () => {
  const planned = (text, steady = true) =>
    plan(parseScenario(text), hourly([30, 60], 8), { steady, clients: 5000 });
  const flat = "serviceTime: 3 min\ntarget: 80% within 20 s";

  for (const [shape, text] of Object.entries({
    "at the top": flat,
    "with an empty key": `${flat}\nArrivals:`,
    "in a list": "serviceTime: 3 min\nlevels: [{ target: 80% within 20 s }]",
  })) {
    it(`is planned as with any rate, for one level ${shape}`, () =>
      assert.deepEqual(planned(text), planned(`${flat}\narrivals: 7/h`)));
  }

  it("is simulated as with any rate", () => {
    const text = `${flat}\npatience: 5 min\nserviceCv: 0.5`;
    assert.deepEqual(planned(text, false), planned(`${text}\narrivals: 7/h`, false));
  });

  it("is refused where it has several levels, or is not planned", () => {
    const two = "serviceTime: 3 min\nlevels: [{ name: A }, { name: B, arrivals: 5/h }]";
    assertRefuses(() => planned(two), /arrivals is missing/);
    const scenario = parseScenario(`${flat}\nservers: 3`);
    assertRefuses(() => solve(scenario), /arrivals is missing/);
    assertRefuses(() => run("staff", scenario), /arrivals is missing/);
  });
});
