// The kinds of day that a plan must hold on: those of a history, or those of a stated error.

import { deviation, groups, mean, median, range, sum } from "d3-array";
import type { Forecast } from "../../data/forecast/read";
import { weekdayOf } from "../../data/values/calendar";
import { arrivalsIn, daysIn, type DayShape, type Variation } from "../../engine/period";
import { normalQuantile } from "../../engine/significance";
import { streamsOf } from "../../engine/simulation/random";
import { layOutColumns, swingsIn, type Columns } from "./swings";

export interface DayVariation {
  readonly shapes: Variation;
  /** The standard deviation of a day's total beyond chance, as a share of it. */
  readonly spread: number;
  /** Whether the days surely differ by more than chance. */
  readonly isSure: boolean;
  /** Whether it comes from the file's dates, and if so whether from other days of the week too. */
  readonly source: "stated" | "own dates" | "all dates";
}

/** With fewer dates than this, their kind borrows from the others, or else they are blended. */
const ENOUGH_DATES = 15;
/** How many days are made up, where real ones are too few or none. */
const MADE_UP = 200;
/** Days that swing by less than this are alike. */
const NEGLIGIBLE = 0.005;
/** A day this far under the median is a holiday or a weekend, and no sign of days as far over it. */
const QUIET = 0.7;

/** Undefined if the forecast is to be taken as exact. */
export function estimateVariation(
  forecast: Forecast,
  forecastError: number | undefined,
): DayVariation | undefined {
  if (forecastError === undefined) {
    return forecast.history && variationInHistory(forecast, forecast.history);
  }
  if (forecastError === 0) return undefined;
  // Lognormal factors with a mean of 1.
  const sigma = Math.sqrt(Math.log1p(forecastError ** 2));
  const shapes = range(MADE_UP).map((nth): DayShape => {
    const size = Math.exp(sigma * normalQuantile((nth + 0.5) / MADE_UP) - sigma ** 2 / 2);
    return { size, arrivals: () => size, service: () => 1 };
  });
  return {
    shapes: range(daysIn(forecast.intervals)).map(() => shapes),
    spread: forecastError,
    isSure: true,
    source: "stated",
  };
}

function variationInHistory(
  forecast: Forecast,
  { own, all, step }: NonNullable<Forecast["history"]>,
): DayVariation | undefined {
  const weekdays = groups(
    own,
    ({ day }) => weekdayOf(day),
    ({ day }) => day,
  );
  const isByWeekday = forecast.calendar === "weekdays" || weekdays.length === 1;
  const borrows = isByWeekday && weekdays.some(([, dates]) => dates.length < ENOUGH_DATES);
  const columns = layOutColumns(all, step);
  const { swings, isBeyondChance } = swingsIn(
    borrows ? all : own,
    columns,
    isByWeekday ? weekdayOf : () => 0,
  );
  if (swings.every(({ values }) => values.every((value) => Math.abs(value) < NEGLIGIBLE))) {
    return undefined;
  }

  const shapes = groups(forecast.slots, ({ day }) => day).map(([day], nth) => {
    const isOwn = (kind: number): boolean =>
      forecast.calendar !== "weekdays" || kind === weekdayOf(day);
    const like = swings.filter(({ kind }) => borrows || isOwn(kind)).map(({ values }) => values);
    const shapeOf = shaper(forecast, nth, columns);
    return (
      like.length < ENOUGH_DATES ? blended(like, (values) => shapeOf(values).size) : like
    ).map(shapeOf);
  });
  return {
    shapes,
    spread: mean(shapes, (each) => deviation(each, ({ size }) => size)) ?? 0,
    isSure: isBeyondChance,
    source: borrows && (all.length > own.length || weekdays.length > 1) ? "all dates" : "own dates",
  };
}

/** Makes a swing into the shape of one of the period's days. */
function shaper(
  { slots, intervals }: Forecast,
  day: number,
  columns: Columns,
): (swing: Float64Array) => DayShape {
  const columnAt = slots.map(({ clock }) => columns.of(clock));
  const own = range(slots.length).filter((i) => intervals[i].day === day);
  const counts = intervals.map(arrivalsIn);
  return (swing) => {
    const at = (row: number, i: number): number => swing[row * columns.count + columnAt[i]];
    return {
      size: 1 + (sum(own, (i) => counts[i] * at(0, i)) / sum(own, (i) => counts[i]) || 0),
      arrivals: (i, level) => Math.max(1 + at(0, i) + at(2 + level, i), 0),
      service: (i) => Math.max(1 + at(1, i), 0),
    };
  };
}

/**
 * A plan for a handful of days would only just cover the busiest of them. Random blends of them vary
 * as much, and fill the gaps between.
 */
function blended(
  swings: readonly Float64Array[],
  sizeOf: (swing: Float64Array) => number,
): Float64Array[] {
  const least = QUIET * (median(swings, sizeOf) ?? 0);
  const ordinary = swings.filter((swing) => sizeOf(swing) >= least);
  const centre = ordinary[0].map((_, j) => mean(ordinary, (swing) => swing[j]) ?? 0);
  const [stream] = streamsOf(1, 1);
  return range(MADE_UP / 2).flatMap(() => {
    const weights = ordinary.map(
      () => normalQuantile(stream.uniform()) / Math.sqrt(ordinary.length),
    );
    const away = centre.map((middle, j) =>
      sum(ordinary, (swing, nth) => weights[nth] * (swing[j] - middle)),
    );
    return [1, -1].map((sign) => centre.map((middle, j) => middle + sign * away[j]));
  });
}
