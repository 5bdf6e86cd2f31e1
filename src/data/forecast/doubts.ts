// Readings that a forecast's own values speak against.

import { deviation, extent, mean } from "d3-array";
import type { Level } from "../../engine/pool";
import { refuse } from "../../errors";
import { option, say } from "../../sentence";
import type { Column } from "../column";
import { durationsOf } from "../readers";
import { Conventions, type Unit } from "../values/conventions";
import { isTotal } from "./layout";
import type { Entries, ForecastOptions, Layout } from "./types";

/** Mean service times that differ by a larger factor are unlikely to be of the same work. */
const MOST_ALIKE = 3;

export function areAlike(first: number, second: number): boolean {
  return !(Math.abs(Math.log(first / second)) > Math.log(MOST_ALIKE));
}

/** Asks about handle times unlike the scenario's, if another reading of the file would be like them. */
export function checkHandleTimes(
  { layout, columns, units }: Omit<Entries, "entries">,
  levels: readonly Level[],
  options: ForecastOptions,
): void {
  const column = layout.roles.handleTime;
  if (!column || isTotal(column.words)) return;
  const { unit = "s", isAssumed = false } = { ...units.get(column) };
  const fits = ({ average }: Durations): boolean =>
    average > 0 && levels.some(({ serviceTime }) => areAlike(average, serviceTime));
  const own = durationsIn(column, unit);
  if (!(own.average > 0) || fits(own)) return;

  const fault = `The handle times under ${column.name} average ${Number(own.average.toPrecision(3))} s, far from the scenario's service time`;
  if (isAssumed && fits(durationsIn(column, "min"))) {
    refuse(
      say`${fault}, but as minutes they are close to it. Say which they are, with ${option("unit", "min")} or ${option("unit", "s")}.`,
      ["unit"],
    );
  }
  // Counts rise and fall through a day, where handle times stay much the same.
  const likelier = columns.find((other) => {
    if (Math.abs(other.index - column.index) !== 1 || layout.afterTalk.includes(other)) {
      return false;
    }
    const beside = durationsIn(other, unit);
    return fits(beside) && beside.variation < own.variation;
  });
  if (likelier && options.handleTime === undefined) {
    refuseShifted(`${fault}, but the values beside them, under ${likelier.name}, are close to it`);
  }
}

interface Durations {
  readonly average: number;
  /** The standard deviation over the mean. */
  readonly variation: number;
}

function durationsIn(column: Column, unit: Unit): Durations {
  const read = durationsOf(column, new Conventions({ unit }), unit);
  const seconds = column.values.map((value) => read(value) ?? 0).filter((value) => value > 0);
  const average = mean(seconds) ?? NaN;
  return { average, variation: (deviation(seconds) ?? NaN) / average };
}

/** With fewer different numbers, two columns may be the same by chance. */
const FEWEST_TELLING = 4;

export function checkArrivals(
  { roles: { arrivals, onDuty } }: Layout,
  options: ForecastOptions,
): void {
  if (!arrivals || !onDuty || options.arrivals !== undefined) return;
  const { numbers } = arrivals;
  if (new Set(numbers).size >= FEWEST_TELLING && numbers.join() === onDuty.numbers.join()) {
    refuseShifted(`The numbers under ${arrivals.name} are the same as those under ${onDuty.name}`);
  }
}

function refuseShifted(evidence: string): never {
  return refuse(
    say`${evidence}. The values may be one column off their headers. Correct the headers, or name the right columns with ${option("arrivals")} and ${option("handleTime")}.`,
    ["arrivals"],
  );
}

/** Hours that are bare numbers, run from 0 or 1 and stop before this may only count a day's parts. */
const LATE_HOUR = 22;
const EARLY_HOUR = 6;

/** Whether the intervals' column has 1, 2, 3 and so on, for less than a whole day of hours. */
export function mayNumberIntervals({ roles: { start } }: Layout): boolean {
  if (start?.nature !== "number" || !start.numbers.every(Number.isInteger)) return false;
  const [first = 0, last = 0] = extent(start.numbers);
  const isUnbroken = new Set(start.numbers).size === last - first + 1;
  return last <= EARLY_HOUR || (first <= 1 && isUnbroken && (last < LATE_HOUR || last > 24));
}

/** Refuses intervals that are numbered past 24, which cannot be hours. */
export function checkIntervalNumbers(layout: Layout): void {
  const { start } = layout.roles;
  if (!start?.numbers.some((n) => n > 24) || !mayNumberIntervals(layout)) return;
  refuse(
    `The column ${start.name} numbers the intervals, and does not say when they start. Give each a time, such as 08:00 or 08:00-08:30.`,
    ["start"],
  );
}
