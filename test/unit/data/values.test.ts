import assert from "node:assert/strict";
import fc from "fast-check";
import { Conventions } from "../../../src/data/values/conventions";
import { durationReader } from "../../../src/data/values/duration";
import { MomentReader } from "../../../src/data/values/moment";
import { readNumber } from "../../../src/data/values/number";
import { forAll } from "../../support/property";

const times = fc.noBias(fc.integer({ min: 6e8, max: 2.1e9 }));
const two = (n) => String(n).padStart(2, "0");
const inLocale = (locale, options) => {
  const format = new Intl.DateTimeFormat(locale, {
    timeZone: "UTC",
    timeStyle: "medium",
    ...options,
  });
  return (t) => format.format(1000 * t);
};
const iso = (t) => new Date(1000 * t).toISOString();

describe("a moment", () => {
  const forms = {
    ISO: [iso],
    "ISO with a space and an offset": [(t) => `${iso(t).slice(0, 19).replace("T", " ")} -0700`],
    "ISO with an offset": [(t) => iso(t).replace("Z", "+05:30")],
    American: [inLocale("en-US", { dateStyle: "short" }), { dates: "monthFirst" }],
    "American in words": [inLocale("en-US", { dateStyle: "full" })],
    British: [inLocale("en-GB", { dateStyle: "short" }), { dates: "dayFirst" }],
    "British in words": [inLocale("en-GB", { dateStyle: "medium" })],
    German: [inLocale("de-DE", { dateStyle: "medium" })],
    French: [inLocale("fr-FR", { dateStyle: "medium" })],
    Japanese: [inLocale("ja-JP", { dateStyle: "short" })],
    "an HTTP date": [(t) => new Date(1000 * t).toUTCString()],
    "epoch seconds": [String],
    "epoch milliseconds": [(t) => `${t}000`],
    "a serial to 6 places": [(t) => (t / 86_400 + 25_569).toFixed(6), {}, "serial"],
    "packed digits": [(t) => iso(t).slice(0, 19).replace(/\D/g, ""), {}, "packed"],
  };
  for (const [name, [write, options, counting]] of Object.entries(forms)) {
    it(`reads as the clock was written: ${name}`, () => {
      const reader = new MomentReader(new Conventions(options), counting);
      forAll([times], (t) => assert.equal(reader.read(write(t)), t, write(t)), 300);
    });
  }

  it("may have a dot between its hours and minutes, or no marks in its date", () => {
    const read = (text, counting) => new MomentReader(new Conventions(), counting).read(text);
    assert.equal(read("30-03-2023 8.42"), Date.UTC(2023, 2, 30, 8, 42) / 1000);
    for (const text of ["20250317", "250317", "17032025", "3172025"]) {
      assert.equal(read(text, "packed"), Date.UTC(2025, 2, 17) / 1000, text);
    }
  });

  it("is unreadable if there is no such date or time, and absent if it says so", () => {
    const read = (text) => new MomentReader(new Conventions()).read(text);
    for (const text of ["2023-02-29T10:00:00", "31/04/2024 10:00", "10:61", "13:00 PM", "soon"]) {
      assert.ok(Number.isNaN(read(text)), text);
    }
    for (const text of ["", "Unknown", "NULL", "0001-01-01T00:00:00Z"]) {
      assert.equal(read(text), undefined, text);
    }
  });
});

describe("a duration", () => {
  const clock = (s) => `${two(Math.floor(s / 60) % 60)}:${two(s % 60)}`;
  const forms = {
    seconds: [String],
    "H:MM:SS": [(s) => `${Math.floor(s / 3600)}:${clock(s)}`],
    "D-HH:MM:SS": [
      (s) => `${Math.floor(s / 86_400)}-${two(Math.floor(s / 3600) % 24)}:${clock(s)}`,
    ],
    "MM:SS, if told": [(s) => `${Math.floor(s / 60)}:${two(s % 60)}`, "min"],
    "a fraction of a day": [(s) => (s / 86_400).toFixed(9), "day"],
    "one with a decimal comma": [(s) => (s / 86_400).toFixed(9).replace(".", ","), "day"],
    words: [(s) => `${Math.floor(s / 60)} min ${s % 60} s`],
  };
  for (const [name, [write, unit = "s"]] of Object.entries(forms)) {
    it(`reads as ${name}`, () => {
      const read = durationReader(new Conventions({ unit }), unit);
      forAll([fc.nat(1e6)], (seconds) => assert.equal(read(write(seconds)), seconds), 300);
    });
  }
});

describe("a number", () => {
  it("reads as any locale writes it, once its decimal mark is known", () => {
    for (const [locale, decimal] of [
      ["en-US", "point"],
      ["en-IN", "point"],
      ["de-CH", "point"],
      ["de-DE", "comma"],
      ["fr-FR", "comma"],
    ]) {
      forAll([fc.nat(1e10).map((n) => n / 1000)], (value) =>
        assert.equal(readNumber(value.toLocaleString(locale), new Conventions({ decimal })), value),
      );
    }
  });
});
