import assert from "node:assert/strict";
import { solve, staff } from "../../../src/library";
import { assertDigits, assertRefuses } from "../../support/assert";

describe("the library's option variant", () => {
  const pool = { servers: 1, serviceTime: 1, arrivals: 0.5, target: "90% within 0" };
  const scenario = { ...pool, variants: { Two: { servers: 2 }, Busy: { arrivals: 10 } } };

  it("solves and staffs that variant", () => {
    assertDigits(solve(scenario, { variant: "two" }).waitProbability, 0.1, 12);
    assert.deepEqual(staff(scenario, { variant: "Busy" }), staff({ ...pool, arrivals: 10 }));
  });

  it("refuses a name that the scenario does not have", () => {
    assertRefuses(() => solve(scenario, { variant: "Tow" }), /not one of the scenario's variants/);
  });
});
