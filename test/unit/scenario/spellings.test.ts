import assert from "node:assert/strict";
import { staff } from "../../../src/library";
import { readDuration } from "../../../src/scenario/values/duration";
import { readServers } from "../../../src/scenario/values/number";
import { readArrivals, readServiceRate } from "../../../src/scenario/values/rate";
import { readTargets } from "../../../src/scenario/values/target";
import { assertDigits, assertRefuses } from "../../support/assert";

const each = (list) => list.trim().split(/\s*\|\s*/);

/** Each row is a plain spelling, and others that mean the same. */
function readsAlike(read, rows) {
  for (const [plain, others] of Object.entries(rows)) {
    it(`reads other spellings of ${plain}`, () => {
      const expected = [read(plain)].flat();
      for (const text of each(others)) {
        [read(text)].flat().forEach((number, i) => {
          if (expected[i] === 0) assert.equal(number, 0, text);
          else assertDigits(number, expected[i], 14, text);
        });
      }
    });
  }
}

function refuses(read, rows) {
  for (const [message, texts] of Object.entries(rows)) {
    it(`refuses with "${message}"`, () => {
      for (const text of each(texts)) assertRefuses(() => read(text), new RegExp(message));
    });
  }
}

describe("a time, as people type it", () => {
  readsAlike((text) => readDuration(text).value, {
    "5400 s": "1h30 | 1 1/2 hours | an hour and a half | one and a half hours | PT1H30M | 1:30 h",
    "200 s": `3m20 | 3 min 20 | 3:20 min | 3'20"`,
    "180 s": `PT3M | ~3 min | about 3 min | 3 min per call | 3-minute | three minutes | AHT 180s
      | 3 mins/patient | 3 min each | 3 min incl. wrap`,
    "1800 s": "half an hour | 1/2 hour | ½ h | thirty minutes",
    "5 s": "1/12 min | 1 / 12 min | 5/60 min | 1⁄12 min | a twelfth of a minute",
    "600 s": "1/6 hours | ⅙ h | 1/6th of an hour | one sixth of an hour | 1/144 day",
    "100 ms": "1/10 s | a tenth of a second | one-tenth second | 100/1000 s",
    "70 s": "7/6 min | 1 1/6 min | 1⅙ min | one and a sixth minutes",
    "270 s": "240 s + 30 s | 4 min talk plus 30 s wrap-up | 240s talk, 30s wrap",
  });
  refuses(readDuration, {
    "3 min 20 s or 3 h 20 min": "3:20",
    "What if": "3-5 min | 3 to 5 min | between 3 and 5 min | 3 min ± 1",
    "is a bound": "<3 min | 3 min max | up to 3 min",
    "is unclear at": `3 min per 2 calls | 3 min median | 200 ms p95 | 3 business days
      | 5 min per day | 3 min per call excluding wrap`,
    "is a rate": "18/h | 100/30 min | 1/0 s",
  });
});

describe("a rate, as people type it", () => {
  readsAlike((text) => readArrivals(text).value, {
    "200/h": `100 calls per half hour | 100 per 30-minute interval | 50 per quarter hour
      | 100 half-hourly | 50/15min | ~200/h | 200 calls per hour on average | 1600 over 8 hours`,
    "12/h": `every 5 min | one every 5 minutes | 288 daily | 288 daily calls | 12 p/h | 12x/h
      | 96 per 8h shift | a patient every 5 minutes | a dozen an hour | 12 times an hour`,
    "3 per 8 h":
      "three per eight-hour day | nine per twenty-four-hour day | 6 a sixteen-hour shift",
    "2000000/day": "2M/day | 2 million a day | 20 lakh/day",
    "30000 per 730.5 h": "30000/month | 30k monthly",
    "20000/week": "20,000 calls per week",
    "2000/s": "2 kHz | 2krps | 2k QPS",
    "5/day": `5 P1 tickets/day | 5 P1s a day | 5 P1/P2 tickets a day
      | 5 tier one tickets/day | 5 cat 2 patients a day | 5 no shows/day
      | 5 non-urgent patients/day | 5 under-fives/day | 5 calls to support per day
      | 5 third party calls/day | 5 after-hours calls/day | 5 one-off jobs/day
      | 5 calls or chats per day | 5 weekly reports a day | 5 follow up visits/day`,
  });
  refuses(readArrivals, {
    "1200/h or 1.2/h": "1,200/h",
    "What if": "100-120/h | 100 to 120 per hour | 100/h – 120/h",
    "no fixed length": "100 per shift | 100 per business day | 100 per weekday",
    "for each agent": "100/h per agent | 100 calls per agent per hour",
    "is a bound": "100+/h | up to 100/h",
    "counts groups": "5 batches of 10 per hour",
    "is unclear at": `40 agent-hours/day | 10% per hour | 100 fewer calls/h | ten to twenty calls/h
      | 100 daily excluding weekends | 100 MB/s | 2 x 50/h | 100 rps doubled`,
    "not a rate": "lots | 100 calls | 3 min",
    "hours of work": "10 erlangs per day",
  });

  it("takes erlangs for the traffic that keeps so many servers busy", () => {
    for (const arrivals of each("10 erlangs per hour | 10 erlangs | 10 Erl | 10E | 200/h")) {
      assert.equal(staff({ serviceTime: "3 min", arrivals, target: "80/20" }).servers, 14);
    }
  });

  it("multiplies the traffic of one source by the number of sources", () => {
    for (const text of each(`100 x 0.05 Erl | 100×0.05E | 100 * 50 mErl | 0.05 Erl x 100 phones
      | 100 phones x 0.05 erlangs | 100 phones at 0.05 Erl each | 0.05 Erl per phone x 100`)) {
      assert.deepEqual(readArrivals(text), { erlangs: 5 }, text);
    }
    assertRefuses(() => readArrivals("100 phones at 5 Erl"), /unclear/);
  });

  it("takes a service rate for each server, and for nothing else", () => {
    assert.equal(readServiceRate("18 calls per agent per hour").value, 18 / 3600);
    assertRefuses(() => readServiceRate("18/h per team"), /may not be one server/);
  });
});

describe("a target, as people type it", () => {
  const read = (text) => [readTargets(text)[0].share, readTargets(text)[0].time.value];
  readsAlike(read, {
    "80% within 20 s": `SL 80% in 20 secs | 80/20 SL | 80% @ 20s | at least 80% within 20 s
      | 80% of the calls answered in less than 20 seconds | no more than 20% wait over 20 s
      | answer 80% of calls in 20 seconds | P(wait > 20 s) < 20% | 8 out of 10 within 20 s
      | 80-20 | 80:20 | 80% in 20 s or less | 80% don't wait longer than 20 s`,
    "95% within 4 h": `95% seen within 4 hours | p95 wait < 4 h | p95 4h | 95%ile 4h
      | 95th pct < 4 h | 95% of patients seen by a doctor within 4 hours | at most 5% breach 4 h
      | 95th percentile under 4 hours | 95% of P1 tickets within 4 hours of arrival`,
    "80% within 120 s": "80/120 s | 80% within 1/30 h | wait under 1/30 h for 80%",
    "80% within 1 h": "80% within the hour | 80% in the first 60 minutes",
    "99.9% within 1 s": "p999 < 1 s",
    "50% within 10 s": "median < 10 s | half within 10 s",
    "90% within 0 s": "90% immediately | 90% don't wait | no more than 10% wait",
  });
  refuses(readTargets, {
    "start of service or its end": "80% handled within 20 s | p99 queue latency < 2 s",
    "limit the mean": "mean wait > 30 s | ASA | 80% mean 30 s",
    "share who leave": "abandon > 3% | 3% abandon within 5 s | 97% do not abandon | abandon",
    "below 100%": "abandon < 3",
    "wait long":
      "80% wait more than 20 s | p95 > 4 h | 80% not within 20 s | 20% wait 20 s or more",
    "limits those": "at most 80% within 20 s | at most 10% don't wait",
    "What if": "80% within 20-30 s | 80-90% in 20 s",
    "is unclear at": `80% within 20 s excluding short calls | 80% in 20 s ignoring short calls
      | 80% in 20 s per day | 80% within 2 business days | 80% of calls escalated within 1 h`,
    "does not say": "80% | within 20 s | wait < 0.5",
  });
});

describe("servers, as people type them", () => {
  readsAlike(readServers, {
    12: "12 doctors | 12 FTE | 12 k8s pods | twelve | 12 agents per shift | 12 tier 2 agents",
    1000: "1k | 1,000",
  });
  refuses(readServers, {
    "What if": "8-10 | 8 or 9",
    "is unclear at": "2 doctors and 3 nurses | 4 x 8 cores | 2 teams of 4 | 12 part-time agents",
  });
});
