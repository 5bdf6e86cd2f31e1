import assert from "node:assert/strict";
import { solve, staff } from "../../../src/library";
import { assertRefuses, assertWithin } from "../../support/assert";
import { json } from "../../support/reports";

const quick = { clients: 20_000 };

describe("a run that ends before its queue has filled", () => {
  const pool = { serviceTime: "1 s", serviceCv: 0.5, queueLimit: 200_000, arrivals: "11/s" };

  it("still blocks the work that the servers cannot do", () => {
    const { headline, rows } = json(
      "summary",
      { ...pool, servers: 10, target: "blocked < 1%" },
      quick,
    );
    assertWithin(rows[0].blocked, 1 / 11, 1e-4);
    assert.equal(rows[0].met, false);
    assert.match(headline, /misses its target.* 11 servers would meet/);
  });

  it("says how long a run would fill it, and that run finds it full", () => {
    const scenario = { ...pool, servers: 10, queueLimit: 10_000 };
    const { clientsNeeded } = solve(scenario, quick).tooShort;
    const { tooShort, levels } = solve(scenario, { clients: Math.ceil(clientsNeeded) });
    assert.equal(tooShort, undefined);
    assertWithin(levels[0].queue().mean, 10_000, 100);
  });

  it("staffs levels that share a long queue for all but 1% of their work", () => {
    const levels = ["6/s", "5/s"].map((arrivals) => ({ arrivals, target: "blocked < 1%" }));
    assert.equal(staff({ serviceTime: "1 s", queueLimit: 100_000, levels }).servers, 11);
  });

  it("staffs behind a long time-out for all but 1% of the work", () => {
    const service = { serviceTime: "50 ms", serviceCv: 0.5, timeout: "60 s" };
    assert.equal(staff({ ...service, arrivals: "2200/s", target: "abandon < 1%" }).servers, 109);
  });
});

describe("a run that has not settled", () => {
  const crowded = { servers: 4, serviceTime: 1, serviceCv: 0.5, arrivals: 3.96 };
  const lenient = { ...crowded, target: "90% within 150" };

  it("meets no target", () => {
    const { headline, rows } = json("summary", lenient, quick);
    assert.equal(rows[0].met, null);
    assert.match(headline, /the run is too short to say/);
  });

  it("is made longer, unless few clients were asked for", () => {
    const { rows, warnings } = json("summary", { ...lenient, serviceCv: 0, arrivals: 3.93 });
    assert.deepEqual([rows[0].met, warnings], [true, []]);
  });

  it("still misses a target that is far off", () => {
    assert.equal(json("summary", { ...crowded, target: "90% within 1" }, quick).rows[0].met, false);
  });

  it("is not enough for staff, which says that fewer might do", () => {
    const { servers, warnings } = json("staff", lenient, quick);
    assert.equal(servers, 5);
    assert.match(warnings[0], /Fewer than 5 might do/);
  });

  it("gives no staffing where no number of servers would settle", () => {
    const huge = { ...lenient, arrivals: 500 };
    assertRefuses(() => staff(huge, { clients: 1000 }), /too short to say how many servers/);
  });

  it("gives a sweep no figure and no headroom, and does not forget the target", () => {
    const options = { ...quick, measure: "withinTarget", from: 1, to: 1.3, count: 2 };
    const { headline, headroomFactor, rows } = json("sweep", { ...lenient, arrivals: 3 }, options);
    assert.equal(headroomFactor, null);
    assert.match(headline, /too short to say .* a target is first missed.* at least/);
    assert.deepEqual([rows[0].value_0, rows[1].value_0], [1, null]);
  });

  it("does not hide that the targets hold until the lowest level overloads the pool", () => {
    const levels = [{ arrivals: 1, target: "90% within 5" }, { arrivals: 1 }];
    const scenario = { servers: 4, serviceTime: 1, serviceCv: 0.5, levels };
    const { headline, headroomFactor } = json("sweep", scenario, { ...quick, count: 2 });
    assert.equal(headroomFactor, 2);
    assert.match(headline, /overloaded\. Every target holds until then/);
  });
});

describe("a sweep of which no row meets two opposed targets", () => {
  const pool = { servers: 16, serviceTime: "100 ms", arrivals: "140 rps" };
  const meets = (scenario) => json("summary", scenario).rows[0].met;

  it("finds the queue limit between the rows", () => {
    const scenario = { ...pool, queueLimit: 50, target: "98.3% within 120 ms; rejected < 1%" };
    assert.deepEqual(
      [14, 15].map((queueLimit) => meets({ ...scenario, queueLimit })),
      [false, true],
    );
    assert.match(json("sweep", scenario, { vary: "queueLimit" }).headline, /target is 15\./);
  });

  it("finds a time-out between the rows", () => {
    const scenario = { ...pool, timeout: "1 s", target: "mean wait < 17 ms; abandon < 1%" };
    const options = { vary: "timeout", from: "50 ms", to: "250 ms", count: 3 };
    const { headline, rows } = json("sweep", scenario, options);
    assert.ok(rows.every(({ input }) => !meets({ ...scenario, timeout: `${input} s` })));
    const [, timeout] = /target is ([\d.]+ ms)/.exec(headline);
    assert.ok(meets({ ...scenario, timeout }));
  });
});
