import assert from "node:assert/strict";
import { serviceDistribution } from "../../../src/engine/service";
import { streamsOf } from "../../../src/engine/simulation/random";
import { solvePool } from "../../../src/engine/solve";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import { readingOf } from "../../../src/scenario/readings";
import { serviceKeyOf } from "../../../src/scenario/values/service";

const scenario = (serviceTime, more = {}) => ({
  servers: 1,
  arrivals: "1/s",
  serviceTime,
  ...more,
});
const levelFor = (serviceTime) => checkScenario(scenario(serviceTime)).levels[0];
const near = (actual, expected, within = 1e-9) =>
  assert.ok(Math.abs(actual / expected - 1) < within, `${actual} is not ${expected}`);

describe("a service time from percentiles", () => {
  for (const [text, figures] of Object.entries({
    "p50 200 ms, p99 3 s": { 0.5: 0.2, 0.99: 3 },
    "P99.9: 3s; median=200ms": { 0.5: 0.2, 0.999: 3 },
    "p90 1,5 s p999 4 s": { 0.9: 1.5, 0.999: 4 },
    "200 ms median, 3 s p95": { 0.5: 0.2, 0.95: 3 },
    "10% within 1 min and 95th percentile 3 min 20 s": { 0.1: 60, 0.95: 200 },
    "avg 300 ms, p50 200 ms": { mean: 0.3, 0.5: 0.2 },
    "mean 5 min, p10 1 min": { mean: 300, 0.1: 60 },
  })) {
    it(`has just the figures of ${text}`, () => {
      const service = serviceDistribution(levelFor(text));
      for (const [share, time] of Object.entries(figures)) {
        near(share === "mean" ? service.mean : service.quantile(Number(share)), time);
      }
      assert.equal(serviceKeyOf(text, "serviceRate"), "serviceTime");
    });
  }

  for (const [text, cause] of Object.entries({
    "mean 1 s, p95 3 s": /two lognormals.*median/,
    "mean 1 s, p95 4 s": /no lognormal/,
    "mean 1 s, median 2 s": /no lognormal/,
    "p50 3 s, p99 1 s": /shorter time to the higher/,
    "p50 1 s, median 2 s": /twice/,
    "p50 1 s, p90 2 s, p99 3 s": /more than two/,
    "p50 1 s, p100 2 s": /below 100/,
    "p50 1, p90 2 s": /unit/,
    "p50 1 ms, p90 1 h": /varies too much/,
    "p99 3 s": /two named figures/,
  })) {
    it(`refuses ${text}`, () => assert.throws(() => levelFor(text), cause));
  }

  it("refuses a CV that the percentiles would override", () => {
    const [serviceTime, arrivals] = ["p50 1 s, p90 2 s", "1/h"];
    for (const given of [
      { serviceTime, serviceCv: 1, levels: [{ arrivals }] },
      { serviceTime, levels: [{ arrivals, serviceCv: 1 }] },
      { serviceCv: 1, levels: [{ arrivals, serviceTime }] },
    ]) {
      assert.throws(() => checkScenario(given), /serviceCv cannot go with percentiles/);
    }
  });

  it("leaves a level with a mean of its own exponential", () => {
    const { levels } = checkScenario({
      serviceTime: "p50 1 s, p90 2 s",
      levels: [{ arrivals: "1/h" }, { arrivals: "1/h", serviceTime: "2 s" }],
    });
    assert.equal(levels[0].isLognormal, true);
    assert.deepEqual([levels[1].isLognormal, levels[1].serviceCv], [undefined, 1]);
  });

  it("says how it was read", () => {
    assert.equal(
      readingOf(scenario("mean 2 s, median 1 s"), ["serviceTime"]),
      "= lognormal, with mean 2 s and CV 1.73",
    );
  });

  it("draws times with those percentiles", () => {
    const { serviceTime, serviceCv } = levelFor("p50 200 ms, p99 3 s");
    const [stream] = streamsOf(1, 1);
    const times = Array.from({ length: 1e5 }, () => serviceTime * stream.service(serviceCv, true));
    near(times.filter((time) => time > 0.2).length, 50_000, 0.01);
    near(times.filter((time) => time > 3).length, 1000, 0.1);
  });

  it("gives an idle pool those percentiles of response", () => {
    const pool = poolOfScenario(checkScenario(scenario("p50 200 ms, p99 3 s", { servers: 20 })));
    const response = solvePool(pool, { clients: 50_000, seed: 1 }).levels[0].response();
    near(response.quantile(0.5), 0.2, 0.03);
    near(response.quantile(0.99), 3, 0.1);
  });
});
