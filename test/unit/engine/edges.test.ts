import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import { solve } from "../../../src/library";
import { assertDigits, assertRefuses } from "../../support/assert";
import { overloaded } from "../../support/reports";

describe("at the edges", () => {
  it("one level on one server is M/M/1", () => {
    const [level] = solve({ servers: 1, serviceRate: 5, levels: [{ arrivals: 4 }] }).levels;
    assertDigits(level.wait().tail(3), 0.8 * Math.exp(-3), 14);
    assertDigits(level.queue().pmf(0), 1 - 0.8 ** 2, 14);
    assertDigits(level.queue().pmf(7), 0.2 * 0.8 ** 8, 14);
  });

  it("nobody waits at load 0, but one who had to would wait for a service to end", () => {
    const solution = solve({ load: 0, highFraction: 0.5, servers: 4 });
    const level = solution.levels[1];
    assert.equal(solution.waitProbability, 0);
    assert.equal(level.wait().quantile(0.999), 0);
    assert.deepEqual([...level.queue().table().pmf], [1]);
    assert.equal(solution.joint().at(0, 0), 1);
    assertDigits(level.wait({ conditional: true }).mean, 1 / 4, 15);
  });

  it("at high fraction 0 the low level is a plain queue", () => {
    const [high, low] = solve({ load: 0.7, highFraction: 0 }).levels;
    assertDigits(low.queue({ conditional: true }).pmf(9), 0.3 * 0.7 ** 9, 14);
    assert.equal(high.queue().pmf(0), 1);
    assertDigits(high.wait().mean, 0.7, 14);
  });

  it("at high fraction 1 the low level has no queue, and would wait for a busy period", () => {
    const low = solve({ load: 0.7, highFraction: 1 }).levels[1];
    assertDigits(low.queue().pmf(0), 1, 15);
    assertDigits(low.wait({ conditional: true }).mean, 1 / 0.3 ** 2, 14);
    assertDigits(low.wait({ conditional: true }).pdf(0), 0.3, 13);
  });

  it("load 0.999999 has quantiles in the millions without any array", () => {
    const low = solve({ load: 0.999999, highFraction: 0.5 }).levels[1];
    // In heavy traffic the whole queue is the low level's, and is exponential.
    assertDigits(low.queue().quantile(0.99), 1e6 * Math.log(100), 5);
    assertDigits(low.wait().quantile(0.99), 2e6 * Math.log(100), 5);
  });

  it("keeps the digits of a chance of waiting that is next to 0", () => {
    const { waitProbability } = solve({
      servers: 20,
      serviceTime: 1,
      levels: [{ arrivals: 0.01 }],
    });
    const terms = range(21).map((k) => range(1, k + 1).reduce((term, i) => (term * 0.01) / i, 1));
    const last = terms.pop() / (1 - 0.01 / 20);
    assertDigits(waitProbability, last / (sum(terms) + last), 13);
  });

  it("keeps the digits of a CDF that is next to 0", () => {
    const wait = solve({ load: 0.5, highFraction: 0.7 }).levels[1].wait({ conditional: true });
    assertDigits(wait.cdf(1e-20), 0.5e-20, 13);
  });

  it("takes 100 levels", () => {
    const levels = range(100).map(() => ({ arrivals: 0.009 }));
    const wait = solve({ servers: 1, serviceTime: 1, levels }).levels[99].wait();
    assertDigits(wait.mean, 0.9 / ((1 - 0.891) * (1 - 0.9)), 11);
  });
});

describe("in overload", () => {
  it("the levels that fit still settle, and the others say how many servers would do", () => {
    const { levels, waitProbability, joint } = solve(overloaded);
    assert.deepEqual(
      levels.map(({ stable }) => stable),
      [true, true, false],
    );
    assert.equal(waitProbability, 1);
    assertRefuses(() => levels[2].wait(), /Nightly grows without bound.* 5 servers/);
    assertDigits(joint({ level: 1 }).at(0, 0), 1 - 19 / 24, 13);
  });

  it("a load of exactly 1 is overload, even where doubles would round it down", () => {
    const levels = [{ arrivals: 0.7 }, { arrivals: 0.2 }, { arrivals: 0.1 }];
    assert.equal(solve({ servers: 1, serviceTime: 1, levels }).levels[2].stable, false);
  });
});

describe("default sizes", () => {
  const solution = solve({ load: 0.9, highFraction: 0.5 });

  it("a table covers all but 1e-12, and not far more", () => {
    const { tail } = solution.levels[1].queue().table();
    assert.ok(tail.at(-1) <= 1e-12 && tail.at(-1) > 1e-13);
  });

  it("a joint distribution covers all but 1e-12", () => {
    const { rows, columns } = solution.joint();
    const [high, low] = solution.levels.map((level) => level.queue());
    assert.ok(high.tail(rows - 1) + low.tail(columns - 1) <= 1e-12);
  });
});

describe("the library's arguments", () => {
  const solution = solve({ load: 0.9, highFraction: 0.5 });
  const [queue, wait] = [solution.levels[1].queue(), solution.levels[1].wait()];
  const calls = {
    n: [(n) => queue.pmf(n), [NaN, Infinity, -1, 1.5, "3"]],
    t: [(t) => wait.cdf(t), [NaN, Infinity, -1, "3", undefined]],
    p: [(p) => wait.quantile(p), [NaN, -0.1, 1, 99]],
    count: [(count) => queue.table({ count }), [NaN, Infinity, -1, 0, 2.5]],
    rows: [(rows) => solution.joint({ rows }), [NaN, Infinity, -1, 0, 2.5]],
    level: [(level) => solution.joint({ level }), [NaN, -1, 0.5, 2]],
    method: [(method) => queue.table({ method }), ["magic", "constructor"]],
    options: [(options) => solution.levels[1].wait(options), [true, null]],
    conditional: [(conditional) => solution.levels[1].wait({ conditional }), ["no"]],
  };
  for (const [name, [call, values]] of Object.entries(calls)) {
    it(`refuses a senseless ${name} by name`, () => {
      for (const value of values) assertRefuses(() => call(value), new RegExp(`^${name} must be`));
    });
  }

  it("refuses a cell that was not computed", () => {
    assertRefuses(() => solution.joint({ rows: 3, columns: 3 }).at(3, 0), /outside the 3 rows/);
  });
});
