import assert from "node:assert/strict";
import { readDuration } from "../../../src/scenario/values/duration";
import { readNumber, readServers } from "../../../src/scenario/values/number";
import { readArrivals } from "../../../src/scenario/values/rate";
import { readTargets } from "../../../src/scenario/values/target";
import { assertDigits, assertRefuses } from "../../support/assert";

function reads(read, meanings) {
  for (const [text, expected] of Object.entries(meanings)) {
    it(`reads ${text}`, () => {
      for (const typed of [text, text.toUpperCase(), ` ${text.replaceAll(" ", "\u00A0")} `]) {
        assertDigits(read(typed), expected, 15, typed);
      }
    });
  }
}

function refuses(read, messages) {
  for (const [text, message] of Object.entries(messages)) {
    it(`refuses ${text}`, () => void assertRefuses(() => read(text), message));
  }
}

describe("a duration", () => {
  reads((text) => readDuration(text).value, {
    "196 s": 196,
    "3 min 16 s": 196,
    "3 minutes and 16 seconds": 196,
    "1h30m": 5400,
    "0:03:16": 196,
    "250ms": 0.25,
    "3,5 min": 210,
    "0,125 s": 0.125,
    ".5 h": 1800,
    "2 days": 172800,
    "40 µs": 4e-5,
  });
  refuses(readDuration, {
    "3:16": /3 min 16 s or 3 h 16 min/,
    "1,200 s": /1200 s or 1.2 s/,
    "3 fortnights": /unknown unit "fortnights"/,
    "-3 min": /negative/,
    "16 s 3 min": /out of order/,
    "1e999 s": /limit/,
  });
});

describe("a rate", () => {
  reads((text) => readArrivals(text).value, {
    "55.2/h": 55.2 / 3600,
    "55,2/h": 55.2 / 3600,
    "100 per 30 min": 1 / 18,
    "55 calls/hour": 55 / 3600,
    "12 jobs a day": 12 / 86400,
    "2e3/s": 2000,
    "200 rps": 200,
    "200 r/s": 200,
    "100 calls in 30 min": 1 / 18,
    "10 A&E patients/h": 1 / 360,
    "10 walk in patients/h": 1 / 360,
    "2k rpm": 2000 / 60,
    "1 200/h": 1 / 3,
    "1,200,000/day": 1.2e6 / 86400,
    "1.200,5/h": 1200.5 / 3600,
    "3 million requests per day": 3e6 / 86400,
  });
  refuses(readArrivals, {
    "1,200/h": /1200\/h or 1.2\/h/,
    "2m/day": /unclear/,
    "5 kreq/s": /unclear/,
    "5/moon": /unknown unit "moon"/,
    "5 per 0 s": /longer than 0/,
    "3 min": /not a rate/,
  });
});

describe("a number", () => {
  reads(readNumber, { "90%": 0.9, "99,9 %": 0.999, "0,9": 0.9, "9e-1": 0.9 });
  refuses(readNumber, { NaN: /not a number/, "0x10": /not a number/, "1.2.3": /not a number/ });
  reads(readServers, { "1,200": 1200, "8 agents": 8 });
  refuses(readServers, { 0: /1 or more/, 8.5: /whole/, 1000001: /limit of 1,000,000 servers/ });
});

describe("a target", () => {
  const meanings = {
    "80% within 20 s": [0.8, 20],
    "80/20": [0.8, 20],
    "80% of calls answered in 20 s": [0.8, 20],
    "90% in 2 min": [0.9, 120],
    "p99 < 2 s": [0.99, 2],
    "P99.9 <= 250MS": [0.999, 0.25],
  };
  for (const [text, expected] of Object.entries(meanings)) {
    it(`reads ${text}`, () => {
      const [{ share, time }] = readTargets(text);
      assert.deepEqual([share, time.value], expected);
    });
  }
  refuses(readTargets, {
    "120% within 1 s": /at most 100%/,
    fast: /not a target/,
    "p0.99 < 2 s": /such as p99/,
    "0.8/20": /could mean/,
  });
});
