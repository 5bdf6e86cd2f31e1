import assert from "node:assert/strict";
import { mean, range } from "d3-array";
import { layoutOf } from "../../../src/data/log/layout";
import { openLog } from "../../../src/data/log/read";
import { assertDigits, assertRefuses } from "../../support/assert";
import { inPieces } from "../../support/data";
import {
  arrival,
  clients,
  end,
  headless,
  logOf,
  noise,
  service,
  start,
  stay,
  wait,
} from "../../support/log-columns";
import { iso } from "../../support/logs";
import { readWhole } from "../../support/read-log";

function assertRead(text, options = {}, digits = 9) {
  const found = readWhole(text, options);
  assert.equal(found.count, clients.length);
  assertDigits(found.wait, mean(clients, wait), digits, "wait");
  assertDigits(found.service, mean(clients, service), digits, "service");
  return found;
}

describe("a log's columns are guessed from their values", () => {
  const logs = {
    "a fee named for the service": {
      ConsultationFee: (c, i) => noise(i, 90),
      Entry: arrival,
      Next: start,
      Completion: end,
    },
    "a wait that counts from an earlier time": {
      submit_time: (c, i) => iso(c.arrival - (i % 9 ? 0 : 3600)),
      eligible_time: arrival,
      start_time: start,
      end_time: end,
      submit_wait: (c, i) => wait(c) + (i % 9 ? 0 : 3600),
      eligible_wait: wait,
    },
    "an arrival at the scene": {
      call_start: (c) => iso(c.arrival - 30),
      queue_time: arrival,
      dispatch_time: start,
      processing_time: (c) => wait(c) + 30,
      arrival_time: (c) => iso(c.start + Math.floor(service(c) / 2)),
      closed_time: end,
    },
    "an arrival at the hospital, and none other": {
      incident_datetime: arrival,
      first_assignment: start,
      hospital_arrival: (c, i) => (i % 3 ? iso(c.end - 1) : ""),
      incident_close: end,
    },
    "a start that is the service's": { Start: start, End: end, Pending: wait, Duration: service },
    "a start that is the call's": { Start: arrival, End: end, Wait: wait, Duration: stay },
    "a call's start and its answer": {
      call_started: arrival,
      call_answered: start,
      call_ended: end,
    },
    "a duration of some other step": {
      created: arrival,
      executing: start,
      final: end,
      duration: service,
      "runtime.build_duration": (c, i) => noise(i, 11),
    },
    "a whole stay called the duration": { a: arrival, b: start, c: end, duration: stay },
    "a queue that only some joined": {
      received: (c) => iso(c.arrival - (wait(c) ? 15 : 0)),
      queued: (c) => (wait(c) ? arrival(c) : ""),
      answered: start,
      ended: end,
    },
    "an id made from the clock": { call_id: (c) => c.arrival - 9000, x: arrival, y: start, z: end },
    "such an id under any header": {
      session: (c) => c.arrival - 9000,
      time: arrival,
      wait,
      service,
    },
    "other numbers with a duration's word": {
      arrival,
      jobs_waiting: (c, i) => noise(i, 7),
      delay: wait,
      service_tax: (c, i) => noise(i, 90),
      "Service (€)": (c, i) => noise(i, 80),
      duration: service,
    },
    "a time out, which is no timeout": { "Time In": arrival, "Time Seen": start, "Time Out": end },
    "a job's creation, before it could run": {
      created_at: (c, i) => iso(c.arrival - noise(i, 500)),
      runnable_at: arrival,
      started_at: start,
      finished_at: end,
    },
    "counts from some moment": {
      creation_time: (c) => c.arrival % 1e6,
      deletion_time: (c) => c.end % 1e6,
      scheduled_time: (c) => c.start % 1e6,
    },
    "talk that has the holds inside it": {
      arrived: arrival,
      answered: start,
      ended: end,
      talk: service,
      hold: () => 5,
    },
  };
  for (const [what, columns] of Object.entries(logs)) {
    it(`beside ${what}`, () => void assertRead(logOf(columns)));
  }

  it("with no header, and the arrival written twice", () =>
    void assertRead(headless(logOf({ a: arrival, b: arrival, start, end }))));

  it("with no header, and a wait that is often 0 before the service", () =>
    void assertRead(headless(logOf({ arrival, wait, service }))));

  it("and so is the unit of bare numbers", () => {
    const minutes = {
      wait: (c) => (wait(c) / 60).toFixed(4),
      service: (c) => (service(c) / 60).toFixed(4),
    };
    assertRead(logOf({ arrival, start, ...minutes }), {}, 4);
    assertRead(logOf({ arrival, end, ...minutes }), {}, 4);
  });

  it("among 2,000 columns of times and durations", () => {
    const others = range(1997).map((j) => [
      j % 2 ? `step ${j}` : `step ${j} duration`,
      j % 2 ? (c) => iso(c.start + 1) : (c, i) => noise(i + j, 97),
    ]);
    const text = logOf(
      { ...Object.fromEntries(others), arrival, start, end },
      clients.slice(0, 20),
    );
    const found = readWhole(text);
    assert.deepEqual(["arrival", "start", "end", "service"].map(found.columns), [
      "arrival",
      "start",
      "end",
      "",
    ]);
  });

  it("where times of day have no colon, and the date no marks", () => {
    const hhmm = (t) => Number(iso(t).slice(11, 16).replace(":", ""));
    const minutes = (t) => 60 * Math.floor(t / 60);
    const times = { checkin: (c) => hhmm(c.start), checkout: (c) => hhmm(c.end) };
    const options = { start: "checkin", end: "checkout" };
    for (const columns of [times, { date: () => "17032025", ...times }]) {
      const found = readWhole(logOf(columns), options);
      assertDigits(
        found.service,
        mean(clients, (c) => minutes(c.end) - minutes(c.start)),
        9,
      );
      if (columns.date) assert.equal(iso(found.first).slice(0, 10), "2025-03-17");
    }
  });
});

describe("a log whose columns are in doubt", () => {
  const twoEnds = logOf({ arrival, start, x: end, y: (c) => iso(c.end + 900) });

  it("is previewed without a question", () => {
    const { roles } = layoutOf(openLog(inPieces(twoEnds), {}), {});
    assert.equal(roles.start[0].name, "start");
  });

  const questions = {
    "two ends": [twoEnds, /option end to x, for a mean wait.*option end to y/, { end: "x" }],
    "two numbers with no header": [
      headless(logOf({ arrival, service, wait })),
      /wait to column 3, service to column 2/,
      { wait: "column 3", service: "column 2" },
    ],
    "a wait that its times deny": [
      logOf({ arrival, start, end, wait: (c, i) => noise(i, 9000) }),
      /wait gives a mean wait of \d+ min, but from arrival to start.*option wait: wait\..*option wait: none/,
      { wait: "none" },
    ],
    "a wait under a header that we do not know": [
      logOf({ arrival, odotus: wait, service }),
      /If it is odotus, name that with the option wait/,
      { wait: "odotus" },
    ],
    "a service under such a header": [
      logOf({ arrival, wait, fee: (c, i) => noise(i, 90), kesto: service }),
      /If kesto is that time, name it with the option service/,
      { service: "kesto" },
    ],
    "an end that is only the last change": [
      logOf({ arrival, start, updated_at: end }),
      /If service ends at updated_at, name it with the option end/,
      { end: "updated_at" },
    ],
    "a bare wait beside minutes": [
      logOf({ arrival, wait: (c) => wait(c) / 60, service_min: (c) => service(c) / 60 }),
      /wait has numbers with no unit.*unit: min\..*unit: s\./,
      { unit: "min" },
    ],
    "counts beside minutes": [
      logOf({
        arrival: (c) => (c.arrival % 1e4) / 60,
        wait_min: (c) => wait(c) / 60,
        service_min: (c) => service(c) / 60,
      }),
      /with the option unit: "?min/,
      { unit: "min" },
    ],
  };
  for (const [what, [text, question, answer]] of Object.entries(questions)) {
    it(`asks about ${what}, and takes the answer`, () => {
      assertRefuses(() => readWhole(text), question);
      assertRead(text, answer, 5);
    });
  }

  const day = (t) => iso(t).slice(0, 10);
  const clock = (t) => iso(t).slice(11);
  const refusals = {
    "a start before its arrival": [
      { arrival, started: (c) => iso(c.start - 7200), end },
      /started is before arrival in 100%.*time zones/,
    ],
    "a duration with the wait inside it": [
      { arrival, wait, duration: stay },
      /duration seems to include the wait/,
    ],
    "a length of stay": [
      { arrival, wait, length_of_stay: stay },
      /length_of_stay includes the wait/,
    ],
    "an end that has lost its hours": [
      { arrival, start, finish_time: (c) => `${clock(c.end).slice(3)}.0` },
      /finish_time has values such as \d\d:\d\d\.0/,
    ],
    "an end days later, with its date apart": [
      {
        opened_date: (c) => day(c.arrival),
        opened_time: (c) => clock(c.arrival),
        wait,
        closed_date: (c) => day(c.end + 2 * 86_400),
        closed_time: (c) => clock(c.end),
      },
      /Join closed_date and closed_time/,
    ],
  };
  for (const [what, [columns, cause]] of Object.entries(refusals)) {
    it(`names the cause of ${what}`, () => assertRefuses(() => readWhole(logOf(columns)), cause));
  }
});

describe("a log's outcome", () => {
  const leaves = (i) => i % 10 === 0;
  const leavers = clients.filter((c, i) => leaves(i) && wait(c) > 0).length;
  const code = (c, i) => (leaves(i) ? "W" : "H");

  it("is the description, and not the code beside it", () => {
    const desc = (c, i) => (leaves(i) ? "DID NOT WAIT" : "DISCHARGED");
    const text = logOf({
      arrival,
      wait,
      service,
      "Status Code": code,
      "Departure Status Desc": desc,
    });
    assert.equal(readWhole(text).left, leavers);
  });

  it("is the column that has the user's value for leaving", () => {
    const text = logOf({ arrival, wait, service, status: () => "closed", how: code });
    assert.equal(readWhole(text, { left: ["W"] }).left, leavers);
  });

  it("may be in words or codes that we do not know, for one who ended without starting", () => {
    for (const [served, gone] of [
      ["erledigt", "nicht erreicht"],
      [1, 4],
    ]) {
      const text = logOf({
        arrival,
        start: (c, i) => (leaves(i) ? "" : start(c)),
        end: (c, i) => (leaves(i) ? start(c) : end(c)),
        status: (c, i) => (leaves(i) ? gone : served),
      });
      assert.equal(readWhole(text).left, leavers);
    }
  });

  it("must say so before #N/A is taken for a client who left", () => {
    const orNone = (value) => (c, i) => (leaves(i) ? "#N/A" : value(c));
    const status = (c, i) => (leaves(i) ? "abandoned" : "answered");
    for (const columns of [
      { arrival, wait, talk: orNone(service) },
      { arrival, start: orNone(start), end: (c, i) => (leaves(i) ? start(c) : end(c)) },
    ]) {
      assert.equal(readWhole(logOf(columns)).left, 0);
      assert.equal(readWhole(logOf({ ...columns, status })).left, leavers);
    }
  });

  it("is told by a database's stand-in for a start that never came", () => {
    for (const never of ["1900-01-01 00:00:00.000", "9999-12-31 23:59:59", "(null)", "<NA>"]) {
      const text = logOf({
        arrival,
        start: (c, i) => (leaves(i) ? never : start(c)),
        end: (c, i) => (leaves(i) ? start(c) : end(c)),
      });
      assert.equal(readWhole(text).left, leavers, never);
    }
  });

  it("is not a reason for calling, such as a lost card", () => {
    const reason = (c, i) => (leaves(i) ? "Lost card" : "Balance");
    assert.equal(readWhole(logOf({ arrival, wait, service, reason })).left, 0);
  });
});
