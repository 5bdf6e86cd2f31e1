// The time that a log covers. A rate is a count over that time, and over no other.

import { bisectLeft, greatest, range, sum } from "d3-array";
import { LEFT, STATES } from "../../data/log/clients";
import type { Log } from "../../data/log/read";
import { DAY, timeOfDay } from "../../data/values/calendar";
import { isChosen, narrowedBy, refuseChoice, type DayChoice, type Hours } from "../../data/window";
import type { Count } from "../../engine/significance";
import { refuse } from "../../errors";
import { key, option, say } from "../../sentence";
import { ArrivalTimes, SLOT } from "./arrival-times";
import { repeatedHour } from "./clock-change";
import { isNegligible, ordinaryCount, withQuietDays } from "./open-days";
import { totalLength, outside, overlaps, without } from "./stretches";

export interface Coverage {
  readonly arrivals: ArrivalTimes;
  /** The time of day at which one working day gives way to the next. */
  readonly dayStart: number;
  /** The chosen days on which the pool was open. */
  readonly openDays: readonly number[];
  /** The chosen days that have only stray rows. */
  readonly strayDays: ReadonlySet<number>;
  /** From the first arrival that is no stray to the last. */
  readonly span: Hours;
  /** Where nobody came although many were due: the pool was closed, or the log was not kept. */
  readonly silences: readonly Hours[];
  /** The hours that a change of the clocks put into the log twice. */
  readonly repeated: readonly Hours[];
}

const SLOTS = DAY / SLOT;
/** A stretch in which this many were due, and nobody came, was not logged. Chance gives 1 in 160,000. */
export const SURELY_UNLOGGED = 12;
/** Every pause between two arrivals has its chance of being long, so one inside the log needs more. */
const SURELY_SILENT = 20;

/** Without `dayStart`, a day starts at midnight, unless the pool works overnight and closes by day. */
export function findCoverage(log: Log, choice: DayChoice, dayStart?: number): Coverage {
  checkChoice(log, choice);
  const arrivals = ArrivalTimes.of(log);
  const { times } = arrivals;
  if (times.length === 0) refuse(`No row is a client. The first ${STATES[log.clients.state[0]]}.`);
  dayStart ??= middleOfClosedHours(arrivals);

  const all = [...arrivals.countEach(DAY, dayStart)];
  const chosen = all.filter(([day]) => isChosen(day, choice));
  if (chosen.length === 0) refuseChoice(choice, all[0][0], all[all.length - 1][0]);
  const ordinary = ordinaryCount(chosen.map(([, count]) => count));
  // An export of the jobs that ended after some date also has the few that came long before it.
  const firstFullDay = Math.floor((firstDeparture(log) - dayStart) / DAY);
  const isStray = ([day, count]: [number, number]): boolean =>
    isNegligible(count, ordinary, 1) || (day < firstFullDay && count < ordinary / 2);

  const open = new Map(chosen.filter((each) => !isStray(each)));
  const logged = all.filter((each) => !isStray(each)).map(([day]) => day * DAY + dayStart);
  const [first, afterLast] = [logged[0], logged[logged.length - 1] + DAY];
  const openDays = withQuietDays(open).filter((day) => isChosen(day, choice));
  const known = {
    arrivals,
    dayStart,
    openDays,
    strayDays: new Set(chosen.filter(isStray).map(([day]) => day)),
    span: loggedSpan(times, bisectLeft(times, first), bisectLeft(times, afterLast) - 1),
    silences: [],
    repeated: openDays.flatMap((day) => repeatedHour(arrivals, dayStart > 0 ? day + 1 : day) ?? []),
  };
  return { ...known, silences: silencesIn(known, open, ordinary) };
}

/** All the time that says nothing of the rate. */
export function gapsIn({ span, silences, repeated }: Coverage): Hours[] {
  return [...outside(span), ...silences, ...repeated];
}

/** The arrivals and the seconds covered in each slot of the day from midnight, over the open days. */
export function dailyProfile(coverage: Coverage): Count[] {
  const { arrivals, openDays, dayStart } = coverage;
  const gaps = gapsIn(coverage);
  const profile = range(SLOTS).map(() => ({ count: 0, exposure: 0 }));
  for (const day of openDays) {
    const midnight = day * DAY;
    const whole = { from: midnight + dayStart, to: midnight + dayStart + DAY };
    const near = gaps.filter((gap) => overlaps(gap, whole));
    profile.forEach((slot, nth) => {
      const from = whole.from + timeOfDay(nth * SLOT - dayStart);
      const parts = without({ from, to: from + SLOT }, near);
      slot.count += sum(parts, (part) => arrivals.count(part));
      slot.exposure += totalLength(parts);
    });
  }
  return profile;
}

/** How many arrivals an ordinary day has in a stretch of time. */
export function dueIn(profile: readonly Count[], { from, to }: Hours): number {
  return sum(range(Math.floor(from / SLOT), Math.ceil(to / SLOT)), (slot) => {
    const { count, exposure } = profile[timeOfDay(slot * SLOT) / SLOT];
    const seconds = Math.min(to, (slot + 1) * SLOT) - Math.max(from, slot * SLOT);
    // The last seconds of a log, with one arrival in them, give no rate.
    return (count * seconds) / Math.max(exposure, SLOT);
  });
}

function checkChoice({ isDated, hasDoubtfulDate }: Log, choice: DayChoice): void {
  const narrowing = narrowedBy(choice);
  if (narrowing && !isDated) {
    refuse(
      say`${key(narrowing)} needs a log with dates. Name their column with ${option("date")}.`,
      [narrowing],
    );
  }
  if (narrowing && hasDoubtfulDate) {
    refuse(say`The log's date could have its day or its month first. Set ${option("dates")}.`, [
      "dates",
    ]);
  }
}

/** The middle of the longest run of slots with no arrivals, on the hour, or 0 if it holds midnight. */
function middleOfClosedHours(arrivals: ArrivalTimes): number {
  const used = new Set([...arrivals.countEach(SLOT).keys()].map((slot) => timeOfDay(slot * SLOT)));
  const starts = [...used].sort((a, b) => a - b);
  const runs = starts.map((start, i) => ({
    from: start + SLOT,
    to: starts.at(i + 1) ?? starts[0] + DAY,
  }));
  const { from, to } = greatest(runs, (run) => run.to - run.from) ?? runs[0];
  const due = (arrivals.times.length * (to - from)) / (DAY - (to - from));
  const isByDay = to < DAY && to - from >= 7200 && due >= SURELY_UNLOGGED;
  return isByDay ? 3600 * Math.round((from + to) / 7200) : 0;
}

/** Strays beyond an end show that the log was being kept, so a pause of a few minutes there is no end. */
function loggedSpan(times: Float64Array, first: number, last: number): Hours {
  const [from, to] = [times[first], times[last] + 1];
  return {
    from: first > 0 ? SLOT * Math.floor(from / SLOT) : from,
    to: last < times.length - 1 ? SLOT * Math.ceil(to / SLOT) : to,
  };
}

function firstDeparture({ clients: { arrival, wait, service, state, count } }: Log): number {
  let first = Infinity;
  for (let i = 0; i < count; i++) {
    if (state[i] <= LEFT) first = Math.min(first, arrival[i] + (wait[i] || 0) + (service[i] || 0));
  }
  return first;
}

function silencesIn(
  coverage: Coverage,
  counts: ReadonlyMap<number, number>,
  ordinary: number,
): Hours[] {
  const { arrivals, dayStart, span } = coverage;
  const { times, dispersion } = arrivals;
  const profile = dailyProfile(coverage);
  const dueOn = (day: number, pause: Hours): number => {
    const opens = day * DAY + dayStart;
    const part = { from: Math.max(pause.from, opens), to: Math.min(pause.to, opens + DAY) };
    return dueIn(profile, part) * Math.min((counts.get(day) ?? 0) / ordinary, 1);
  };
  const silences: Hours[] = [];
  for (let i = 1; i < times.length; i++) {
    if (times[i] - times[i - 1] < 2 * SLOT) continue;
    const pause = { from: times[i - 1] + 1, to: times[i] };
    const days = new Set([pause.from, pause.to].map((time) => Math.floor((time - dayStart) / DAY)));
    const due = sum(days, (day) => dueOn(day, pause));
    if (overlaps(pause, span) && due >= SURELY_SILENT * dispersion) silences.push(pause);
  }
  return silences;
}
