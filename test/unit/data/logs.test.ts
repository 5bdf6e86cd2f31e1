import assert from "node:assert/strict";
import { mean, sum } from "d3-array";
import { assertDigits, assertRefuses } from "../../support/assert";
import { fit } from "../../support/data";
import { clients, FILES, plain, serviceOf, span, table, waitOf } from "../../support/log-files";
import { csvOf, iso, plainLog } from "../../support/logs";

const hours = "9:00-13:00";

/** What was measured, worked out here from the clients themselves. */
function assertMeasures(file, options = {}) {
  const { rows } = fit(file, { hours, servers: 3, ...options });
  assert.deepEqual(
    rows.map(({ level }) => level.toLowerCase()),
    ["high", "low"],
  );
  rows.forEach((row, i) => {
    const own = clients.filter(({ rank }) => rank === i);
    const served = own.filter(({ start }) => start);
    assert.equal(row.count, own.length);
    assertDigits(row.arrivalRate, own.length / (5 * 4 * 3600), 12, "rate");
    assertDigits(row.meanWait, mean(own, waitOf), 9, "wait");
    assertDigits(row.serviceTime, mean(served, serviceOf), 9, "service");
    assertDigits(row.abandoned, 1 - served.length / own.length, 12, "left");
    assertDigits(row.patience, sum(own, waitOf) / (own.length - served.length), 9, "patience");
  });
}

describe("a log gives the same figures", () => {
  for (const [what, text] of Object.entries(FILES)) it(`with ${what}`, () => assertMeasures(text));

  it("with its headers in capitals", () =>
    assertMeasures(
      FILES["Amazon Connect's records"].replace(/"\w+":/g, (key) => key.toUpperCase()),
    ));

  it("with columns named by number, and rows filtered", () => {
    const rows = clients.map((c) => [
      c.name,
      waitOf(c),
      serviceOf(c),
      c.start ? "ok" : "X",
      iso(c.arrival),
      "PS",
    ]);
    const text = csvOf([[..."abcdef"], ...rows, rows[0].with(5, "IN")]);
    assertMeasures(text, {
      level: 1,
      wait: 2,
      service: 3,
      outcome: "D",
      left: "x",
      arrival: 5,
      where: "f!=in",
    });
  });
});

describe("a log with two readings", () => {
  const early = clients.filter(({ arrival }) => iso(arrival) < "2025-03-13");
  const undecided = plainLog(early).replace(/(....)-(..)-(..)T/g, "$3/$2/$1 ");

  it("asks whether days or months come first", () => {
    assertRefuses(
      () => fit(undecided),
      /10\/03\/2025 could have its day or its month.*option dates/,
    );
    assert.equal(fit(undecided, { dates: "dayFirst", days: "Mon-Tue" }).days, 2);
  });

  it("asks what 03:05 is", () => {
    const text = table(["arrived", "wait", "service", "level"], (c) => [
      iso(c.arrival),
      ...[waitOf(c), serviceOf(c)].map((s) => span(s).slice(3)),
      c.name,
    ]);
    assertRefuses(() => fit(text), /could be minutes and seconds.*option unit/);
    assertMeasures(text, { unit: "min" });
  });

  it("assumes seconds and says so, or takes the unit given", () => {
    const inUnits = (size) =>
      table(["arrived", "wait", "service", "level"], (c) => [
        iso(c.arrival),
        waitOf(c) * size,
        c.start && serviceOf(c) * size,
        c.name,
      ]);
    assert.match(fit(inUnits(1)).notes.join(), /Seconds are assumed for wait and service/);
    assertMeasures(inUnits(1000), { unit: "ms" });
  });
});

describe("a log's faults", () => {
  const row = "2025-03-10T10:00:00";

  it("are counted by reason, with the first line of each", () => {
    const faulty = [
      `soon,${row},${row},low`,
      `${row},2025-03-10T09:00:00,${row},low`,
      `${row},,${row},low`,
    ];
    const text = plain.replace(
      "\n",
      `,note\n${row},${row},${row},low,"two\nlines"\n${faulty.join("\n")}\n${faulty[0]}\n`,
    );
    assert.deepEqual(fit(text, { hours }).skipped, [
      { reason: "has an arrival time that cannot be read", count: 2, line: 4 },
      { reason: "left without a wait", count: 1, line: 6 },
      { reason: "starts before it arrives", count: 1, line: 5 },
    ]);
  });

  it("account for every row", () => {
    const { rows, skipped, excluded } = fit(plain, { days: "Tue", where: "priority=low" });
    assert.equal(
      sum([...rows, ...skipped, ...excluded], ({ count }) => count),
      clients.length,
    );
  });

  it("stop it if they are many, with what was expected", () => {
    const text = plain.replace(/^2025-03-1[01]T/gm, "day ");
    assertRefuses(
      () => fit(text),
      /rows cannot be used. Line 2,.*expected like 2024-03-01 09:30:00/,
    );
  });

  it("stop it at a quotation mark that would swallow rows", () => {
    assertRefuses(() => fit(plain.replace(/,low/, ',"low')), /quotation mark on line \d+/);
  });

  it("name a column that is missing", () => {
    assertRefuses(() => fit("a,b\n1,2\n"), /No column looks like the time.*The columns are a, b/);
    assertRefuses(() => fit(plain, { wait: "wiat" }), /"wiat" is not a column's name/);
  });

  it("never include people taken for levels", () => {
    const named = plain.replace("priority", "triage nurse").replace(/high|low/g, "nurse $&");
    assert.doesNotMatch(JSON.stringify(fit(named).rows), /nurse/);
  });

  it("include a priority with too many values, unless it was only a guess", () => {
    const text = plainLog(clients.map((c, i) => ({ ...c, name: i })));
    assert.equal(fit(text).rows.length, 1);
    assertRefuses(() => fit(text, { level: "priority" }), /limit of 100 levels/);
  });
});
