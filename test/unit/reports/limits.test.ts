import assert from "node:assert/strict";
import { range } from "d3-array";
import { toText } from "../../../src/formats/text";
import { staff } from "../../../src/library";
import { regime } from "../../../src/library/theory";
import { assertDigits } from "../../support/assert";
import { json, run } from "../../support/reports";

const pool = (servers, level, more = {}) => ({
  servers,
  serviceTime: "1 s",
  levels: [{ name: "Calls", ...level }],
  ...more,
});
const lines = pool(20, { arrivals: "17/s", target: "blocked < 1%" }, { queueLimit: 0 });
const shedding = pool(1, { arrivals: "0.5/s", target: "mean wait < 0.5 s" }, { queueLimit: 2 });
const timed = pool(1, { arrivals: "1/s" }, { timeout: "2.3 s" });
const text = (...request) => toText(run(...request));

/** The chance that M/M/1 with this many places to wait is full. */
const full = (load, places) => ((1 - load) * load ** (places + 1)) / (1 - load ** (places + 2));

describe("a report on a limited queue", () => {
  it("puts the share blocked beside the verdict", () => {
    const { blocked, rows } = json("summary", shedding);
    assertDigits(blocked, full(0.5, 2), 10);
    assertDigits(rows[0].blocked, full(0.5, 2), 10);
    const { remark, headline, verdicts } = text("summary", shedding);
    assert.match(remark, /those who were let in/);
    assert.match(headline, /6\.67% are blocked/);
    assert.ok(verdicts[0].details.includes("6.67% blocked"));
  });

  it("says nothing of blocking where there is no limit", () => {
    const open = pool(2, { arrivals: "1/s", target: "80% within 1 s" });
    for (const report of ["summary", "staff", "sweep", "wait", "queue", "joint"]) {
      assert.doesNotMatch(JSON.stringify(json(report, open)), /blocked/, report);
    }
  });

  it("staffs phone lines as the Erlang B tables do", () => {
    const { servers, blocked } = staff(lines);
    assert.equal(servers, 27);
    assert.ok(blocked > 0.005 && blocked < 0.01);
    assert.match(json("staff", lines).headline, /of clients are blocked/);
  });

  it("refuses a target on blocking that nothing can miss", () => {
    const open = { ...lines, queueLimit: undefined };
    for (const report of ["summary", "staff", "sweep"]) {
      assert.throws(() => json(report, open), /Give queueLimit/, report);
    }
  });

  it("has no gaps where nobody can wait", () => {
    for (const report of ["summary", "wait", "queue", "joint"]) {
      for (const conditional of [false, true]) {
        const result = run(report, lines, { conditional });
        assert.doesNotMatch(JSON.stringify(toText(result)), /NaN|unknown|too rare/, report);
        const ys = result.charts().flatMap(({ series = [] }) => series.flatMap((s) => s.points));
        assert.ok(!ys.some(({ x, y }) => Number.isNaN(x + y)), report);
      }
    }
    assert.equal(json("queue", lines).rows.length, 1);
  });

  it("sweeps a limit that the scenario does not have yet", () => {
    const options = { vary: "queueLimit", measure: "blocked" };
    const { rows } = json("sweep", pool(1, { arrivals: "0.5/s" }), options);
    assert.equal(rows[0].input, 0);
    for (const { input, value_0 } of rows) assertDigits(value_0, full(0.5, input), 10);
  });

  it("gives the shortest limit that will do, even between the rows of a sweep", () => {
    const options = { vary: "queueLimit", from: 0, to: 40, count: 3 };
    const shortest = (share) => range(40).find((places) => full(0.8, places) <= share);
    const headline = (level) =>
      text("sweep", pool(1, { arrivals: "0.8/s", ...level }, { queueLimit: 2 }), options).headline;
    assert.ok(headline({ target: "blocked < 2%" }).includes(`target is ${shortest(0.02)}.`));
    // A queue of 0 would meet a target on the mean wait, by turning clients away.
    const loose = headline({ target: "mean wait < 1 s" });
    assert.ok(loose.includes(`at most 1% of clients is ${shortest(0.01)}.`), loose);
    assert.match(loose, /but a target is missed/);
  });

  it("warns of a staffing that blocks many, unless a target allows it", () => {
    assert.match(
      text("staff", { ...shedding, queueLimit: 0 }).warnings.join(),
      /No target limits the share blocked/,
    );
    assert.deepEqual(text("staff", lines).warnings, []);
  });

  it("gives a plan's share blocked over all its arrivals", () => {
    const { headline, rows } = json("plan", lines, {
      cells: "8:00,3600\n9:00,36000",
      steady: true,
    });
    const [shown] = /[\d.]+(?=% of clients are blocked)/.exec(headline);
    assertDigits(shown / 100, (rows[0].achieved_0 + 10 * rows[1].achieved_0) / 11, 2);
  });

  it("finds headroom past a load of 1", () => {
    const loose = pool(1, { arrivals: "0.5/s", target: "blocked < 60%" }, { queueLimit: 0 });
    // One server blocks a / (1 + a), which is 60% at 1.5 erlangs.
    assertDigits(json("sweep", loose).headroomFactor, 3, 8);
  });

  it("checks the share blocked and a queue target by simulation", () => {
    const levels = [{ arrivals: "0.5/s", target: "mean queue < 1" }];
    const { rows } = json("simulate", { ...shedding, levels }, { clients: 50_000 });
    const [blocked, queue] = rows.slice(-2);
    assert.equal(blocked.measure, "Share blocked");
    assert.ok(Math.abs(blocked.simulated - 1 / 15) < 0.005);
    assert.ok(Math.abs(queue.simulated - 4 / 15) < 0.02);
  });

  it("is refused where only the paper's model will do", () => {
    assert.throws(() => run("methods", shedding), /no queueLimit/);
    assert.throws(() => run("queue", timed, { asymptote: true }), /no timeout/);
    assert.throws(() => regime({ load: 0.5, highFraction: 0.5, queueLimit: 3 }), /no queueLimit/);
  });
});

describe("a report on a time-out", () => {
  it("ends its table at the time-out, and draws the jump", () => {
    const { t, cdf_0, tail_0 } = json("wait", timed).rows.at(-1);
    assert.deepEqual([t, cdf_0, tail_0], [2.3, 1, 0]);
    const { points } = run("wait", timed).charts()[0].series[0];
    const at = points.findIndex(({ x }) => x === 2.3);
    // At a load of 1, one server loses 1 / (2 + time-out) of its clients.
    assertDigits(points[at - 1].y, 1 / 4.3, 7);
    assert.equal(points[at].y, 0);
  });

  it("sweeps a time-out that the scenario does not have yet", () => {
    const options = { vary: "timeout", measure: "abandoned" };
    const { rows } = json("sweep", pool(1, { arrivals: "1/s" }), options);
    assert.ok(rows.length > 5);
    for (const { input, value_0 } of rows) assertDigits(value_0, 1 / (2 + input), 9);
  });
});

describe("staffing without priorities", () => {
  it("is not claimed where a level's own queue matters", () => {
    for (const own of [{ queueLimit: 3 }, { timeout: "2 s" }, { target: "mean queue < 1" }]) {
      const levels = [{ arrivals: "1/s" }, { arrivals: "1/s", ...own }];
      assert.equal(
        staff({ serviceTime: "1 s", levels }, { clients: 5000 }).withoutPriorities,
        null,
      );
    }
  });

  it("is not mentioned for one level", () => {
    assert.deepEqual(
      json("staff", pool(2, { arrivals: "1/s", target: "80% within 1 s" })).notes,
      [],
    );
  });
});

describe("a share that only rounds to 1", () => {
  it("does not read 100%", () => {
    const easy = pool(9, { arrivals: "1/s", target: "99% within 1 h" });
    for (const report of ["summary", "staff", "joint"]) {
      const { headline, rows } = text(report, easy, report === "staff" ? { count: 1 } : {});
      assert.doesNotMatch([headline, ...rows.flat()].join(), /\b100%/, report);
    }
    assert.equal(json("summary", easy).rows[0].achieved, 1);
  });
});
