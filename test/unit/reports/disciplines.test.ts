import assert from "node:assert/strict";
import fc from "fast-check";
import { parseScenario, staff } from "../../../src/library";
import { assertDigits, assertRefuses } from "../../support/assert";
import { between, forAll } from "../../support/property";
import { exampleText, json } from "../../support/reports";

const hospital = parseScenario(exampleText("emergency"));
const keeping = (scenario, reserved) => ({
  ...scenario,
  levels: scenario.levels.with(0, { ...scenario.levels[0], reserved }),
});
const quick = { clients: 20_000 };

describe("the emergency department", () => {
  it("needs 10 doctors, or 8 with one kept free, or 7 with interruptions", () => {
    const options = [hospital, keeping(hospital, 1), { ...hospital, discipline: "preemptive" }];
    assert.deepEqual(
      options.map((each) => staff(each).servers),
      [10, 8, 7],
    );
  });

  it("has the total queue of M/M/c, in a row of its own", () => {
    const { rows, targets, waitProbability } = json("summary", hospital);
    assertDigits(1 - rows.at(-1).achieved, waitProbability * 0.9 ** 21, 11);
    assert.deepEqual([rows.length, rows.at(-1).met, targets.at(-1).level], [6, false, "total"]);
  });

  it("shows no digit of what a target achieves that the inversion does not give", () => {
    const { rows } = json("summary", { ...hospital, discipline: "accumulating" });
    assert.match(String(rows[0].achieved), /^0\.\d{8,10}$/);
  });

  it("is summed up with interruptions, and no simulation", () => {
    const { rows } = json("summary", { ...hospital, discipline: "preemptive" });
    assert.ok(rows.every((row) => !Object.keys(row).some((key) => key.endsWith("_margin"))));
    assert.deepEqual([rows[0].p99Queue, rows[1].p99Queue], [0, null]);
  });

  it("has a margin on its total queue alone, with a doctor kept free", () => {
    const { rows } = json("summary", keeping({ ...hospital, servers: 8 }, 1), quick);
    assert.deepEqual(
      rows.map((row) => row.achieved_margin > 0),
      [false, false, false, false, false, true],
    );
  });
});

describe("a target on all levels together", () => {
  const pool = { serviceTime: "1 s", levels: [{ arrivals: "3/s" }, { arrivals: "4/s" }] };

  it("is staffed as the queue of one level would be", () => {
    for (const target of ["p99 queue <= 3", "mean wait < 20 ms"]) {
      const one = staff({ serviceTime: "1 s", arrivals: "7/s", target });
      const { servers, decidedBy, decidingLevel } = staff({ ...pool, target });
      assert.deepEqual([servers, decidedBy, decidingLevel], [one.servers, "target", null]);
    }
  });

  it("lets a pool lose clients, if it says how many may go", () => {
    const lossy = { patience: "1 s", target: "abandon < 30%" };
    const one = staff({ serviceTime: "1 s", arrivals: "7/s", ...lossy });
    assert.ok(one.servers < 7);
    assert.equal(staff({ ...pool, ...lossy }).servers, one.servers);
  });

  it("is refused if no number of servers meets it", () => {
    const error = assertRefuses(
      () => staff({ ...pool, target: "p99 response < 2 s" }),
      /all levels together/,
    );
    assert.deepEqual(error.path, ["target"]);
  });
});

describe("a level that starves at a load under 1", () => {
  const reserving = {
    servers: 2,
    serviceTime: 1,
    levels: [
      { name: "High", arrivals: 1, reserved: 1 },
      { name: "Low", arrivals: 0.5 },
    ],
  };
  const capped = (arrivals, target) => ({
    servers: 8,
    serviceTime: 1,
    levels: [
      { name: "High", arrivals: 1 },
      { name: "Low", arrivals, maxServers: 2, target },
    ],
  });

  it("is named, with the servers that are kept from it", () => {
    const [warning] = json("summary", reserving).warnings;
    assert.match(
      warning,
      /^Low grows without bound, although the load is 75%.* free for High \(reserved\)/,
    );
  });

  it("is named, with its cap", () => {
    const [warning] = json("summary", capped(2.5), quick).warnings;
    assert.match(warning, /^Low grows without bound.* at most 2 servers \(maxServers\)/);
  });

  it("is given the servers that it needs", () => {
    assert.deepEqual([staff(reserving).servers, staff(reserving).decidedBy], [3, "stability"]);
  });

  it("ends the headroom before the servers are overloaded", () => {
    const { headline, headroomFactor } = json("sweep", { ...reserving, servers: 3 }, { count: 2 });
    assert.match(headline, /before Low grows without bound/);
    assert.ok(headroomFactor > 1 && headroomFactor < 2);
  });

  it("gets no staffing where its cap is what holds it back", () => {
    for (const scenario of [capped(2.5), capped(1.5, "90% within 0.1")]) {
      assertRefuses(
        () => staff(scenario, quick),
        /No number of servers is enough while maxServers holds back Low/,
      );
    }
  });
});

describe("a level that never arrives, and could be interrupted", () => {
  it("misses no target on its response", () => {
    const levels = [{ arrivals: 1 }, { arrivals: 0, target: "90% done within 6" }];
    const pool = { servers: 3, serviceTime: 1, patience: 3, discipline: "preemptive", levels };
    assert.equal(json("summary", pool, quick).rows[1].met, true);
  });
});

describe("a queue with a limit of 0", () => {
  it("still holds those who are interrupted", () => {
    const levels = [{ arrivals: 1 }, { arrivals: 1.5 }];
    const pool = { servers: 3, serviceTime: 1, queueLimit: 0, discipline: "preemptive", levels };
    const { headline, rows } = json("queue", pool, quick);
    assert.doesNotMatch(headline, /always empty/);
    assert.ok(rows[0].tail_1 > 0.05 && rows[0].tail_0 === 0);
  });
});

describe("staffing under any exact discipline", () => {
  it("gives the fewest servers with which summary meets every target", () => {
    const levels = fc.array(fc.record({ arrivals: between(0.2, 8), time: between(0.05, 2) }), {
      minLength: 2,
      maxLength: 4,
    });
    const ways = fc.constantFrom("fifo", "preemptive", "accumulating", 1, 3);
    forAll(
      [levels, ways],
      (drawn, way) => {
        const plain = {
          serviceTime: 1,
          levels: drawn.map(({ arrivals, time }) => ({
            arrivals,
            target: `85% within ${time.toFixed(2)}`,
          })),
        };
        const scenario =
          typeof way === "number" ? keeping(plain, way) : { ...plain, discipline: way };
        const meets = (servers) =>
          json("summary", { ...scenario, servers }).rows.every(({ met }) => met);
        const { servers } = staff(scenario);
        assert.ok(meets(servers));
        if (servers > (typeof way === "number" ? way + 1 : 1)) assert.ok(!meets(servers - 1));
      },
      30,
    );
  });
});
