import assert from "node:assert/strict";
import { cross, range } from "d3-array";
import { toText } from "../../../src/formats/text";
import { assertRefuses } from "../../support/assert";
import { plan, runOn } from "../../support/data";
import { clock } from "../../support/forecasts";
import { csvOf } from "../../support/logs";

const scenario = { serviceTime: "4 min", target: "80% within 20 s" };
const rowsOf = (table, options = {}, pool = scenario) =>
  plan(pool, csvOf(table), { steady: true, ...options }).rows;
const warningsOn = (table) =>
  toText(runOn("plan", csvOf(table), { forecast: "data", steady: true }, scenario)).warnings.join(
    " ",
  );

describe("a forecast whose times are split over columns", () => {
  const days = [
    { y: 2030, m: 12, name: "Dec", d: 31, nth: 365, iso: "2030-12-31" },
    { y: 2031, m: 1, name: "January", d: 1, nth: 1, iso: "2031-01-01" },
    { y: 2031, m: 1, name: "January", d: 2, nth: 2, iso: "2031-01-02" },
  ];
  const slots = cross(days, [11, 12, 13], [0, 30], (day, h, min) => ({ ...day, h, min })).map(
    (slot, i) => ({ ...slot, time: clock(slot.h + slot.min / 60), n: 10 + ((7 * i) % 11) }),
  );
  const expected = slots.map(({ iso, time, n }) => `${iso} ${time} ${n}`);
  const lines = (header, cells, options?) =>
    rowsOf([header.split(","), ...slots.map(cells)], options).map(
      ({ start, arrivals }) => `${start} ${arrivals}`,
    );
  const whole = (s) => [s.y, s.m, s.d, s.h, s.min, s.n];
  const changes = (i, key) => (slots[i - 1]?.[key] === slots[i][key] ? "" : slots[i][key]);

  for (const [header, cells] of Object.entries({
    "year,month,day,hour,minute,volume": whole,
    "Y,M,D,H,MI,N": (s) => whole(s).map((n) => n.toFixed(1)),
    "Jahr,Monat,Tag,Stunde,Minute,Anzahl": whole,
    "arr_year,arr_month,arr_day,arr_hour,arr_min,n": whole,
    "Calls,Time,DD,MM,YY": (s) => [s.n, s.time, s.d, s.m, s.y % 100],
    "Year,Month Name,DayOfMonth,Day of week,Time,Calls": (s) => [s.y, s.name, s.d, 3, s.time, s.n],
    "Month,Day,Time,Calls": (s) => [s.iso.slice(0, 7), s.d, s.time, s.n],
    "Month,Date,Time,Calls": (s) => [`${s.name} ${s.y}`, s.d, s.time, s.n],
    "Year,Day of year,Time,Calls": (s) => [s.y, s.nth, s.time, s.n],
    "Date,Hour,Minute,Calls": (s) => [s.iso, s.h, s.min, s.n],
    "Date,Hour,Min,AM/PM,N": (s) => [s.iso, s.h % 12 || 12, s.min, s.h < 12 ? "AM" : "PM", s.n],
    "Year,Month,Day,Stamp,Calls": (s) => [s.y, s.m, s.d, `${s.iso} ${s.time}`, s.n],
    "Yr,Mo,Day,Hr,Min,Calls": (s, i) => [
      ...["y", "m", "d", "h"].map((k) => changes(i, k)),
      s.min,
      s.n,
    ],
  })) {
    it(`is read from ${header}`, () => assert.deepEqual(lines(header, cells), expected));
  }

  it("is joined even if an option names one part", () => {
    const options = { date: "day", start: "hour" };
    assert.deepEqual(lines("year,month,day,hour,minute,volume", whole, options), expected);
  });

  it("names the line of a date that does not exist", () => {
    const rows = [28, 27, 26, 25, 24, 30].flatMap((d) => [8, 9].map((h) => [2031, 2, d, h, 5]));
    const table = [["year", "month", "day", "hour", "calls"], ...rows];
    assert.match(warningsOn(table), /2 \(has a time that cannot be read, from line 12/);
  });

  it("does not take minutes of work for a part of the time", () => {
    const rows = rowsOf([
      ["Hour", "Minutes", "Calls"],
      [8, 0, 5],
      [9, 20, 6],
      [10, 30, 7],
    ]);
    assert.deepEqual(
      rows.map(({ start }) => start),
      ["08:00", "09:00", "10:00"],
    );
  });
});

describe("a forecast whose intervals are bare numbers", () => {
  const table = (header, numbers) => [[header, "Calls"], ...numbers.map((n) => [n, 9 + (n % 3)])];

  it("gets a warning if they may only count the parts of a day", () => {
    assert.match(warningsOn(table("Hour", range(1, 5))), /Hour are read as .* 01:00 to 04:00/);
    assert.match(warningsOn(table("Period", range(0, 12))), /00:00 to 11:00/);
  });

  it("gets none for the hours of a day", () => {
    for (const hours of [range(24), range(1, 25), range(8, 12), range(0, 24, 6)]) {
      assert.equal(warningsOn(table("Hour", hours)), "");
    }
  });

  it("is refused if they count past 24", () => {
    for (const count of [48, 96]) {
      assertRefuses(() => rowsOf(table("Interval", range(1, count + 1))), /numbers the intervals/);
    }
  });
});

describe("a forecast whose values do not suit their headers", () => {
  const calls = [18, 14, 31, 9, 25, 12];
  const table = (header, cells) => [
    ["Time", ...header.split(",")],
    ...calls.map((n, i) => [clock(8 + i), ...cells(n, 250 + i, 3 + i)]),
  ];

  it("is refused if the handle times are a column to the right, until they are named", () => {
    const shifted = table("Calls,AHT (s),Traffic", (n, seconds, other) => [other, n, seconds]);
    assertRefuses(() => rowsOf(shifted), /under Traffic, are close.*one column off/);
    const rows = rowsOf(shifted, { arrivals: "AHT (s)", handleTime: "Traffic" });
    assert.deepEqual(
      rows.map(({ arrivals }) => arrivals),
      calls,
    );
  });

  it("is refused if they are a column to the left", () => {
    const shifted = table("Id,Calls,AHT (s)", (n, seconds, other) => [n, seconds, other]);
    assertRefuses(() => rowsOf(shifted), /under Calls, are close/);
  });

  it("is refused if the arrivals are the servers over again", () => {
    const shifted = table("Scheduled,Calls,Notes", (n, _, servers) => [servers, servers, n]);
    assertRefuses(() => rowsOf(shifted), /Calls are the same as those under Scheduled/);
  });

  it("asks for the unit of bare handle times that suit the scenario only as minutes", () => {
    const bare = table("Calls,AHT", (n) => [n, 4]);
    assertRefuses(() => rowsOf(bare), /as minutes they are close/);
    assert.deepEqual(rowsOf(bare, { unit: "min" }), rowsOf(table("Calls,AHT", (n) => [n, 240])));
    assert.equal(rowsOf(bare, { unit: "s" }).length, 6);
  });

  it("is planned with a warning if its handle times are only unlike the scenario's", () => {
    const long = table("Calls,AHT (s)", (n, seconds) => [10 * n, 4 * seconds]);
    assert.match(warningsOn(long), /handle times average 16 min/);
  });
});
