// The jobs of GitLab CI: https://docs.gitlab.com/api/jobs/
// queued_duration is defined in app/models/commit_status.rb of https://gitlab.com/gitlab-org/gitlab

import { max } from "d3-array";
import type { DataTable } from "../../data-table";
import { CLOCK_SLACK } from "../judge";
import type { Fate } from "../outcomes";
import type { Cells, KnownExport, Row } from "../types";
import {
  fieldFinder,
  identifiedBy,
  levelAmong,
  NEVER_QUEUED,
  numberAt,
  present,
  textAt,
  timesIn,
} from "./known";

/** These wait for a person, a time or another job, and not for a runner. */
const HELD = /^(created|manual|scheduled|preparing|waiting_for_\w+)$/;

const FATES = new Map<string, Fate>([
  ["pending", "queued"],
  ["running", "running"],
  ["canceling", "running"],
  ["success", "served"],
]);

export function gitLab({ columns, sample }: DataTable): KnownExport | undefined {
  const field = fieldFinder(columns);
  const [created, started, finished] = ["created_at", "started_at", "finished_at"].map((name) =>
    field(name),
  );
  const [id, status, queued] = [field("id"), field("status"), field("queued_duration")];
  const [stage, tags] = [field("stage"), field("tag_list")];
  const isGitLab = queued ?? (stage && field("pipeline.id", "allow_failure"));
  if (!created || !started || !finished || !status || !isGitLab) return undefined;
  const [createdAt, startedAt, finishedAt] = [created, started, finished].map(timesIn);

  const endedUnstarted = (cells: Cells): boolean =>
    textAt(cells, started) === "" && /^(cancel+ed|failed)$/.test(textAt(cells, status));
  const unstarted = sample.filter(endedUnstarted);
  const jobs = sample.map((cells) => ({
    kind: `${textAt(cells, stage)} ${textAt(cells, tags)}`,
    created: createdAt(cells) ?? NaN,
    started: startedAt(cells) ?? NaN,
    gaveUp: endedUnstarted(cells) ? (finishedAt(cells) ?? NaN) : NaN,
  }));
  // Where none of those jobs has a queued_duration, the export may simply not give them one. They
  // were then in the queue, unless later jobs of their kind went past them.
  const marksQueued =
    unstarted.length === 0 ||
    unstarted.some((cells) => textAt(cells, queued) !== "") ||
    (queued !== undefined && jobs.some((job) => wasOvertaken(job, jobs)));
  const exported = max(
    unstarted,
    (cells) => (createdAt(cells) ?? NaN) + (numberAt(cells, queued) ?? NaN),
  );

  return {
    name: "GitLab jobs",
    roles: {
      arrival: [created],
      start: [started],
      end: [finished],
      wait: present(queued),
      service: present(field("duration")),
      level: levelAmong(stage, tags),
      outcome: [status],
    },
    // A job is created before the earlier stages have run, so it joins the queue later.
    arrivesByWait: queued !== undefined,
    pool: tags,
    repeats: { idOf: identifiedBy(id, created) },
    remark: marksQueued
      ? undefined
      : "No job that ended without starting has a queued_duration, so each is taken to have queued since it was created.",
    reasonToDrop(cells) {
      const state = textAt(cells, status);
      if (state === "skipped") return "a skipped job";
      const isUnmarked = queued && marksQueued && textAt(cells, queued) === "";
      return HELD.test(state) || (isUnmarked && endedUnstarted(cells)) ? NEVER_QUEUED : undefined;
    },
    fateOf: (cells) =>
      FATES.get(textAt(cells, status)) ??
      (endedUnstarted(cells) || textAt(cells, status) === "canceled" ? "cancelled" : "served"),
    correct(row, cells) {
      if (endedUnstarted(cells)) endWait(row, exported ?? NaN);
    },
  };
}

interface Job {
  readonly kind: string;
  readonly created: number;
  readonly started: number;
  readonly gaveUp: number;
}

function wasOvertaken({ kind, created, gaveUp }: Job, jobs: readonly Job[]): boolean {
  return (
    !Number.isNaN(gaveUp) &&
    jobs.some((other) => other.kind === kind && other.created > created && other.started < gaveUp)
  );
}

/**
 * The queued_duration of a job that never started may run on until the export. It then counts back
 * from `exported`, which is known from the jobs that queued as soon as they were created.
 */
function endWait(row: Row, exported: number): void {
  const { arrival: created, end, wait } = row;
  if (wait === undefined || Number.isNaN(wait)) return;
  row.wait = undefined;
  if (created === undefined || end === undefined) return;
  const joined = wait > end - created + CLOCK_SLACK ? exported - wait : end - wait;
  row.arrival = joined > created && joined <= end ? joined : created;
}
