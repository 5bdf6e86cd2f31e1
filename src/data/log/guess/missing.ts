// What to say of a log that gives no arrival or no service time: the columns most likely to do.

import { mean } from "d3-array";
import { refuse } from "../../../errors";
import { joined, option, say, type Phrase } from "../../../sentence";
import { isCalled, type Column } from "../../column";
import type { DataTable } from "../../data-table";
import type { Weighed } from "../guess";
import { CLEAR, HEADERS, sureness } from "../headers";
import type { Roles, TimeRole } from "../roles";
import { canBeDuration } from "./agreement";
import type { Candidates } from "./candidates";
import { equalForm } from "./measures";
import { between, less, usualSize, type Lengths, type Times } from "./series";
import type { Timing } from "./timings";
import { anyOf, columnList } from "./wording";

export function askForArrival({ candidates }: Weighed, { columns }: DataTable): never {
  const times = candidates.times.map((each) => each.columns[0]);
  const date = candidates.dates.at(0);
  const advice =
    unreadable("arrival", candidates, columns) ??
    (times.length > 0
      ? say`If ${anyOf(times)} is that time, name it with ${option("arrival")}.`
      : date
        ? say`${date.name} has dates, but no times of day. If another column has those, name it with ${option("arrival")}.`
        : say`Name that column with ${option("arrival")}.`);
  return refuse(
    say`No column looks like the time of day of an arrival. A log has a row for each call or job. ${advice} ${columnList(columns)}`,
    ["arrival"],
  );
}

export function askForService(
  { candidates, timings: [best] }: Weighed,
  roles: Roles,
  { columns }: DataTable,
  meanWait: () => number,
): never {
  const hasWaits =
    roles.wait.length > 0 ||
    (roles.arrival.length > 0 && roles.start.some((start) => sureness(start, "start") > 0));
  const waits = hasWaits ? best.waits : undefined;
  const used = Object.values(roles).flatMap((each) => each.map(({ index }) => index));
  const free = columns.filter(({ index }) => !used.includes(index));
  const stay = free.find((column) => isCalled(column, HEADERS.wholeStay));
  const numbers = [...candidates.durations.service, ...candidates.unnamed]
    .filter(({ lengths }) => (mean(lengths.values) ?? 0) > 0)
    .filter((each) => !waits || !equalForm(each, waits))
    .map((each) => each.columns[0])
    .filter((column) => free.includes(column) && column !== stay && !sureness(column, "end"));
  const later = laterTimes(best, candidates, free);
  const times = [roles.arrival, roles.start, roles.end].flatMap((each) => each.slice(0, 1));
  const advice = [
    unreadable("end", candidates, free),
    numbers.length > 0 &&
      say`If ${anyOf(numbers)} is that time, name it with ${option("service")}.`,
    stay &&
      say`${stay.name} includes the wait: add a column of it less the wait, and name that with ${option("service")}.`,
    later.length > 0 && say`If service ends at ${anyOf(later)}, name it with ${option("end")}.`,
    times.length === 2 &&
      !sureness(times[1], "start") &&
      !hasWaits &&
      say`If service runs from ${times[0].name} to ${times[1].name}, try again with ${option("start", times[0].name)} and ${option("end", times[1].name)}.`,
  ].flatMap((each) => (each ? [each] : []));
  const otherwise = say`Each client's row needs that time, or its start and its end. Name the column with ${option("service")}, or those two with ${option("start")} and ${option("end")}. If the rows are counts by interval, make a plan from them instead.`;
  const wait = hasWaits ? meanWait() : NaN;
  const found = Number.isNaN(wait)
    ? ""
    : `The log has waits, of ${Number(wait.toFixed(wait < 10 ? 3 : 1))} s on average. `;
  return refuse(
    say`${found}No column gives the service time. ${advice.length > 0 ? joined(advice, " ") : otherwise} ${columnList(columns)}`,
    ["service"],
  );
}

/** A column such as "updated_at" is never guessed to be the end, but may well be. */
function laterTimes(
  { arrival, start, wait }: Timing,
  candidates: Candidates,
  free: readonly Column[],
): Column[] {
  const serviceUntil = (end: Times): Lengths | undefined =>
    start ? between(start, end) : arrival && wait && less(between(arrival, end), wait.lengths);
  return free
    .filter((column) => column.nature === "moment" || column.nature === "clock")
    .slice(0, 20)
    .filter((column) => {
      const services = serviceUntil(candidates.time([column]));
      return services && canBeDuration(services) && usualSize(services) > services.slack;
    });
}

/** A column that is clearly called the wait, and equals the time from the guessed start to the end. */
export function waitTakenForService({ candidates, timings, fixed }: Weighed): Column | undefined {
  const [{ start, end, service }] = timings;
  if (!start || !end || service || fixed.start || fixed.end || fixed.wait) return undefined;
  return candidates.durations.wait.find(
    (each) => sureness(each.columns[0], "wait") >= CLEAR && equalForm(each, between(start, end)),
  )?.columns[0];
}

/** Why the column that is named for a time was passed over, if it was for its values. */
function unreadable(
  role: TimeRole,
  { times, dates }: Candidates,
  columns: readonly Column[],
): Phrase | undefined {
  const read = [...times.map((each) => each.columns[0]), ...dates];
  const column = columns.find(
    (each) =>
      sureness(each, role) > CLEAR &&
      !read.includes(each) &&
      (each.nature === "text" || each.nature === "span") &&
      /^\d.{3,30}$/.test(each.values[0]),
  );
  return (
    column &&
    say`${column.name} has values such as ${column.values[0]}, which cannot be read as times. Save them like 2024-03-01 09:30:00, or name another column with ${option(role)}.`
  );
}
