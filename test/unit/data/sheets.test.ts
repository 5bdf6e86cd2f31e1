import assert from "node:assert/strict";
import { range } from "d3-array";
import { readWorkbook } from "../../../src/data/formats/workbook/read";
import { readLog } from "../../../src/data/log/read";
import { toText } from "../../../src/formats/text";
import { plan, runOn } from "../../support/data";
import { iso, MONDAY } from "../../support/logs";
import { STYLES, workbookOf } from "../../support/workbook";
import { sheetNote } from "../../support/rows";

const book = (sheets, edit?) => ({
  name: "calls.xlsx",
  version: "",
  sheets: readWorkbook(workbookOf(sheets, {}, edit)),
});

const header = ["Arrived", "Wait (s)", "Service (s)"];
const arrivals = (day) => range(20 + day).map((i) => MONDAY + 86_400 * day + 9 * 3600 + 97 * i);
const calls = (day) => arrivals(day).map((time, i) => [iso(time), 5 + i, 200 + 3 * i]);
const sheet = (...days) => [header, ...days.flatMap(calls)];
const [A, B, C] = [0, 1, 2].map((day) => sheet(day));
const hide = (pattern) => (xml) => xml.replace(pattern, '$& hidden="1"');

const clientsOf = ({ clients: { arrival, wait, service, count } }) =>
  range(count)
    .map((i) => [arrival[i], wait[i], service[i]])
    .sort(([a], [b]) => a - b);
const expected = [0, 1, 2].flatMap((day) => arrivals(day).map((t, i) => [t, 5 + i, 200 + 3 * i]));

describe("a log on several sheets", () => {
  const Summary = [["Day", "Calls"], ...range(30).map((i) => [iso(MONDAY + 86_400 * i), 20])];
  for (const [kind, [sheets, note]] of Object.entries({
    "a sheet a day": [{ A, B, C, Blank: [], Next: [header] }, /sheets A, B and C\.$/],
    "columns in another order and case": [
      { A, B: [["SERVICE (S)", "wait (s) ", "arrived"], ...calls(1).map((r) => r.reverse())], C },
      /sheets A, B and C\.$/,
    ],
    "titles and totals": [{ A: [["Monday"], [], ...A], B: [...B, ["Total", 9, 99]], C }, /B and C/],
    "a summary longer than any day": [{ A, Summary, B, C }, /read: Summary \(with other columns/],
    "a copy": [{ A, B, Copy: B, C }, /A, B and C\. Sheets not read: Copy \(repeating/],
    "a copy with corrections": [{ A, B, C, Copy: C.with(3, C[3].with(2, 1)) }, /Copy \(repeating/],
    "a sorted extract": [
      { Long: [header, ...calls(1).slice(9).reverse()], A, B, C },
      /Long \(repeating/,
    ],
    "one that has them all": [
      { A, B, C, All: sheet(0, 1, 2) },
      /sheet All\..*A, B and C \(repeating/,
    ],
    "a small overlap": [{ A: [...A, ...calls(1).slice(0, 4)], B, C }, /sheets A, B and C\.$/],
    "a large overlap": [{ A: sheet(0, 1), B: sheet(1, 2) }, /sheets A and B\.$/],
  })) {
    it(`has each client once, with ${kind}`, () => {
      const log = readLog(book(sheets), {});
      assert.deepEqual(clientsOf(log), expected);
      assert.match(sheetNote(log), note);
    });
  }

  it("keeps clients of one moment who are on the sheets of different counters", () => {
    const at = (name) => [[...header, "Counter"], ...calls(0).map((row) => [...row, name])];
    assert.equal(readLog(book({ A: at("north"), B: at("south") }), {}).clients.count, 40);
  });

  it("leaves out a hidden sheet, and all but one that is named", () => {
    const file = book({ A, B, C }, (xml) => xml.replace('name="C"', '$& state="hidden"'));
    assert.equal(readLog(file, {}).clients.count, 41);
    assert.match(sheetNote(readLog(file, {})), /not read: C \(hidden\)/);
    assert.equal(readLog(file, { sheet: "B" }).clients.count, 21);
  });

  const undated = (day) => [header, ...calls(day).map((row) => row.with(0, row[0].slice(11, 19)))];

  it("takes its dates from the sheets' names, if its rows have none", () => {
    const days = range(3).map((day) => [iso(arrivals(day)[0]).slice(0, 10), undated(day)]);
    assert.deepEqual(clientsOf(readLog(book(Object.fromEntries(days)), {})), expected);
  });

  it("does not lay days with no dates over each other", () => {
    const log = readLog(book({ First: undated(0), Second: undated(1) }), {});
    assert.equal(log.clients.count, 21);
    assert.match(sheetNote(log), /First \(with no dates/);
  });

  it("has a note on hidden rows that come before its first times", () => {
    const untimed = range(2100).map((i) => ["", "", "", `job ${i}`]);
    const file = book({ A: [[...header, "Name"], ...untimed, ...calls(0)] }, hide(/<row r="3"/));
    assert.match(sheetNote(readLog(file, {})), /1 row that is hidden/);
  });

  it("says in a report how many of its rows are hidden", () => {
    const file = book({ A, B }, hide(/<row r="[3-5]"/g));
    const result = runOn("fit", file, { log: "data", hours: "all", clients: 1000 });
    assert.match(toText(result).notes.join(" "), /sheets A and B\. This includes 6 rows that are/);
    assert.equal(readLog(file, {}).clients.count, 41);
    assert.equal(sheetNote(readLog(book({ A }), {})), undefined);
  });
});

describe("a forecast in a workbook", () => {
  const scenario = { serviceTime: "3 min", target: "80% within 20 s" };
  const planned = (file) => plan(scenario, file, { steady: true });
  const lines = (sheets) => planned(book(sheets)).rows.map((row) => `${row.start} ${row.arrivals}`);
  const week = ["Mon 08:00 10", "Mon 09:00 11", "Tue 08:00 20", "Tue 09:00 11"];
  const day = (count, ...[first, second = first]) => [
    ["Time", "Calls", ...(first === undefined ? [] : ["Day"])],
    ["08:00", count, ...(first === undefined ? [] : [first])],
    ["09:00", 11, ...(first === undefined ? [] : [second])],
  ];

  it("may have weekdays that are stored as numbers", () => {
    const [monday, tuesday] = [2, 3].map((date) => ({ date, style: STYLES.weekday }));
    assert.deepEqual(lines({ A: [...day(10, monday), ...day(20, tuesday).slice(1)] }), week);
  });

  it("may have a sheet for each weekday", () => {
    assert.deepEqual(lines({ Monday: day(10), Tuesday: day(20), Total: day(30) }), week);
    assert.deepEqual(lines({ A: day(10, "Mon", ""), B: day(20, "Tue", "") }), week);
  });

  it("does not add up two versions of the same days", () => {
    const versions = { Base: day(10, "Mon"), High: day(20, "Mon") };
    assert.deepEqual(lines(versions), week.slice(0, 2));
  });

  it("may have hours as numbers, on a sheet for each part of a day", () => {
    const part = (from, count) => [
      ["Year", "Month", "Day", "Hour", "Calls"],
      ...[from, from + 1].map((hour) => [2031, 3, 4, hour, count]),
    ];
    const { rows } = planned(book({ AM: part(10, 5), PM: part(12, 6), High: part(12, 9) }));
    assert.deepEqual(
      rows.map(({ arrivals }) => arrivals),
      [5, 5, 6, 6],
    );
  });

  it("reads one of several grids of a week", () => {
    const grid = [
      ["Time", "Mon", "Tue"],
      ["08:00", 10, 20],
      ["09:00", 11, 11],
    ];
    assert.deepEqual(lines({ "2031-03-03": grid, "2031-03-10": grid }), week);
  });

  it("adds up the servers of a sheet for each queue", () => {
    const queue = (name, servers) => [
      ["Day", "Time", "Queue", "Calls", "On duty"],
      ...["08:00", "09:00"].map((time) => ["Mon", time, name, 10, servers]),
    ];
    const { rows } = planned(book({ A: queue("Sales", 2), B: queue("Support", 3) }));
    assert.deepEqual([rows[0].arrivals, rows[0].onDuty], [20, 5]);
  });

  it("has a note on a hidden row", () => {
    const file = book({ A: day(10) }, hide(/<row r="3"/));
    const { notes } = toText(runOn("plan", file, { forecast: "data", steady: true }, scenario));
    assert.match(notes.join(" "), /includes 1 row that is hidden/);
  });
});
