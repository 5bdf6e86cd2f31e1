// The cells where a forecast should have a number of arrivals and has none.

import { extent, rollup } from "d3-array";
import { DAY, timeOfDay, weekdayOf } from "../values/calendar";
import type { Entry } from "./types";

interface Start {
  readonly day?: number;
  readonly clock: number;
}

/** What a plan takes an interval with no number for. An average may do without it. */
export type Assumption = "closed" | "zero" | "averaged";

export interface Hole {
  readonly entry: Entry;
  readonly assumption: Assumption;
}

export function startOf({ day = 0, clock }: Start): number {
  return day * DAY + clock;
}

/** Of the entries with no number, those that neither a dash nor the opening hours explain. */
export function unexplained(
  empty: readonly Entry[],
  open: Iterable<number>,
  step: number,
): Entry[] {
  const starts = new Set(open);
  const hours = rollup(
    starts,
    (times) => extent(times),
    (time) => Math.floor(time / DAY),
  );
  const isInside = (entry: Entry): boolean => {
    const time = startOf(entry);
    const isOpen = (at: number): boolean =>
      starts.has(entry.day === undefined ? timeOfDay(at) : at);
    const [first = Infinity, last = -Infinity] = hours.get(Math.floor(time / DAY)) ?? [];
    return (time >= first && time <= last) || (isOpen(time - step) && isOpen(time + step));
  };
  return empty
    .filter((entry) => entry.lack === "unreadable" || (entry.lack === "empty" && isInside(entry)))
    .sort((a, b) => startOf(a) - startOf(b));
}

/** What became of each entry with no number, given the slots that the period is made from. */
export function holesAmong(
  entries: readonly Entry[],
  slots: readonly Start[],
  period: "all" | "day" | "week",
): Hole[] {
  if (entries.length === 0) return [];
  const placeOf = ({ day = 0, clock }: Start): number =>
    startOf({ day: { all: day, day: 0, week: weekdayOf(day) }[period], clock });
  const [starts, places] = [new Set(slots.map(startOf)), new Set(slots.map(placeOf))];
  return entries.map((entry) => {
    if (starts.has(startOf(entry))) return { entry, assumption: "zero" };
    return { entry, assumption: places.has(placeOf(entry)) ? "averaged" : "closed" };
  });
}
