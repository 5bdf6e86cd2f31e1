import assert from "node:assert/strict";
import { bank, run } from "../../support/reports";

const chartOf = (report, options) => run(report, bank, options).charts()[0];
const rangeOf = ({ x, series }) => [
  x.min,
  x.max,
  Math.max(...series.flatMap(({ points }) => points.map((point) => point.x))),
];

describe("a chart takes the range that is asked for", () => {
  it("in a wait's until, short of the targets or far past them", () => {
    for (const until of [5, 50, 7200]) {
      for (const view of [{}, { scale: "log" }, { show: "pdf" }, { measure: "response" }]) {
        const chart = chartOf("wait", { until: `${until} s`, ...view });
        assert.deepEqual(rangeOf(chart), [0, until, until]);
      }
    }
  });

  it("in a queue's count", () => {
    for (const count of [3, 10, 60]) {
      assert.deepEqual(rangeOf(chartOf("queue", { count })), [0, count - 1, count - 1]);
    }
  });

  it("in the rows and columns of a joint distribution", () => {
    const { xs, ys } = chartOf("joint", { rows: 3, columns: 20 });
    assert.deepEqual([ys.length, xs.length], [3, 20]);
    assert.ok(chartOf("joint", {}).xs.length > 20);
  });
});
