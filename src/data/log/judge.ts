// What became of a client, from the values of its row.

import { DAY } from "../values/calendar";
import type { Client, State } from "./clients";
import type { Layout, Row } from "./types";

/** Clocks of different machines, each rounded to its second, can put a start this much too early. */
export const CLOCK_SLACK = 2;
/** No wait or service is this long. Such a value is a date, or a code for something else. */
const LONGEST = 400 * DAY;

/** Gives the client's state, and sets its wait and service. The row's times count from its arrival. */
export function judge(row: Row, layout: Layout, client: Client): State {
  client.wait = client.service = NaN;
  client.isRunning = false;
  // A job that is cancelled in the queue may be given a start, and an end a moment before it.
  const gaveUp = row.fate === "left" || row.fate === "cancelled";
  if (gaveUp && isNone(row.service)) row.service = 0;
  const fault = unreadablePart(row);
  if (fault) return fault;
  if (row.fate === "queued") return "still queued";

  const hasStarts = layout.roles.start.length > 0;
  const wait = row.wait ?? row.start;
  const service = row.service ?? timeToEnd(row, hasStarts);
  const hasStarted = hasStarts
    ? row.start !== undefined || Boolean(service)
    : service !== undefined;

  if (hasLeft(row, layout, hasStarted, service)) {
    client.wait = row.wait ?? row.end ?? (row.start || NaN);
    return client.wait <= 0 ? "left without a wait" : "left";
  }
  const hasDurations = row.wait !== undefined && row.service !== undefined;
  if (hasStarts && !hasStarted && !hasDurations) return "never started, and did not leave";
  if (wait !== undefined && wait < -CLOCK_SLACK) return "starts before it arrives";
  if (service !== undefined && service < 0) return "ends before it starts";

  client.wait = Math.max(wait ?? NaN, 0);
  client.isRunning = row.fate === "running";
  if (!client.isRunning) client.service = service ?? NaN;
  const isSaidServed = row.fate === "served" && layout.roles.outcome.length > 0 && !layout.known;
  return client.service === 0 && isSaidServed ? "marked as served, with 0 s of service" : "served";
}

function unreadablePart({ start, end, wait, service, fate }: Row): State | undefined {
  if (fate === "unreadable") return "has an outcome that cannot be read";
  if (!isDuration(wait)) return "has a wait that cannot be read";
  if (!isDuration(service)) return "has a service time that cannot be read";
  if (Number.isNaN(start) || Number.isNaN(end)) return "has a start or an end that cannot be read";
  return undefined;
}

function isDuration(value: number | undefined): boolean {
  return value === undefined || (value >= 0 && value < LONGEST);
}

/** In a log with no column of starts, service begins when the wait is over. */
function timeToEnd({ start, end, wait }: Row, hasStarts: boolean): number | undefined {
  const began = hasStarts ? start : wait;
  return began === undefined || end === undefined ? undefined : end - began;
}

function hasLeft(
  { fate, end, wait }: Row,
  { roles }: Layout,
  hasStarted: boolean,
  service: number | undefined,
): boolean {
  // Where no outcome says what happened, the lack of a service does.
  const isUntold = roles.outcome.length === 0 || (fate === "unknown" && roles.start.length === 0);
  if (isUntold) return !hasStarted;
  if (fate === "unknown") return !hasStarted && (end ?? wait) !== undefined;
  return fate === "left" || (fate === "cancelled" && (!hasStarted || isNone(service)));
}

function isNone(service: number | undefined): boolean {
  return service !== undefined && service <= 0 && service >= -CLOCK_SLACK;
}
