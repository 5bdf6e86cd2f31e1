import { range, sum } from "d3-array";
import { LEFT } from "../data/log/clients";
import { clockText, dateText, DAY, timeOfDay } from "../data/values/calendar";
import type { Hours } from "../data/window";
import type { Fit } from "./fit";
import type { Window } from "./window";
import { dueIn, gapsIn } from "./window/coverage";
import { totalLength, overlaps, without } from "./window/stretches";

const INTERVAL = 1800;
/** An interval that the log covers only in part is kept if it can have lost fewer arrivals. */
const FEW_MISSED = 8;
/** A gap of this length from one day into another is a closing, and not a hole in the log. */
const CLOSED = 6 * 3600;

/**
 * The arrivals of each open day by half hour and level, as the rows of a forecast. It covers the
 * whole day's opening hours, and not the window alone. Time that was not logged is never a 0: it
 * has no row, or empty cells where the lack of a row would be read as no arrivals.
 */
export function forecastRows(fit: Fit): (string | number)[][] {
  const { log, window, levels } = fit;
  const { openDays, dayStart } = window.coverage;
  const counts = countsByInterval(fit);
  const clocks = openingHours(window);
  const gaps = gapsIn(window.coverage);
  const dayOf = (time: number): number => Math.floor((time - dayStart) / DAY);
  const isClosing = ({ from, to }: Hours): boolean => to - from > CLOSED && dayOf(from) < dayOf(to);
  const hasDates = log.isDated || openDays.length > 1 || dayStart > 0;

  const rows = openDays.flatMap((day) =>
    clocks.flatMap((clock) => {
      const from = day * DAY + clock;
      const interval = { from, to: from + INTERVAL };
      const start = `${hasDates ? `${dateText(Math.floor(from / DAY))} ` : ""}${clockText(timeOfDay(from))}`;
      const near = gaps.filter((gap) => overlaps(gap, interval));
      if (isLogged(window, interval, near)) {
        return [[start, ...(counts.get(from / INTERVAL) ?? levels.map(() => 0))]];
      }
      return near.some(isClosing) ? [] : [[start, ...levels.map(() => "")]];
    }),
  );
  return [["start", ...levels.map(({ name }) => name)], ...rows];
}

/** The starts of the intervals from the first with arrivals on any day to the last. */
function openingHours({ coverage: { dayStart }, profile }: Window): number[] {
  const clocks = range(dayStart, dayStart + DAY, INTERVAL);
  const isUsed = (from: number): boolean => dueIn(profile, { from, to: from + INTERVAL }) > 0;
  return clocks.slice(clocks.findIndex(isUsed), clocks.findLastIndex(isUsed) + 1);
}

function isLogged({ coverage, profile }: Window, interval: Hours, gaps: readonly Hours[]): boolean {
  const seen = without(interval, gaps);
  if (coverage.repeated.some((hour) => overlaps(hour, interval))) return false;
  // The only day that has a time is all that is known of it.
  if (coverage.openDays.length === 1 && totalLength(seen) > 0) return true;
  const missed = sum(without(interval, seen), (part) => dueIn(profile, part));
  return missed < FEW_MISSED && (totalLength(seen) > 0 || isLull(coverage, profile, interval));
}

/** Whether a quiet interval before the log's first arrival, or after its last, was just quiet. */
function isLull(
  { span }: Window["coverage"],
  profile: Window["profile"],
  interval: Hours,
): boolean {
  const isBefore = interval.to <= span.from;
  if (!isBefore && interval.from < span.to) return false;
  const between = isBefore ? { ...interval, to: span.from } : { ...interval, from: span.to };
  return dueIn(profile, between) < FEW_MISSED;
}

function countsByInterval({ log, levels }: Fit): Map<number, number[]> {
  const { clients } = log;
  // A level with no clients in the window is not in the scenario, so it counts as the lowest.
  const columns = log.levels.map((name) => levels.findIndex((level) => level.name === name));
  const counts = new Map<number, number[]>();
  for (let i = 0; i < clients.count; i++) {
    if (clients.state[i] > LEFT) continue;
    const interval = Math.floor(clients.arrival[i] / INTERVAL);
    const row = counts.get(interval) ?? levels.map(() => 0);
    const column = columns[clients.level[i]];
    row[column < 0 ? levels.length - 1 : column]++;
    counts.set(interval, row);
  }
  return counts;
}
