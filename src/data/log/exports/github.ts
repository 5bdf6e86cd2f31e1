// The jobs of GitHub Actions: https://docs.github.com/en/rest/actions/workflow-jobs

import type { DataTable } from "../../data-table";
import { CLOCK_SLACK } from "../judge";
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

/** These wait for an approval or for another job, and not for a runner. */
const HELD = new Set(["waiting", "pending", "requested"]);

export function gitHub({ columns }: DataTable): KnownExport | undefined {
  const field = fieldFinder(columns);
  const [created, started, completed] = ["created_at", "started_at", "completed_at"].map((name) =>
    field(name),
  );
  const conclusion = field("conclusion");
  if (!created || !started || !completed || !conclusion) return undefined;
  const [id, status, labels] = [field("id"), field("status"), field("labels")];
  const [attempt, runner] = [field("run_attempt"), field("runner_name")];
  const [createdAt, startedAt] = [timesIn(created), timesIn(started)];

  /** A re-run lists the jobs that had passed again, newly created but with their old times. */
  const isCopy = (cells: Cells): boolean =>
    textAt(cells, attempt) !== "1" &&
    (startedAt(cells) ?? NaN) < (createdAt(cells) ?? NaN) - CLOCK_SLACK;
  const lacksRunner = (cells: Cells): boolean =>
    runner !== undefined && textAt(cells, runner) === "";

  return {
    name: "GitHub Actions jobs",
    roles: {
      arrival: [created],
      start: [started],
      end: [completed],
      wait: [],
      service: [],
      level: levelAmong(labels),
      outcome: present(conclusion),
    },
    pool: labels,
    repeats: { idOf: identifiedBy(id, created) },
    reasonToDrop(cells) {
      if (textAt(cells, conclusion) === "skipped") return "a skipped job";
      if (HELD.has(textAt(cells, status))) return NEVER_QUEUED;
      return isCopy(cells) ? "a copy from an earlier attempt" : undefined;
    },
    fateOf(cells) {
      const result = textAt(cells, conclusion);
      if (result === "" && textAt(cells, completed) === "") {
        const isQueued = status ? textAt(cells, status) === "queued" : lacksRunner(cells);
        return isQueued ? "queued" : "running";
      }
      // A job that no runner takes fails in the end.
      const wasNeverTaken = result !== "success" && lacksRunner(cells) && runner?.values.length;
      return result === "cancelled" || wasNeverTaken ? "cancelled" : "served";
    },
    correct(row, cells) {
      // A job has a start from the moment that it is created.
      if (row.fate === "cancelled" && lacksRunner(cells)) row.start = undefined;
    },
  };
}
