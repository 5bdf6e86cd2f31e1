import assert from "node:assert/strict";
import { readLog } from "../../../src/data/log/read";
import { orderLevels } from "../../../src/fitting/order";
import { inPieces } from "../../support/data";
import { arrival, logOf, service } from "../../support/log-columns";

describe("numbered levels", () => {
  function orderFor(waits) {
    const names = Object.keys(waits);
    const priority = (c, i) => names[i % names.length];
    const text = logOf({ arrival, priority, wait: (c, i) => waits[priority(c, i)], service });
    const log = readLog(inPieces(text), {});
    return orderLevels(log)
      .levels.map((level) => log.levels[level])
      .join();
  }

  it("count the way that their waits grow", () => {
    assert.equal(orderFor({ 1: 10, 2: 30, 3: 25, 4: 90 }), "1,2,3,4");
    assert.equal(orderFor({ 1: 90, 2: 25, 3: 30, 4: 10 }), "4,3,2,1");
  });

  it("are not turned round by a code beyond the scale, or by rows with none", () => {
    assert.equal(orderFor({ 1: 10, 2: 20, 3: 90, 8: 0 }), "1,2,3,8");
    assert.equal(orderFor({ 1: 10, 2: 95, 3: 90, "": 0 }), "1,2,3,(none)");
  });
});
