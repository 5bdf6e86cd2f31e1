// Zendesk Talk's calls:
// https://developer.zendesk.com/api-reference/voice/talk-api/incremental_exports/
// What each status means: https://support.zendesk.com/hc/en-us/articles/4408881766938

import type { DataTable } from "../../data-table";
import type { Cells, KnownExport } from "../types";
import {
  fieldFinder,
  identifiedBy,
  levelAmong,
  NEVER_QUEUED,
  numberAt,
  OUTBOUND,
  present,
  textAt,
  timesIn,
} from "./known";

export function zendeskTalk({ columns }: DataTable): KnownExport | undefined {
  const field = fieldFinder(columns);
  const [created, status] = [field("created_at"), field("completion_status")];
  const [wait, talk] = [field("wait_time"), field("talk_time")];
  if (!created || !status || !wait || !talk) return undefined;
  const [id, direction, group] = [field("id"), field("direction"), field("call_group_id")];
  const [agent, diversions] = [field("agent_id"), [field("voicemail"), field("overflowed")]];

  function reachedAgent(cells: Cells): boolean {
    const state = textAt(cells, status);
    if (state === "abandoned_on_hold") return true;
    // A call that ends in a voicemail, or at an overflow number, is "completed" too.
    const isDiverted = diversions.some((flag) => /^(true|1)$/.test(textAt(cells, flag)));
    if (state !== "completed" || isDiverted) return false;
    return !agent || textAt(cells, agent) !== "" || numberAt(cells, talk) !== 0;
  }

  return {
    name: "Zendesk Talk calls",
    roles: {
      arrival: [created],
      start: [],
      end: [],
      wait: [wait],
      // Holds are within the talk time.
      service: present(talk, field("wrap_up_time")),
      level: levelAmong(group),
      outcome: [status],
    },
    pool: group,
    // Each page starts at the time where the last one ended, and lists a call again if it changed.
    repeats: { idOf: identifiedBy(id, created), versionOf: timesIn(field("updated_at")) },
    reasonToDrop(cells) {
      const state = textAt(cells, status);
      if (textAt(cells, direction) === "outbound") return OUTBOUND;
      if (state === "failed") return "a failed call";
      if (state === "abandoned_in_queue" || reachedAgent(cells)) return undefined;
      const hasWaited = state !== "abandoned_in_ivr" && (numberAt(cells, wait) ?? 0) !== 0;
      return hasWaited ? undefined : NEVER_QUEUED;
    },
    fateOf: (cells) => (reachedAgent(cells) ? "served" : "left"),
  };
}
