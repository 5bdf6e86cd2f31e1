import { sum } from "d3-array";
import { LeftOutCounter, type LeftOut } from "../../data/left-out";
import { LEFT, STATES } from "../../data/log/clients";
import type { Log } from "../../data/log/read";
import { DAY, timeOfDay } from "../../data/values/calendar";
import { hoursText, type DayChoice, type Hours } from "../../data/window";
import type { Count } from "../../engine/significance";
import { refuse } from "../../errors";
import { busiestHours } from "./busiest";
import { findCoverage, dueIn, dailyProfile, SURELY_UNLOGGED, type Coverage } from "./coverage";
import { isNegligible, ordinaryCount } from "./open-days";
import { contains, totalLength, outside, without } from "./stretches";

export interface WindowOptions extends DayChoice {
  readonly hours?: Hours;
}

/** Why a row is left out. */
export const NOT_CHOSEN = "outside the days and hours";

/** The part of a log that is measured. */
export interface Window {
  readonly hours: Hours;
  /** The window on each day when the pool was open in those hours, as far as the log covers it. */
  readonly days: readonly { readonly day: number; readonly spells: readonly Hours[] }[];
  readonly spells: readonly Hours[];
  readonly seconds: number;
  /** Whether the log leaves out some of the window, and whether that time was taken off. */
  readonly partial?: "trimmed" | "kept";
  /** The indices of its clients. */
  readonly rows: Uint32Array;
  /** What the log covers of the chosen days, at all hours. */
  readonly coverage: Coverage;
  readonly profile: readonly Count[];
  readonly skipped: readonly LeftOut[];
  readonly excluded: readonly LeftOut[];
}

export function chooseWindow(log: Log, options: WindowOptions): Window {
  const coverage = findCoverage(log, options);
  const profile = dailyProfile(coverage);
  const { arrivals } = coverage;
  const hours = options.hours ?? busiestHours(profile, coverage.dayStart, arrivals.dispersion);
  const dayStart = dayStartFor(hours);
  const own = dayStart === coverage.dayStart ? coverage : findCoverage(log, options, dayStart);

  const { days, partial } = covered(own, profile, hours, options.hours !== undefined);
  const spells = days.flatMap((day) => day.spells);
  const seconds = totalLength(spells);
  const window = { hours, days, spells, seconds, partial, coverage, profile };
  return { ...window, ...rowsIn(log, own, window) };
}

/** Hours that run overnight belong to the day on which they open, so days change while they are closed. */
export function dayStartFor(hours: Hours): number {
  return hours.to > DAY ? (hours.from + hours.to - DAY) / 2 : 0;
}

export function isInHours(hours: Hours, time: number): boolean {
  return timeOfDay(time - hours.from) < hours.to - hours.from;
}

export function refuseEmpty(hours: Hours): never {
  return refuse(`Nobody arrives from ${hoursText(hours)} on those days.`, ["hours"]);
}

function covered(
  coverage: Coverage,
  profile: readonly Count[],
  hours: Hours,
  isChosen: boolean,
): Pick<Window, "days" | "partial"> {
  const { arrivals, openDays, span, silences, repeated } = coverage;
  const all = openDays.map((day) => {
    const whole = { from: day * DAY + hours.from, to: day * DAY + hours.to };
    return { day, whole, count: arrivals.count(whole), seen: without(whole, outside(span)) };
  });
  const count = sum(all, (each) => each.count);
  if (count === 0) refuseEmpty(hours);
  const rate = count / totalLength(all.flatMap(({ seen }) => seen));
  const ordinary = ordinaryCount(all.map((each) => each.count));

  let partial: Window["partial"];
  const days = all.flatMap(({ day, whole, count: own, seen }) => {
    // An export may start or end in the middle of a day. Hours that the user chose are taken at
    // their word, unless other days show that the log stops short of them.
    const unseen = without(whole, seen);
    const isCut = totalLength(unseen) * rate >= SURELY_UNLOGGED && count >= SURELY_UNLOGGED;
    const isSure =
      seen.length === 0 || sum(unseen, (each) => dueIn(profile, each)) >= SURELY_UNLOGGED;
    const isTrimmed = isCut && (isSure || !isChosen);
    if (isCut) partial = isTrimmed ? (partial ?? "trimmed") : "kept";
    if (!isTrimmed && isNegligible(own, ordinary, arrivals.dispersion)) return [];
    const gaps = [...(isTrimmed ? unseen : []), ...(isChosen ? [] : silences), ...repeated];
    const spells = without(whole, gaps);
    return spells.length > 0 ? [{ day, spells }] : [];
  });
  return { days, partial };
}

function rowsIn(
  log: Log,
  { dayStart, strayDays, repeated }: Coverage,
  { hours, days }: Pick<Window, "hours" | "days">,
): Pick<Window, "rows" | "skipped" | "excluded"> {
  const { clients } = log;
  const open = new Set(days.map(({ day }) => day));
  const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
  function reasonToPass(arrival: number): string | undefined {
    const day = Math.floor((arrival - dayStart) / DAY);
    if (strayDays.has(day)) return "a stray, on a day with next to no rows";
    if (!isInHours(hours, arrival) || !open.has(day)) return NOT_CHOSEN;
    const isRepeated = repeated.length > 0 && repeated.some((hour) => contains(hour, arrival));
    return isRepeated ? "in the hour that came twice when the clocks went back" : undefined;
  }

  const rows = new Uint32Array(clients.count);
  let count = 0;
  for (let i = 0; i < clients.count; i++) {
    const reason = reasonToPass(clients.arrival[i]);
    if (reason !== undefined) excluded.add(reason, clients.line[i]);
    else if (clients.state[i] > LEFT) skipped.add(STATES[clients.state[i]], clients.line[i]);
    else rows[count++] = i;
  }
  if (count === 0) refuseEmpty(hours);
  return {
    rows: rows.subarray(0, count),
    skipped: [...log.skipped, ...skipped.list()],
    excluded: [...log.excluded, ...excluded.list()],
  };
}
