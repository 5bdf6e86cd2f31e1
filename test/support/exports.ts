// The generated clients of log-files.ts as each known export would list them.

import { textFile } from "../../src/data/file";
import { STATES } from "../../src/data/log/clients";
import { readLog } from "../../src/data/log/read";
import { serviceOf, span, waitOf, zulu } from "./log-files";
import { csvOf, iso } from "./logs";

/** Two jobs in three are of a later stage, and are created before they queue. */
export const gitLabJob = (c, id) => ({
  commit: { id: "abc", created_at: zulu(c.arrival - 2000) },
  id,
  status: c.start ? "success" : "canceled",
  tag_list: [c.name],
  created_at: zulu(c.arrival - 300 * (id % 3)),
  started_at: zulu(c.start),
  finished_at: zulu(c.end),
  duration: c.start ? serviceOf(c) : null,
  queued_duration: waitOf(c),
});

export const slurmJob = (c, id) => ({
  JobID: String(1000 + id),
  Partition: "batch",
  Submit: iso(c.arrival - 60 * (id % 2)),
  Eligible: iso(c.arrival),
  Start: iso(c.start) || "None",
  End: iso(c.end),
  Planned: span(waitOf(c)),
  Elapsed: span(serviceOf(c) || 0),
  State: c.start ? "COMPLETED" : "CANCELLED by 1234",
  AllocCPUS: c.start ? 1 : 0,
});

export const connectRecord = (c, id) => ({
  ContactId: `contact-${id}`,
  InitiationMethod: "INBOUND",
  NextContactId: null,
  Agent: c.start && {
    ConnectedToAgentTimestamp: zulu(c.start),
    AgentInteractionDuration: serviceOf(c) - 1,
    AfterContactWorkDuration: 1,
  },
  DisconnectTimestamp: zulu(c.end),
  LastUpdateTimestamp: zulu(c.end + 60),
  Queue: { EnqueueTimestamp: zulu(c.arrival), Duration: waitOf(c), Name: c.name },
  Recording: c.start && { Status: "AVAILABLE" },
});

export const zendeskCall = (c, id) => ({
  id,
  agent_id: c.start ? 7 : null,
  direction: "inbound",
  completion_status: c.start ? "completed" : "abandoned_in_queue",
  voicemail: false,
  created_at: zulu(c.arrival),
  updated_at: zulu(c.end),
  wait_time: waitOf(c),
  talk_time: serviceOf(c) || 0,
  wrap_up_time: 0,
});

const spaced = (time) => iso(time).replace("T", " ");

export const asteriskCall = (c, id) => ({
  accountcode: "",
  src: "100",
  dst: "200",
  dcontext: "support",
  clid: "Caller <100>",
  channel: `PJSIP/trunk-${id}`,
  dstchannel: `PJSIP/desk-${id}`,
  lastapp: "Dial",
  lastdata: "PJSIP/desk",
  start: spaced(c.arrival),
  answer: spaced(c.start),
  end: spaced(c.end),
  duration: c.end - c.arrival,
  billsec: serviceOf(c) || 0,
  disposition: c.start ? "ANSWERED" : "NO ANSWER",
  amaflags: "DOCUMENTATION",
  uniqueid: `${c.arrival}.${id}`,
  userfield: "",
});

export const jsonLines = (records) => records.map((record) => JSON.stringify(record)).join("\n");

export function delimited(records, fields, { delimiter = "|", hasHeader = true } = {}) {
  const rows = records.map((record) => fields.map((field) => record[field]));
  return csvOf(hasHeader ? [fields, ...rows] : rows, delimiter);
}

/** The log, its rows in order of arrival, and how many were dropped for each reason. */
export function read(text, options = {}) {
  const log = readLog(textFile("data", text), options);
  const { count, arrival, wait, service, state, running } = log.clients;
  const rows = Array.from({ length: count }, (_, i) => ({
    arrival: arrival[i],
    wait: wait[i],
    service: service[i],
    state: running[i] ? "running" : STATES[state[i]],
  }));
  const dropped = [...log.skipped, ...log.excluded].map(({ reason, count }) => [reason, count]);
  return { log, rows: rows.sort(byTimes), dropped: Object.fromEntries(dropped) };
}

export const rowOf = (c) => ({
  arrival: c.arrival,
  wait: waitOf(c),
  service: c.start ? serviceOf(c) : NaN,
  state: c.start ? "served" : "left",
});

export const byTimes = (a, b) => a.arrival - b.arrival || a.wait - b.wait || a.service - b.service;
