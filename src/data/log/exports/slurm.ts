// The output of Slurm's sacct: https://slurm.schedmd.com/sacct.html

import { sort, sum } from "d3-array";
import type { Column } from "../../column";
import type { DataTable } from "../../data-table";
import type { Cells, KnownExport } from "../types";
import {
  fieldFinder,
  identifiedBy,
  levelAmong,
  NEVER_QUEUED,
  present,
  textAt,
  timesIn,
} from "./known";

type Field = (...names: string[]) => Column | undefined;

/** A narrow column cuts a state short. */
const STATE =
  /^(BOOT_FAIL|CANCELLED|COMPLET|DEADLINE|FAILED|NODE_FAIL|OUT_OF_ME|PENDING|PREEMPTED|RUNNING|REQUEUED|RESIZING|REVOKED|SUSPENDED|TIMEOUT)/;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/;
const JOB_ID = /^\d+([_+][\d[][^.]*)?(\.[\w+]+)?$/;

export function slurm(table: DataTable): KnownExport | undefined {
  const hasHeader = table.columns.some(({ words }) => words !== "");
  const field = hasHeader ? fieldFinder(table.columns) : fieldsByValue(table);
  const [submit, eligible, start, end] = ["Submit", "Eligible", "Start", "End"].map((name) =>
    field(name),
  );
  const [id, state, partition] = [field("JobID", "JobIDRaw"), field("State"), field("Partition")];
  const [planned, elapsed] = [field("Planned", "Reserved"), field("Elapsed", "ElapsedRaw")];
  // Other logs have a Submit, a Start and an End too, so something must be Slurm's own.
  const isSacct = state
    ? mostlyMatch(state, STATE)
    : id?.name.startsWith("JobID") || (eligible ?? planned ?? partition ?? field("QOS"));
  if (!isSacct || !(submit ?? eligible ?? (planned && start))) return undefined;
  if (!(start ?? planned) || !(end ?? elapsed)) return undefined;
  const identity = identifiedBy(id, field("Cluster"), submit, start);

  // Older versions give a job that was cancelled in the queue a start, which is also its end.
  const hasRun = (cells: Cells): boolean =>
    textAt(cells, start) !== "" &&
    (textAt(cells, start) !== textAt(cells, end) || textAt(cells, state) === "completed");
  /** Planned counts from when the job became eligible. */
  const wasEligible = (cells: Cells): boolean =>
    !eligible || textAt(cells, eligible) !== "" || /[1-9]/.test(textAt(cells, planned));
  /** The id is cut short with a + if it is too wide, and a step has no partition of its own. */
  const hasWholeId = (cells: Cells): boolean => /[^+]$/.test(textAt(cells, id));
  const isStep = (cells: Cells): boolean =>
    textAt(cells, id).includes(".") ||
    (!hasWholeId(cells) && partition !== undefined && textAt(cells, partition) === "");

  return {
    name: "Slurm jobs from sacct",
    roles: {
      arrival: present(eligible, submit),
      start: present(start),
      end: present(end),
      wait: present(planned),
      service: present(elapsed),
      outcome: present(state),
      ...(hasHeader && { level: levelAmong(field("QOS"), partition) }),
    },
    arrivesByWait: !eligible && planned !== undefined && start !== undefined,
    pool: partition,
    // A requeued job keeps its id, and each of its runs is a client.
    repeats: {
      idOf: (cells) => (hasWholeId(cells) ? identity(cells) : ""),
    },
    reasonToDrop(cells) {
      if (isStep(cells)) return "a step of a job";
      if (/\+[1-9]/.test(textAt(cells, id))) return "a further part of a job";
      if (textAt(cells, state) === "revoked") return "started on another cluster";
      if (!wasEligible(cells) && !hasRun(cells)) return NEVER_QUEUED;
      const isRange = /\[\d+[-,]/.test(textAt(cells, id)) && textAt(cells, state) !== "pending";
      return isRange ? "several tasks of an array, none of which started" : undefined;
    },
    fateOf(cells) {
      const said = textAt(cells, state);
      const isOpen = !state && end !== undefined && textAt(cells, end) === "";
      if (said === "pending" || (isOpen && !hasRun(cells))) return "queued";
      if (said === "running" || said === "suspended" || isOpen) return "running";
      const hasNoStart = start !== undefined && textAt(cells, start) === "";
      return hasNoStart || /^(cancelled|deadline)/.test(said) ? "cancelled" : "served";
    },
    correct(row, cells) {
      if (textAt(cells, planned) === "invalid") row.wait = undefined;
    },
  };
}

function mostlyMatch({ values }: Column, pattern: RegExp): boolean {
  return values.filter((value) => pattern.test(value)).length > 0.95 * values.length;
}

/** With --noheader, the states and the ids are known by their look, and the times by their order. */
function fieldsByValue({ columns, sample, delimiter }: DataTable): Field {
  const like = (pattern: RegExp): Column[] => columns.filter((each) => mostlyMatch(each, pattern));
  const times = like(TIME);
  const whole = sample.filter((cells) => times.every((time) => TIME.test(cells[time.index] ?? "")));
  // Of two that are always equal, Eligible is the one that is sometimes unknown.
  const ordered = sort(
    times,
    (column) => sum(whole, timesIn(column)),
    ({ values }) => -values.length,
  );
  // Three times and a duration may be Submit, Eligible, Start and Elapsed.
  const hasSpans = columns.some(({ nature }) => nature === "span" || nature === "clock");
  const isPlain = times.length === 4 || (times.length === 3 && !hasSpans);
  const isId = ({ index, values }: Column): boolean =>
    values.some((value) => /\.(batch|extern)$/.test(value)) ||
    (index === 0 && new Set(values).size > values.length / 3);
  const fields: Partial<Record<string, Column>> = {
    JobID: like(JOB_ID).find(isId),
    State: like(STATE).at(0),
    Submit: ordered.at(0),
    Eligible: times.length === 4 ? ordered[1] : undefined,
    Start: ordered.at(-2),
    End: ordered.at(-1),
  };
  return (name) => (delimiter === "|" && isPlain && fields.State ? fields[name] : undefined);
}
