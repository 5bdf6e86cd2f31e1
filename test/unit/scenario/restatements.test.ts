import assert from "node:assert/strict";
import { readDuration } from "../../../src/scenario/values/duration";
import { readNumber, readServers } from "../../../src/scenario/values/number";
import { readQueueLimit } from "../../../src/scenario/values/queue-limit";
import { readArrivals } from "../../../src/scenario/values/rate";
import { readTargets } from "../../../src/scenario/values/target";
import { assertRefuses } from "../../support/assert";

const each = (list) => list.trim().split(/\s*\|\s*/);
const FORMS = each(`A (B) | A(B) | A [B] | A ( B ) | A = B | A or B | A, or B | A i.e. B
  | A, i.e., B | A (i.e. B) | A (= B) | A (or B) | A (about B) | A ≈ B | A, that is B`);
const twice = (form, a, b) => form.replace(/[AB]/g, (letter) => (letter === "A" ? a : b));

// A sentence with _ for the value, two spellings of the value, and another value.
const CASES = [
  [readDuration, "_", "3 min", "180 s", "20 s"],
  [readDuration, "_", "1.5 h", "90 min", "30 min"],
  [readDuration, "_", "1 day", "24 h", "8 h"],
  [readDuration, "_", "half an hour", "0:30:00", "0:00:30"],
  [readDuration, "_", "3 min", "150 s talk + 30 s wrap-up", "180 s + 30 s"],
  [readDuration, "_ per call", "3 min 20 s", "200 s", "500 ms"],
  [readArrivals, "_", "120/h", "2 a minute", "3 a minute"],
  [readArrivals, "_", "every 5 min", "12/h", "20/h"],
  [readArrivals, "100 per _", "0.5 h", "30 min", "20 min"],
  [readArrivals, "_ calls a day", "2k", "2000", "3000"],
  [readTargets, "80% within _", "0.5 min", "30 s", "20 s"],
  [readTargets, "mean wait < _ and abandon < 3%", "2 min", "120 s", "20 s"],
  [readTargets, "_ within 20 s", "80%", "0.8", "0.9"],
  [readTargets, "abandon < _", "3%", "0.03", "0.3"],
  [readTargets, "p99 queue < _", "5", "five", "six"],
  [readTargets, "_", "80/20", "80% within 20 s", "80% within 30 s"],
  [readServers, "_", "12 agents", "12 FTE", "14 FTE"],
  [readServers, "_ doctors", "12", "a dozen", "ten"],
  [readQueueLimit, "_", "1000", "1k", "1001"],
  [readNumber, "_", "0.9", "90%", "9%"],
];

describe("a value that is said twice", () => {
  for (const [read, sentence, value, same, other] of CASES) {
    const say = (text) => sentence.replace("_", text);
    it(`is one value in ${say(`${value} (${same})`)}, and is refused with ${other}`, () => {
      for (const form of FORMS) {
        for (const [a, b] of [
          [value, same],
          [same, value],
        ]) {
          const text = say(twice(form, a, b));
          assert.deepEqual(read(text), read(say(a)), text);
        }
        assertRefuses(() => read(say(twice(form, value, other))), /differ|is a range/);
      }
    });
  }

  it("may be rounded the second time, and keeps the first", () => {
    assert.equal(readDuration("200 s (3.33 min)").value, 200);
    for (const text of each("200 s (3.4 min) | 200 s (3 min) | 3 min (181 s) | 20 s (0.0 h)")) {
      assertRefuses(() => readDuration(text), /differ/);
    }
  });

  it("is not added up for want of brackets", () => {
    assert.equal(readDuration("3 min, 180 s").value, 180);
    assertRefuses(() => readDuration("2 min, 150 s"), /differ/);
    assertRefuses(() => readDuration("1.5 h 90 min"), /said twice, or a sum/);
  });

  it("may have its unit or its name before the bracket, or after it", () => {
    assert.equal(readDuration("three (3) minutes").value, 180);
    assert.deepEqual(readArrivals("5k calls (5000) a day"), readArrivals("5000/day"));
    assertRefuses(() => readArrivals("5 calls (5k) a day"), /differ/);
  });

  it("does not shorten a day to its opening hours", () => {
    assertRefuses(() => readArrivals("100 per day (8 h)"), /differ/);
  });

  it("is not confused with a sum, or with a bracket that says something new", () => {
    for (const text of each(`3 min (+3 min) | 3 min talk, 3 min wrap | 5 min, 30 s + 30 s
      | 5 (min) 60 (s) | 5m60s | 3 min (180 s) + 3 min | 3 min and 180 s
      | 0 d, 0 h, 6 min, 0 s`)) {
      assert.equal(readDuration(text).value, 360, text);
    }
    assert.deepEqual(readArrivals("96 per shift (8 h)"), readArrivals("12/h"));
    assert.deepEqual(readTargets("median = 0.5 or less"), readTargets("50% within 0.5"));
    assert.equal(readServers("6 doctors (2 senior)"), 6);
    assertRefuses(() => readDuration("2 min talk (120 s wrap)"), /differ/);
    assertRefuses(() => readServers("8 doctors, 8 nurses"), /unclear/);
  });
});
