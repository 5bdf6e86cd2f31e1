import assert from "node:assert/strict";
import { range } from "d3-array";
import { csvFormatRows } from "d3-dsv";
import fc from "fast-check";
import { assertRefuses } from "../../support/assert";
import { fit, plan } from "../../support/data";
import { iso, MONDAY } from "../../support/logs";
import { forAll } from "../../support/property";
import { bank } from "../../support/reports";
import { tableOf } from "../../support/rows";

const header = ["arrived", "wait", "service", "note"];
const calls = range(40).map((i) => [iso(MONDAY + 32_400 + 97 * i), `${i}`, `${200 + i}`, "x"]);
const noted = (notes) => calls.map((row, i) => row.with(3, notes[i] ?? "x"));
const joined = (rows, delimiter, newline = "\n") =>
  [header, ...rows].map((row) => row.join(delimiter) + newline).join("");

describe("the delimiter", () => {
  it("is not a mark inside the cells, with or without a header", () => {
    for (const [delimiter, note] of [
      [",", "a;b"],
      [",", "1|2|3|4|5|6"],
      [";", "a,b,c,d,e,f"],
      ["|", "a;b"],
    ]) {
      for (const quote of ["", '"']) {
        const text = joined(
          calls.map((row) => row.with(3, quote + note + quote)),
          delimiter,
        );
        for (const each of [text, text.replace(/.*\n/, "")]) {
          assert.deepEqual(
            tableOf(each).rows,
            calls.map((row) => row.with(3, note)),
          );
        }
      }
    }
  });

  it("may be given as a word or as itself", () => {
    const counted = (mark, delimiter) =>
      fit(joined(calls, mark), { delimiter, hours: "all", clients: 1000 }).rows[0].count;
    for (const [mark, given] of [
      ["~", "~"],
      ["\t", "\t"],
      ["\t", "\\t"],
      ["|", "Pipe"],
      ["  ", "space"],
    ]) {
      assert.equal(counted(mark, given), 40, given);
    }
    const { arrivals } = plan(bank, "start~calls\n08:00~5\n08:30~7\n", {
      delimiter: "~",
      steady: true,
    });
    assert.equal(arrivals, 12);
  });

  it("is refused where it can have no effect", () => {
    assertRefuses(() => fit('[{"a":1}]', { delimiter: "tab" }), /no effect, since data is JSON/);
    assertRefuses(
      () => fit(joined(calls, ","), { delimiter: "tab" }),
      /nowhere in the first lines/,
    );
    assertRefuses(() => fit(joined(calls, ","), { delimiter: "tabb" }), /one of comma, semicolon/);
  });
});

describe("a quotation mark", () => {
  const STRAYS = ['"VIP" caller', '"VIP caller', 'a screen of 5"', '"', "x"];

  it("is plain text in a file of tabs or pipes, wherever it strays", () =>
    forAll(
      [
        fc.array(fc.constantFrom(...STRAYS), { maxLength: 40 }),
        fc.constantFrom("\t", "|"),
        fc.constantFrom("\n", "\r\n"),
      ],
      (notes, delimiter, newline) => {
        const { rows, lines } = tableOf(joined(noted(notes), delimiter, newline));
        assert.deepEqual([rows, lines], [noted(notes), range(2, 42)]);
      },
      40,
    ));

  it("is plain text among commas if its partner is in its cell", () => {
    const rows = noted({ 3: '"VIP" caller', 9: '"VIP" caller' });
    assert.deepEqual(tableOf(joined(rows, ",")).rows, rows);
  });

  it("never takes rows into a cell among commas", () => {
    for (const second of [4, 30]) {
      const text = joined(noted({ 3: '"VIP', [second]: 'a screen of 5"' }), ",");
      assertRefuses(() => tableOf(text), /quotation mark on line 5 /);
    }
  });

  it("never moves cells into other columns", () => {
    assertRefuses(() => tableOf(joined(noted({ 3: '"a, "b" c"' }), ",")), /on line 5 /);
  });

  it("encloses any text that a CSV writer has quoted, in any column", () => {
    const note = fc.string({ unit: fc.constantFrom(...'ab1,,;"\n') }).map((text) => `a${text}b`);
    forAll(
      [fc.array(note, { minLength: 40, maxLength: 40 }), fc.nat(3)],
      (notes, j) => {
        const rows = [header, ...noted(notes)].map((row) =>
          row.slice(0, 3).toSpliced(j, 0, row[3]),
        );
        assert.deepEqual(tableOf(csvFormatRows(rows)).rows, rows.slice(1));
      },
      40,
    );
  });
});

describe("text in aligned columns", () => {
  const widths = [19, 4, 7, 10];
  const line = (row) => row.map((cell, j) => cell.padStart(widths[j])).join(" ");
  const aligned = (rows) =>
    [header, widths.map((n) => "-".repeat(n)), ...rows].map(line).join(" \n");

  it("keeps empty cells, and spaces inside cells", () => {
    const rows = calls.map((row, i) => [
      row[0].replace("T", " "),
      i % 3 ? row[1] : "",
      row[2],
      "a b",
    ]);
    const table = tableOf(aligned(rows));
    assert.deepEqual([table.names, table.rows, table.others], [header, rows, []]);
  });

  it("reads a row that a long value has pushed along, or counts it", () => {
    const rows = calls.with(2, calls[2].with(1, "1234567"));
    const table = tableOf(aligned([...rows, rows[2].with(3, "a b")]));
    assert.deepEqual(table.rows, rows);
    assert.deepEqual(table.others, [
      { reason: "out of line with the columns", count: 1, line: 43 },
    ]);
  });

  it("takes no part of a value that was cut short for the whole", () => {
    const rows = noted({ 0: "CANCELLED+" })
      .with(1, calls[1].with(2, "123456+"))
      .with(2, calls[2].with(0, "2025-03-10T09:03:1+"));
    assert.equal(tableOf(aligned(rows)).rows[0][3], "CANCELLED");
    const { skipped } = fit(aligned(rows), { hours: "all", clients: 1000, outcome: "none" });
    assert.deepEqual(skipped.map(({ line }) => line).sort(), [4, 5]);
  });
});

describe("JSON with several lists", () => {
  const records = calls.map((row) => Object.fromEntries(header.map((key, j) => [key, row[j]])));
  const [first, rest] = [records.slice(0, 25), records.slice(25)];
  const read = (...values) => tableOf(values.map((value) => JSON.stringify(value)).join("\n"));

  for (const [shape, values] of Object.entries({
    "under keys of one name": [{ failed: { runs: first }, passed: { runs: rest } }],
    "under keys of two names": [{ morning: first, noon: rest }],
    "in a bare list after a page": [{ jobs: first }, rest],
    "in a page after a bare list": [first, { jobs: rest }],
    "in pages under an unknown key": [
      { page: 1, tickets: first },
      { page: 2, tickets: rest },
    ],
  })) {
    it(`reads the records ${shape}`, () => {
      const { rows, others } = read(...values);
      assert.deepEqual([rows, others], [calls, []]);
    });
  }

  it("counts what it does not read", () => {
    const users = [{ name: "a", arrived: "2020-01-01" }];
    const { rows, others } = read({ jobs: records, slowest: rest, users }, { message: "Too many" });
    assert.deepEqual(rows, calls);
    assert.deepEqual(others, [
      { reason: "a repeat from another list", count: 15, line: 1 },
      { reason: "in a list of another kind", count: 1, line: 1 },
      { reason: "outside any list of records", count: 1, line: 2 },
    ]);
  });
});

describe("the limit on columns", () => {
  it("holds for a row far down", () => {
    const text = joined([...range(2100).map(() => calls[0]), range(2001)], ",");
    assertRefuses(
      () => tableOf(text),
      /Line 2102 has 2,001 cells, past the limit of 2,000 columns/,
    );
    const wide = JSON.stringify(Object.fromEntries(range(2001).entries()));
    assertRefuses(() => tableOf('{"a":1}\n'.repeat(5001) + wide), /limit of 2,000 columns/);
  });
});
