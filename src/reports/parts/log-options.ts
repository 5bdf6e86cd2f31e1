// What the reports on a log share: its options, and the way from those to its clients.

import type { DataFile, OpenData, Progress } from "../../data/file";
import { ROLES } from "../../data/log/guess";
import { layoutOf, roleText } from "../../data/log/layout";
import { outcomesOf } from "../../data/log/outcomes";
import { openLog, readLog, type Log } from "../../data/log/read";
import type { LogOptions } from "../../data/log/types";
import { refuse } from "../../errors";
import type { Reading } from "../report";
import { dayOptions } from "./day-options";
import type { Values } from "./options";
import { columnField, listField, longField, readingOptions } from "./file-options";
import { sampleOf, type Sample } from "./sample";

export const logOptions = {
  log: longField("file", "Log", "a file with a row for each call, job or patient"),
  date: columnField("Date", "dates, if they are apart from the times"),
  arrival: columnField("Arrival", "the times of joining the queue"),
  start: columnField("Start of service", "the times that service starts"),
  end: columnField("End", "the times that service ends, or a client leaves"),
  wait: columnField("Wait", "waits"),
  service: columnField("Service", "service times"),
  level: columnField("Level", "priority levels"),
  outcome: columnField("Outcome", "outcomes"),
  left: listField("Outcomes that left", "the outcomes that mean a client gave up, such as HANG"),
  order: listField("Levels, highest first", "the levels' values, highest first, such as 2,1,0"),
  ...readingOptions,
  ...dayOptions,
};

type LogValues = Values<typeof logOptions>;

export function sampleLog(values: LogValues, open: OpenData): Sample {
  const file = logFile(values, open);
  const table = openLog(file, values);
  const { roles, known } = layoutOf(table, values);
  const outcomes = outcomesOf(roles.outcome.at(0), values.left);
  roles.outcome.at(0)?.values.forEach((cell) => outcomes.fateOf(cell));
  const columns = Object.fromEntries(ROLES.map((role) => [role, roleText(role, roles[role])]));
  const left = [...outcomes.leaving].join(", ");
  const used = Object.values(roles).flat();
  return { ...sampleOf(file, table, { ...columns, left }, used), known: known?.name };
}

export function loadLog(
  values: LogValues,
  open: OpenData,
  progress: Progress,
): { name: string; log: Log } {
  const file = logFile(values, open);
  // Only these options, so that a change of any other does not read the file again.
  const keys = [...Object.keys(readingOptions), ...ROLES, "left"] as (keyof LogValues)[];
  const howToRead: LogOptions = Object.fromEntries(keys.map((key) => [key, values[key]]));
  return { name: file.name, log: readLog(file, howToRead, progress) };
}

/** The columns that were read, for JSON. */
export function columnsRead({ layout: { roles } }: Log): Record<string, string> {
  const used = ROLES.filter((role) => roles[role].length > 0);
  return Object.fromEntries(used.map((role) => [role, roleText(role, roles[role])]));
}

export function describeReading(
  { layout: { roles }, outcomes }: Log,
  levels: readonly string[],
  { skipped, excluded }: Record<"skipped" | "excluded", Reading["leftOut"]>,
): Reading {
  const columns = ROLES.map((role) => roles[role].map(({ name }) => name));
  return {
    columns: columns.filter((names) => names.length > 0),
    levels,
    otherNames: [...outcomes.leaving].sort(),
    leftOut: [...skipped, ...excluded],
  };
}

function logFile({ log }: LogValues, open: OpenData): DataFile {
  return open(
    log ?? refuse("Choose a log: a file with a row for each call, job or patient.", ["log"]),
  );
}
