import { maxIndex, sum } from "d3-array";
import { LeftOutCounter, type LeftOut } from "../data/left-out";
import { LEFT, STATES } from "../data/log/clients";
import type { Log } from "../data/log/read";
import { DAY, timeOfDay, weekdayOf } from "../data/values/calendar";
import { hoursText, type Days, type Hours } from "../data/window";
import { refuse } from "../errors";

/** Arrivals by time of day are counted in slots of this many seconds. */
export const SLOT = 900;

/** The part of a log that is measured. */
export interface Window {
  readonly hours: Hours;
  /** The chosen days on which the log has rows. Any other day counts as closed. */
  readonly openDays: readonly number[];
  /** The window on each of those days, as far as the log covers it. */
  readonly spells: readonly Hours[];
  readonly seconds: number;
  /** Whether the log starts or ends inside the window, and whether the rest was left out. */
  readonly partial?: "trimmed" | "kept";
  /** The indices of its clients. */
  readonly rows: Uint32Array;
  /** The arrivals of the open days in each slot of the day. */
  readonly profile: Float64Array;
  readonly skipped: readonly LeftOut[];
  readonly excluded: readonly LeftOut[];
}

export function windowOf(log: Log, days: Days | undefined, chosen: Hours | undefined): Window {
  const { clients } = log;
  const { openDays, profile, first, last } = survey(log, days);
  const hours = chosen ?? busiestHour(profile);
  // A window that runs overnight belongs to the day on which it opens.
  const windowDays =
    hours.to > DAY ? survey(log, days, (hours.from + hours.to - DAY) / 2).openDays : openDays;
  const open = new Set(windowDays);
  const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
  const all = new Uint32Array(clients.count);
  let count = 0;
  for (let i = 0; i < clients.count; i++) {
    const sinceOpening = clients.arrival[i] - hours.from;
    const isInside =
      timeOfDay(sinceOpening) < hours.to - hours.from && open.has(Math.floor(sinceOpening / DAY));
    if (!isInside) excluded.add("outside the days and hours", clients.line[i]);
    else if (clients.state[i] > LEFT) skipped.add(STATES[clients.state[i]], clients.line[i]);
    else all[count++] = i;
  }
  if (count === 0) refuse(`Nobody arrives from ${hoursText(hours)} on those days.`, ["hours"]);

  const whole = windowDays.map((day) => ({
    from: day * DAY + hours.from,
    to: day * DAY + hours.to,
  }));
  const { spells, partial } = covered(
    whole,
    { from: first, to: last },
    count,
    chosen === undefined,
  );
  return {
    hours,
    openDays,
    spells,
    seconds: lengthOf(spells),
    partial,
    rows: all.subarray(0, count),
    profile,
    skipped: [...log.skipped, ...skipped.list()],
    excluded: [...log.excluded, ...excluded.list()],
  };
}

interface Survey extends Pick<Window, "openDays" | "profile"> {
  readonly first: number;
  readonly last: number;
}

function survey(
  { clients, isDated, hasDoubtfulDate }: Log,
  days: Days | undefined,
  dayStart = 0,
): Survey {
  if (days && !isDated) {
    refuse("days needs a log with dates. Name their column with date.", ["days"]);
  }
  if (days && hasDoubtfulDate) {
    refuse("The log's date could have its day or its month first. Set the option dates.", [
      "dates",
    ]);
  }
  const open = new Set<number>();
  const profile = new Float64Array(DAY / SLOT);
  let [first, last] = [Infinity, -Infinity];
  for (let i = 0; i < clients.count; i++) {
    const arrival = clients.arrival[i];
    if (clients.state[i] > LEFT) continue;
    first = Math.min(first, arrival);
    last = Math.max(last, arrival);
    const day = Math.floor((arrival - dayStart) / DAY);
    if (days && !days.includes(weekdayOf(day))) continue;
    open.add(day);
    profile[Math.floor(timeOfDay(arrival) / SLOT)]++;
  }
  if (first === Infinity) refuse(`No row is a client. The first ${STATES[clients.state[0]]}.`);
  if (open.size === 0) refuse("The log has no clients on those days.", ["days"]);
  return { openDays: [...open].sort((a, b) => a - b), profile, first, last };
}

function busiestHour(profile: Float64Array): Hours {
  const perHour = 3600 / SLOT;
  const counts = Array.from({ length: 24 }, (_, h) =>
    sum(profile.subarray(h * perHour, (h + 1) * perHour)),
  );
  const from = 3600 * maxIndex(counts);
  return { from, to: from + 3600 };
}

export function lengthOf(spells: readonly Hours[]): number {
  return sum(spells, ({ from, to }) => to - from);
}

/** A stretch in which this many were due, and nobody came, was not logged. */
const SURELY_UNLOGGED = 12;

/**
 * An export may start or end in the middle of a day. Hours that the user chose are taken at their
 * word, unless the log has none of them on that day.
 */
function covered(
  whole: readonly Hours[],
  logged: Hours,
  count: number,
  mayTrim: boolean,
): Pick<Window, "spells" | "partial"> {
  const inside = ({ from, to }: Hours): Hours => ({
    from: Math.max(from, logged.from),
    to: Math.max(Math.min(to, logged.to + 1), from, logged.from),
  });
  const rate = count / lengthOf(whole.map(inside));
  let partial: Window["partial"];
  const spells = whole.flatMap((spell) => {
    const seen = inside(spell);
    const unseen = lengthOf([spell]) - lengthOf([seen]);
    if (unseen * rate < SURELY_UNLOGGED || count < SURELY_UNLOGGED) return [spell];
    const isEmpty = seen.to === seen.from;
    partial = mayTrim || isEmpty ? (partial ?? "trimmed") : "kept";
    return isEmpty ? [] : [mayTrim ? seen : spell];
  });
  return { spells, partial };
}
