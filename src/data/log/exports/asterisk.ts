// Asterisk's call detail records, in Master.csv or under their own names:
// https://github.com/asterisk/asterisk/blob/master/cdr/cdr_csv.c
// https://docs.asterisk.org/Configuration/Reporting/Call-Detail-Records-CDR/CDR-Specification/

import type { Column } from "../../column";
import type { DataTable } from "../../data-table";
import type { Cells, KnownExport } from "../types";
import { fieldFinder, identifiedBy, NEVER_QUEUED, textAt, timesIn } from "./known";

/** Master.csv has no header. Settings add up to five columns after the sixteenth. */
const MASTER = (
  "accountcode src dst dcontext clid channel dstchannel lastapp lastdata start answer end " +
  "duration billsec disposition amaflags uniqueid"
).split(" ");
const DISPOSITION = /^(answered|no answer|busy|failed|congestion|cancel)$/i;
const FAILED = /^(busy|failed|congestion)$/;
const UNIQUE_ID = /\d{9}\.\d+$/;

export function asterisk({ columns, sample }: DataTable): KnownExport | undefined {
  const field = isMaster(columns)
    ? (name: string) => columns.at(MASTER.indexOf(name))
    : fieldFinder(columns);
  const [start, answer, end] = [field("start") ?? field("calldate"), field("answer"), field("end")];
  const [duration, billed, disposition] = ["duration", "billsec", "disposition"].map((name) =>
    field(name),
  );
  if (!start || !duration || !billed || !disposition) return undefined;
  const [channel, agent, application] = [field("channel"), field("dstchannel"), field("lastapp")];
  const id = field("uniqueid");
  const [startAt, endAt] = [timesIn(start), timesIn(end)];
  const byChannel = identifiedBy(channel, start);

  const isAnswered = (cells: Cells): boolean => textAt(cells, disposition) === "answered";
  const namesAgents = sample.some((cells) => isAnswered(cells) && textAt(cells, agent) !== "");
  /** Asterisk itself answers a call, to play a menu or music or to take a message. */
  const reachedAgent = (cells: Cells): boolean =>
    isAnswered(cells) && (!namesAgents || textAt(cells, agent) !== "");
  // A database's table may have only the two durations.
  const hasTimes = answer !== undefined && end !== undefined;

  return {
    name: "Asterisk call records",
    roles: {
      arrival: [start],
      start: hasTimes ? [answer] : [],
      end: hasTimes ? [end] : [],
      wait: hasTimes ? [] : [duration],
      service: hasTimes ? [] : [billed],
      level: [],
      outcome: [disposition],
    },
    remark: hasTimes ? undefined : `A wait is ${duration.name} less ${billed.name}.`,
    // A call has a record for each phone that it rang. The first to answer, or else the last, counts.
    repeats: {
      idOf: (cells) => (UNIQUE_ID.test(textAt(cells, id)) ? textAt(cells, id) : byChannel(cells)),
      versionOf: (cells) =>
        reachedAgent(cells) ? 1e12 - (startAt(cells) ?? 0) : (endAt(cells) ?? startAt(cells)),
      areStages: true,
    },
    reasonToDrop(cells) {
      // In a queue, it is an agent's phone that is busy, and the caller waits on.
      if (textAt(cells, application) === "queue" || reachedAgent(cells)) return undefined;
      if (isAnswered(cells)) return NEVER_QUEUED;
      return FAILED.test(textAt(cells, disposition)) ? "a busy line or a failed call" : undefined;
    },
    fateOf: (cells) => (reachedAgent(cells) ? "served" : "left"),
    correct(row) {
      if (hasTimes || row.wait === undefined || row.fate !== "served") return;
      row.wait -= row.service ?? 0;
    },
  };
}

function isMaster(columns: readonly Column[]): boolean {
  if (columns.length < 16 || columns.some(({ words }) => words !== "")) return false;
  const { values } = columns[MASTER.indexOf("disposition")];
  return (
    columns[MASTER.indexOf("start")].nature === "moment" &&
    values.filter((value) => DISPOSITION.test(value)).length > values.length / 2
  );
}
