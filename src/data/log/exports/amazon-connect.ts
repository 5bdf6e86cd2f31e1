// Amazon Connect's contact records:
// https://docs.aws.amazon.com/connect/latest/adminguide/ctr-data-model.html

import type { Column } from "../../column";
import type { DataTable } from "../../data-table";
import type { KnownExport } from "../types";
import {
  fieldFinder,
  identifiedBy,
  levelAmong,
  NEVER_QUEUED,
  OUTBOUND,
  present,
  textAt,
  timesIn,
} from "./known";

export function amazonConnect({ columns }: DataTable): KnownExport | undefined {
  const field = fieldFinder(columns);
  // The API's contacts have QueueInfo and AgentInfo, where the streamed records have Queue and Agent.
  const ofQueue = (name: string): Column | undefined => field(`Queue.${name}`, `QueueInfo.${name}`);
  const ofAgent = (name: string): Column | undefined => field(`Agent.${name}`, `AgentInfo.${name}`);
  const [enqueued, connected] = [ofQueue("EnqueueTimestamp"), ofAgent("ConnectedToAgentTimestamp")];
  if (!enqueued || !connected) return undefined;
  const [id, next] = [field("ContactId", "Id"), field("NextContactId")];
  const [method, queue] = [field("InitiationMethod"), ofQueue("Name")];
  const talk = ofAgent("AgentInteractionDuration");

  return {
    name: "Amazon Connect contact records",
    roles: {
      arrival: [enqueued],
      start: [connected],
      end: present(field("DisconnectTimestamp")),
      wait: present(ofQueue("Duration")),
      service: talk
        ? present(talk, ofAgent("AfterContactWorkDuration"), ofAgent("CustomerHoldDuration"))
        : [],
      level: levelAmong(queue),
      outcome: [],
    },
    pool: queue,
    // A record is delivered at least once, and again whenever it changes.
    repeats: {
      idOf: identifiedBy(id),
      versionOf: timesIn(field("LastUpdateTimestamp")),
    },
    reasonToDrop(cells) {
      // An outbound call names a queue too, from which it takes its caller ID.
      if (textAt(cells, method).endsWith("outbound")) return OUTBOUND;
      if (textAt(cells, enqueued) === "") return NEVER_QUEUED;
      // The caller did not give up, and is counted in the next contact's record.
      const wasPassedOn = textAt(cells, connected) === "" && textAt(cells, next) !== "";
      return wasPassedOn ? "passed on to a callback or another queue" : undefined;
    },
    fateOf: (cells) => (textAt(cells, connected) === "" ? "left" : "served"),
  };
}
