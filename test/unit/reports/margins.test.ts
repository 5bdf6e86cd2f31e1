import assert from "node:assert/strict";
import { formatEstimate } from "../../../src/formats/margins";

describe("a simulated share", () => {
  const shown = (value, margin) => formatEstimate("share", value, margin, "seconds");

  it("has its margin on both sides", () => {
    assert.equal(shown(0.394, 0.008), "39.4 ± 0.8%");
  });

  it("has an interval that stops at 0 and at 100%", () => {
    assert.equal(shown(1, 0.000006), "99.9994–100%");
    assert.equal(shown(0, 0.000008), "0–0.0008%");
    assert.equal(shown(0.002, 0.03), "0–4%");
  });
});
