import assert from "node:assert/strict";
import { textFile } from "../../../src/data/file";
import { readLog } from "../../../src/data/log/read";
import { readingNotes, readingWarnings } from "../../../src/reports/parts/log-notes";
import {
  asteriskCall,
  byTimes,
  connectRecord,
  delimited,
  gitLabJob,
  jsonLines,
  read,
  rowOf,
  slurmJob,
  zendeskCall,
} from "../../support/exports";
import { clients as all, gitHubJob, plain, waitOf, zulu } from "../../support/log-files";
import { iso, MONDAY } from "../../support/logs";

const clients = all.slice(0, 120);
/** Two more clients, after all the others. */
const late = MONDAY + 7 * 86_400 + 36_000;
const served = { name: "low", arrival: late, start: late + 40, end: late + 100 };
const leaver = { name: "low", arrival: late + 200, end: late + 230 };
const running = { ...rowOf(served), service: NaN, state: "running" };

/** Asserts that a file has exactly `clients` and `more`, and that every other row is counted. */
function assertReads(text, { more = [], dropped = {} } = {}) {
  const found = read(text);
  assert.deepEqual(found.rows, [...clients.map(rowOf), ...more].sort(byTimes));
  assert.deepEqual(found.dropped, dropped);
}

/** Makes files of all the clients' records, and some further ones. */
function exportOf(recordOf, write = jsonLines) {
  let id = 9000;
  return {
    records: clients.map(recordOf),
    file: (...further) => write([...clients.map(recordOf), ...further]),
    extra: (client, changes = {}) => ({ ...recordOf(client, (id += 6)), ...changes }),
  };
}

describe("GitHub's jobs", () => {
  const { file, extra, records } = exportOf(gitHubJob);
  const unfinished = { conclusion: null, completed_at: null };

  it("leave out skipped jobs, those held for approval, and a re-run's copies", () => {
    const text = file(
      extra(leaver, { conclusion: "skipped" }),
      extra(leaver, { ...unfinished, status: "waiting" }),
      extra(served, { run_attempt: 2, created_at: zulu(late + 900) }),
      extra(served, { run_attempt: 2 }),
    );
    assertReads(text, {
      more: [rowOf(served)],
      dropped: { "a skipped job": 1, "never queued": 1, "a copy from an earlier attempt": 1 },
    });
  });

  it("tell a queued job from a running one, though both have a start", () => {
    const text = file(
      extra(leaver, { ...unfinished, status: "queued" }),
      extra(served, { ...unfinished, status: "in_progress" }),
    );
    const queued = { ...rowOf(leaver), wait: NaN, state: "still queued" };
    assertReads(text, { more: [running, queued] });
  });

  it("count a job as served if it had a runner, however it ended", () => {
    const text = file(
      extra(served, { conclusion: "cancelled" }),
      extra(leaver, { conclusion: "failure" }),
    );
    assertReads(text, { more: [rowOf(served), rowOf(leaver)] });
  });

  it("keep the finished copy from pages that overlap, in either order", () => {
    const finished = extra(served);
    const copies = [{ ...finished, ...unfinished, status: "in_progress" }, finished];
    for (const pair of [copies, copies.toReversed()]) {
      const text = file(...pair, ...records.slice(0, 30));
      assertReads(text, { more: [rowOf(served)], dropped: { "a repeat": 31 } });
    }
  });
});

describe("GitLab's jobs", () => {
  const { file, extra } = exportOf(gitLabJob);
  const unqueued = { queued_duration: null };

  it("end a cancelled job's wait when it was cancelled, and not at the export", () => {
    const jobs = clients.map((c, i) => ({
      ...gitLabJob(c, i),
      queued_duration: c.start ? waitOf(c) : late - c.arrival,
    }));
    assertReads(jsonLines(jobs));
  });

  it("leave out those that never queued", () => {
    const held = ["manual", "created", "scheduled", "waiting_for_resource", "canceled", "skipped"];
    const text = file(...held.map((status) => extra(leaver, { ...unqueued, status })));
    assertReads(text, { dropped: { "never queued": 5, "a skipped job": 1 } });
  });

  it("count each try of a job, a running one, and one that no runner took", () => {
    const text = file(
      extra(served, { status: "canceled", duration: null }),
      extra({ ...served, arrival: late + 1 }, { status: "running", finished_at: null }),
      extra(leaver, { status: "failed" }),
    );
    const more = [rowOf(served), { ...running, arrival: late + 1, wait: 39 }, rowOf(leaver)];
    assertReads(text, { more });
  });

  describe("where no cancelled job has a queued_duration", () => {
    const jobOf = (c, i) => ({ ...gitLabJob(c, 3 * i), ...(c.start ? {} : unqueued) });

    it("count them as having queued, and say so", () => {
      const text = jsonLines(clients.map(jobOf));
      assertReads(text);
      assert.match(readingNotes(read(text).log).join(), /taken to have queued since/);
    });

    it("leave them out if later jobs went past them", () => {
      const passed = { ...leaver, arrival: late - 50 };
      const { rows, dropped } = read(jsonLines([served, passed].map(jobOf)));
      assert.deepEqual([rows, dropped], [[rowOf(served)], { "never queued": 1 }]);
    });
  });
});

describe("Slurm's jobs", () => {
  const fields = Object.keys(slurmJob(served, 0));
  const { file, extra, records } = exportOf(slurmJob, (jobs) => delimited(jobs, fields));
  const withSteps = records.flatMap((job) => [
    job,
    { ...job, JobID: `${job.JobID}.batch`, Partition: "" },
  ]);
  const dropped = { "a step of a job": clients.length };

  for (const some of [
    "JobID,Submit,Eligible,Start,End,State",
    "State,End,Start,Eligible,JobID",
    "JobID,Eligible,Planned,Elapsed,State",
    "Partition,Eligible,Start,End",
  ]) {
    it(`are read from ${some}`, () => {
      assertReads(delimited(withSteps, some.split(",")), { dropped });
    });
  }

  it("are read with no header, in any order of fields", () => {
    const some = ["End", "State", "Eligible", "JobID", "Start", "Submit"];
    assertReads(delimited(withSteps, some, { hasHeader: false }), { dropped });
  });

  it("arrive at the start less Planned, where Eligible is missing", () => {
    const text = delimited([slurmJob(served, 1)], ["Submit", "Start", "Planned", "End", "State"]);
    assert.deepEqual(read(text).rows, [rowOf(served)]);
  });

  it("leave out what is not one job that queued here", () => {
    const held = { Eligible: "Unknown", Planned: "00:00:00" };
    const text = file(
      extra(leaver, held),
      extra(leaver, { ...held, Start: iso(leaver.end) }),
      extra(leaver, { State: "REVOKED" }),
      extra(leaver, { JobID: "77_[3-90%4]" }),
      extra(served, { JobID: "78+1" }),
    );
    assertReads(text, {
      dropped: {
        "never queued": 2,
        "started on another cluster": 1,
        "several tasks of an array, none of which started": 1,
        "a further part of a job": 1,
      },
    });
  });

  it("count each task of an array and each run of a requeued job, but no row twice", () => {
    const again = { ...served, arrival: late + 100, start: late + 110, end: late + 500 };
    const text = file(
      extra(served, { JobID: "77_1", State: "REQUEUED" }),
      extra(again, { JobID: "77_1" }),
      extra(served, { JobID: "77_2", State: "CANCELLED by 0" }),
      records[0],
    );
    assertReads(text, { more: [served, served, again].map(rowOf), dropped: { "a repeat": 1 } });
  });

  it("give a running job no service time, though it has an Elapsed", () => {
    assertReads(file(extra(served, { State: "RUNNING", End: "Unknown" })), { more: [running] });
  });

  it("have a warning only if some hold several processors", () => {
    assert.deepEqual(readingWarnings(read(file()).log), []);
    const { log } = read(file(extra(served, { AllocCPUS: 64 })));
    const wide = { column: "AllocCPUS", unit: "processors", count: 1, least: 1, most: 64 };
    assert.deepEqual(log.wideJobs, wide);
    assert.deepEqual(
      readingWarnings(log).map(({ name }) => name),
      ["wide-jobs"],
    );
  });

  it("come from several pools only if several partitions served them", () => {
    assert.equal(read(file(extra(leaver, { Partition: "batch,gpu" }))).log.pools, undefined);
    const { pools } = read(file(extra(served, { Partition: "gpu" }))).log;
    assert.deepEqual(pools, { column: "Partition", count: 2 });
  });

  it("wait from their submission if the user says so", () => {
    const { rows } = read(delimited([slurmJob(served, 1)], fields), { arrival: "Submit" });
    assert.deepEqual(rows, [rowOf({ ...served, arrival: late - 60 })]);
  });

  it("are not seen in another log that has a submit, a start and an end", () => {
    const orders = records.map((job) => ({ ...job, State: "delivered" }));
    for (const some of ["Submit,Start,End", "Submit,Start,End,State"]) {
      assert.equal(read(delimited(orders, some.split(","))).log.layout.known, undefined);
    }
  });
});

describe("Amazon Connect's records", () => {
  const { file, extra } = exportOf(connectRecord);

  it("keep the latest update of a contact, in either order", () => {
    const latest = extra(served);
    const Agent = { ...latest.Agent, AfterContactWorkDuration: 0 };
    const copies = [{ ...latest, Agent, LastUpdateTimestamp: zulu(served.end) }, latest];
    for (const pair of [copies, copies.toReversed()]) {
      assertReads(file(...pair), { more: [rowOf(served)], dropped: { "a repeat": 1 } });
    }
  });

  it("count a callback or a transfer once, and no outbound call", () => {
    const text = file(
      extra(served, { InitiationMethod: "OUTBOUND" }),
      extra(leaver, { Queue: null }),
      extra(leaver, { NextContactId: "callback" }),
      extra(served, { InitiationMethod: "CALLBACK", NextContactId: "transfer" }),
      extra(leaver, { InitiationMethod: "TRANSFER" }),
    );
    assertReads(text, {
      more: [rowOf(served), rowOf(leaver)],
      dropped: { outbound: 1, "never queued": 1, "passed on to a callback or another queue": 1 },
    });
  });
});

describe("Zendesk Talk's calls", () => {
  const { file, extra, records } = exportOf(zendeskCall);

  it("leave out those that never queued, and repeats", () => {
    const text = file(
      extra(served, { direction: "outbound" }),
      extra(leaver, { completion_status: "abandoned_in_ivr" }),
      extra(leaver, { completion_status: "completed", voicemail: true, wait_time: 0 }),
      extra(leaver, { completion_status: "failed" }),
      records[5],
    );
    assertReads(text, {
      dropped: { outbound: 1, "never queued": 2, "a failed call": 1, "a repeat": 1 },
    });
  });

  it("count a voicemail after a wait as leaving, and a hang-up on hold as served", () => {
    const text = file(
      extra(leaver, { completion_status: "completed", voicemail: true }),
      extra(served, { completion_status: "abandoned_on_hold" }),
    );
    assertReads(text, { more: [rowOf(served), rowOf(leaver)] });
  });

  it("follow the user's list of the outcomes that mean leaving", () => {
    const text = jsonLines([extra(served, { completion_status: "abandoned_on_hold" })]);
    assert.equal(read(text, { left: ["abandoned_on_hold"] }).rows[0].state, "left");
  });
});

describe("Asterisk's calls", () => {
  const fields = Object.keys(asteriskCall(served, 0));
  const master = (calls, width = 18) =>
    delimited(calls, fields.slice(0, width), { delimiter: ",", hasHeader: false });
  const { file, extra, records } = exportOf(asteriskCall, master);

  for (const width of [16, 17, 18]) {
    it(`are read from ${width} columns`, () => assertReads(master(records, width)));
  }

  it("are read from a table that has only the durations", () => {
    const calls = records.map((call) => ({ ...call, calldate: call.start }));
    assertReads(delimited(calls, ["calldate", "duration", "billsec", "disposition"]));
  });

  it("make one client of a call that rang several phones", () => {
    const call = { lastapp: "Queue", uniqueid: `${late}.1` };
    const rings = [
      extra({ arrival: late, end: late + 1 }, { ...call, disposition: "BUSY" }),
      extra({ arrival: late + 1, end: late + 20 }, call),
      extra({ ...served, arrival: late + 20 }, call),
    ];
    for (const some of [rings, rings.toReversed()]) {
      assertReads(file(...some), { more: [rowOf(served)], dropped: { "a repeat": 2 } });
    }
  });

  it("do not take Asterisk's own answer for an agent's", () => {
    const unmanned = { ...leaver, start: leaver.arrival };
    const text = file(
      extra(unmanned, { dstchannel: "", lastapp: "Queue" }),
      extra(unmanned, { dstchannel: "", lastapp: "VoiceMail" }),
      extra(leaver, { disposition: "CONGESTION" }),
    );
    assertReads(text, {
      more: [rowOf(leaver)],
      dropped: { "never queued": 1, "a busy line or a failed call": 1 },
    });
  });
});

describe("any log", () => {
  it("is named in the notes only if it is a known export", () => {
    const notes = (text) => readingNotes(read(text).log).join();
    assert.match(notes(jsonLines(clients.map(gitHubJob))), /^Recognised as GitHub Actions jobs\./);
    assert.doesNotMatch(notes(plain), /Recognised/);
  });

  it("loses no client and keeps no repeat among many ids that are alike", () => {
    const count = 20_000;
    const rows = Array.from({ length: count }, (_, id) => `${id}|${iso(late)}|${iso(late)}|5`);
    const text = ["JobID|Submit|Start|ElapsedRaw", ...rows, ...rows].join("\n");
    const log = readLog(textFile("data", text), {});
    assert.equal(log.clients.count, count);
    assert.deepEqual(log.excluded, [{ reason: "a repeat", count, line: count + 2 }]);
  });

  const faults = {
    start: "has a start or an end that cannot be read",
    end: "has a start or an end that cannot be read",
    wait: "has a wait that cannot be read",
    service: "has a service time that cannot be read",
    outcome: "has an outcome that cannot be read",
  };
  const recordOf = (c) => ({
    arrival: iso(c.arrival),
    start: iso(c.start),
    end: iso(c.end),
    wait: waitOf(c),
    service: c.start ? c.end - c.start : "",
    outcome: c.start ? "answered" : "abandoned",
  });
  const { file, extra } = exportOf(recordOf, (rows) => delimited(rows, Object.keys(rows[0])));

  for (const [column, state] of Object.entries(faults)) {
    it(`counts a row as unreadable if its ${column} is a spreadsheet's error`, () => {
      const text = file(...[served, leaver].map((c) => extra(c, { [column]: "#VALUE!" })));
      const more = [served, leaver].map((c) => ({ ...rowOf(c), wait: NaN, service: NaN, state }));
      assertReads(text, { more });
    });
  }

  it("counts a row as unreadable if its level is a spreadsheet's error", () => {
    const rows = ["high", "low", "#N/A!"].map((name, i) => `2025-03-10 09:0${i}:00,5,60,${name}`);
    const log = readLog(textFile("log", ["arrived,wait,service,priority", ...rows].join("\n")), {});
    assert.deepEqual(log.levels, ["high", "low"]);
    assert.deepEqual(log.skipped, [
      { reason: "has a level that cannot be read", count: 1, line: 4 },
    ]);
  });

  it("takes words in place of a start for none, where the outcome agrees", () => {
    assertReads(file(extra(leaver, { start: "not seen" })), { more: [rowOf(leaver)] });
  });
});
