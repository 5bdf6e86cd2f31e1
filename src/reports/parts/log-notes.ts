// How a log was read, for the reports that read one.

import type { WideJobs } from "../../data/log/census";
import { ROLES } from "../../data/log/guess";
import { roleText } from "../../data/log/layout";
import type { Log } from "../../data/log/read";
import type { BareUnits } from "../../data/log/types";
import { joined, listOf, option, say, type Sentence } from "../../sentence";
import { sourcesNote, unitNotes, withUnit } from "./file-options";
import { warning, type Warning } from "./warning";

export function readingNotes(log: Log): Sentence[] {
  const { roles, units, bareUnits } = log.layout;
  const notes = [
    columnsNote(log),
    ...(bareUnits ? [] : unitNotes(units)),
    bareUnits?.shown !== undefined &&
      say`The file names no unit for ${namesOf(bareUnits)}. Only in the unit above do clients wait longer when more are present. If it is wrong, set ${option("unit")}.`,
    log.zeroServices > 0 && roles.start.length === 0 && zeroServicesText(log),
    log.rejectedLevel !== undefined &&
      say`${log.rejectedLevel} has too many values to be the level, so all rows are one level.`,
    log.hasDoubtfulDate && say`The log's one date is read day first.`,
  ];
  return notes.filter((note) => note !== false);
}

export function readingWarnings(log: Log): Warning[] {
  const { outcomes, wideJobs } = log;
  const { roles, bareUnits } = log.layout;
  const unseen = outcomes.unseen();
  const warnings = [
    bareUnits !== undefined &&
      bareUnits.shown === undefined &&
      warning(
        "doubtful unit",
        say`The file names no unit for ${namesOf(bareUnits)}. Seconds are assumed, but the numbers could well be minutes, which would change every answer. Say which, with ${option("unit", "min")} or ${option("unit", "s")}.`,
      ),
    // A start says that they were served, so this reading may be a surprise.
    log.zeroServices > 0 &&
      roles.start.length > 0 &&
      warning("zero service", zeroServicesText(log)),
    unseen.length > 0 &&
      say`No row that was kept has the outcome ${listOf(unseen)}. Check ${option("left")}.`,
    wideJobs !== undefined && wideJobsWarning(wideJobs),
  ];
  return warnings.filter((each) => each !== false);
}

function namesOf({ columns }: BareUnits): string {
  return listOf(columns.map(({ name }) => name));
}

function zeroServicesText({ zeroServices }: Log): Sentence {
  return say`The service time is 0 s in ${zeroServices} of the log's rows, which is more than rounding explains. Those count as clients who left, and are not in the mean service time.`;
}

function wideJobsWarning({ unit, least, most }: WideJobs): Warning {
  const text =
    least === most
      ? say`Each job holds ${most} ${unit}, and counts as one server. So a server here is ${most} ${unit}.`
      : say`Jobs hold from ${least} to ${most} ${unit}, yet each counts as one server. So the servers here are jobs that run at once, not ${unit}, and a large job may wait longer than predicted. A partition whose jobs are all one size can be measured alone, with ${option("where")}.`;
  return warning("wide-jobs", text);
}

function columnsNote({ layout, outcomes, sheetNotes }: Log): Sentence {
  const { roles, units, arrivesByWait, known } = layout;
  const parts = ROLES.filter((role) => roles[role].length > 0).map(
    (role) => `${role} from ${roleText(role, roles[role], (column) => withUnit(column, units))}`,
  );
  const words = [...outcomes.leaving].sort();
  const [leaving, cancelling] = [false, true].map((is) =>
    words.filter((word) => outcomes.cancelling.has(word) === is).join(" or "),
  );
  const sentences = [
    known && `Recognised as ${known.name}.`,
    sourcesNote(parts, sheetNotes),
    known?.remark,
    arrivesByWait && roles.wait.length > 0 && "An arrival is the start less the wait.",
    leaving !== "" && `A client left the queue if its outcome is ${leaving}.`,
    cancelling !== "" &&
      `A client whose outcome is ${cancelling} left the queue if it had not started, and otherwise counts as served.`,
    roles.outcome.length === 0 && "A row with no service is a client who left.",
    roles.outcome.length > 0 &&
      !known &&
      words.length === 0 &&
      "A row with no service is a client who left, unless its outcome says otherwise.",
  ];
  return joined(
    sentences.flatMap((each) => (each ? [say`${each}`] : [])),
    " ",
  );
}
