import assert from "node:assert/strict";
import { toCsv } from "../../../src/formats/data";
import { formatMoney } from "../../../src/formats/money";
import { toText } from "../../../src/formats/text";
import { solve, staff } from "../../../src/library";
import { checkScenario } from "../../../src/scenario/check";
import { assertDigits, assertRefuses, assertWithin } from "../../support/assert";
import { json, run } from "../../support/reports";

const desk = { serviceTime: "30 s", arrivals: "96/h", serverCost: "$115/h", waitCost: "$100/h" };
/** M/M/2 at a load of 0.4 has a mean queue of 2ρ³ / (1 − ρ²). */
const WITH_TWO = 230 + (100 * 2 * 0.4 ** 3) / (1 - 0.4 ** 2);

describe("a cost, as typed", () => {
  for (const [serverCost, amount, sign] of [
    ["£150/h", 150, "£"],
    ["150 EUR per hour", 150, "EUR"],
    ["$2,400/day", 100, "$"],
    ["US$2.50 a minute", 150, "US$"],
    ["CHF 1'200 per 8h shift", 150, "CHF"],
    ["12,50 €/h", 12.5, "€"],
    ["R150/h", 150, "R"],
    ["$0.096/hr", 0.096, "$"],
    ["$30 per agent per hour", 30, "$"],
    ["150 an hour", 150, undefined],
  ]) {
    it(`reads ${serverCost}`, () => {
      const { costs, moneyUnit } = checkScenario({ ...desk, waitCost: undefined, serverCost });
      assertDigits(costs.server, amount, 12);
      assert.equal(moneyUnit.currency?.sign, sign);
    });
  }

  for (const [change, message] of [
    [{ waitCost: "£40/h" }, /waitCost is in "£", but another cost is in "\$"/],
    [{ serverCost: "$115" }, /serverCost needs a period/],
    [{ serverCost: "$5 per call" }, /what one server costs over a time/],
    [{ serverCost: "$900 per shift" }, /no fixed length/],
    [{ serverCost: "2.400 $/day" }, /could mean 2400 or/],
    [{ serverCost: "5 grand/h" }, /grand/],
    [{ serverCost: "$0/h" }, /more than 0/],
    [{ waitCost: "$-1/h" }, /negative/],
    [{ serviceTime: 1, arrivals: 0.8 }, /serverCost has a period/],
    [{ wage: "$9/h" }, /Did you mean "serverCost"/],
    [{ variants: { Abroad: { serverCost: "€9/h", waitCost: "€9/h" } } }, /"Abroad".*one currency/],
  ]) {
    it(`refuses ${JSON.stringify(change)}`, () => {
      assertRefuses(() => checkScenario({ ...desk, ...change }), message);
    });
  }
});

describe("staffing with costs", () => {
  it("gives the cheapest number, with no target", () => {
    const { headline, rows } = toText(run("staff", desk));
    assert.match(
      headline,
      /^You need 2 servers, at \$245\.24 an hour\. Cost decides: 1 .*\$435\.00/,
    );
    assert.ok(rows[1].includes("$245.24"));
    const { servers, serversNeeded, decidedBy, cost } = staff(desk);
    assert.deepEqual([servers, serversNeeded, decidedBy], [2, 1, "cost"]);
    assertDigits(cost, WITH_TWO, 12);
  });

  it("has plain numbers in JSON and CSV", () => {
    const { cost, currency, rows } = json("staff", desk);
    assertDigits(cost, WITH_TWO, 12);
    assert.deepEqual([rows[1].cost, currency], [cost, "$"]);
    const [header, , two] = toCsv(run("staff", desk));
    assert.ok(header.includes(",Cost ($ per hour),") && two.includes(`,${cost},`));
  });

  it("lets a target decide, and does not weigh one cost alone", () => {
    const strict = staff({ ...desk, target: "90% immediately" });
    assert.deepEqual([strict.servers, strict.decidedBy], [3, "target"]);
    const alone = staff({ ...desk, waitCost: undefined });
    assert.deepEqual([alone.servers, alone.decidedBy], [1, "stability"]);
    assertDigits(alone.cost, 115, 12);
  });

  it("finds what trying every number finds", () => {
    const pools = [
      {},
      { patience: 2 },
      { discipline: "fifo" },
      { queueLimit: 8, target: "blocked < 95%" },
    ];
    for (const pool of pools) {
      for (const waitCost of [0.2, 3, 400]) {
        const levels = [{ arrivals: 9, waitCost }, { arrivals: 20.5 }];
        const scenario = { serviceTime: 1, serverCost: 1, waitCost: 2, levels, ...pool };
        const costWith = (servers) => {
          const [high, low] = solve({ ...scenario, servers }).levels;
          return servers + waitCost * high.queue().mean + 2 * low.queue().mean;
        };
        const found = staff(scenario);
        const all = Array.from({ length: 48 - found.serversNeeded }, (_, i) =>
          costWith(found.serversNeeded + i),
        );
        assertDigits(found.cost, Math.min(...all), 9);
      }
    }
  });

  it("pays for another server only if a simulated saving is beyond the margins", () => {
    // In M/D/1 at a load of 0.5 the mean queue is 0.25, and in M/D/2 at 0.25 it is about 0.02.
    const steady = { serviceTime: 1, serviceCv: 0, arrivals: 0.5, serverCost: 1 };
    const close = staff({ ...steady, serviceCv: 0.1, waitCost: 4.4 }, { clients: 10_000 });
    assert.deepEqual([close.servers, close.mayBeCheaper, close.exact], [1, 2, false]);
    assertWithin(close.cost, 1 + 4.4 * 0.2525, 2 * close.costMargin + 1e-9);
    assert.equal(staff({ ...steady, waitCost: 10 }, { clients: 10_000 }).servers, 2);
  });
});

describe("the measure cost", () => {
  const variants = { Two: { servers: 2 }, Three: { servers: 3 } };
  const options = { ...desk, servers: 1, variants };

  it("chooses among all options where there is no target", () => {
    const { headline, best } = json("compare", options);
    assert.deepEqual([headline, best], ["“Two” costs least: $245.24 an hour.", ["Two"]]);
  });

  it("chooses among those that meet every target", () => {
    const more = { ...variants, Four: { servers: 4 } };
    const { best } = json("compare", { ...options, target: "90% immediately", variants: more });
    assert.deepEqual(best, ["Three"]);
  });

  it("is unbounded where a queue with a cost is", () => {
    const { rows } = toText(run("compare", { ...options, arrivals: "130/h" }, { columns: "cost" }));
    assert.equal(rows[0][1], "unbounded");
  });

  it("is refused where there are no costs", () => {
    const free = { servers: 1, serviceTime: 1, arrivals: 0.5 };
    assertRefuses(() => run("summary", free, { columns: "cost" }), /needs a cost.*serverCost/);
  });

  it("is written as money", () => {
    const [dollars, euros] = [{ sign: "$" }, { sign: "EUR", isAfter: true }];
    assert.equal(formatMoney({ value: 1050 }, 3, euros), "1,050.00 EUR");
    assert.equal(formatMoney({ value: 0.004217 }, 3, dollars), "$0.00422");
    assert.equal(formatMoney({ value: 245.24, margin: 3.2 }, 3, dollars), "$245 ± 4");
  });
});
