// What a plan says about how its forecast was read.

import { sum } from "d3-array";
import { isTotal, ROLES } from "../../data/forecast/layout";
import type { Forecast } from "../../data/forecast/read";
import { WEEKDAYS } from "../../data/values/calendar";
import type { Workload } from "../../engine/pool";
import { leftOutNotes, sourcesNote, unitNotes, withUnit } from "../parts/reading";
import { duration, listOf, say, type Sentence } from "../parts/sentence";

const ROLE_NAMES = {
  date: "days",
  start: "intervals",
  arrivals: "arrivals",
  level: "levels",
  handleTime: "handle times",
  onDuty: "servers on duty",
};

export function readingWarnings(
  forecast: Forecast,
  scenario: Workload,
  usesRoster: boolean,
): Sentence[] {
  const { slots, repeatedLine, skipped, hasOwnLevels, layout, unlikeDays } = forecast;
  const arrivals = sum(slots, (slot) => sum(slot.arrivals));
  const handleTime = sum(slots, ({ work }) => sum(work)) / arrivals;
  const usual =
    sum(slots, (slot) => sum(slot.arrivals, (count, i) => count * scenario.levels[i].serviceTime)) /
    arrivals;
  const ignored = layout.unused.filter(({ words }) => !isTotal(words)).map(({ name }) => name);
  const warnings = [
    Math.abs(Math.log(handleTime / usual)) > Math.log(3) &&
      say`The forecast's handle times average ${duration(handleTime)}, where the scenario has ${duration(usual)}. Check their column and their unit.`,
    repeatedLine !== undefined &&
      say`Some intervals have several rows, as on line ${String(repeatedLine)}. Their arrivals are added together.`,
    !hasOwnLevels &&
      layout.roles.level !== undefined &&
      say`No value of ${layout.roles.level.name} is a level of the scenario, so its rows are added together.`,
    layout.byLevel !== undefined &&
      ignored.length > 0 &&
      say`No level of the scenario is named by ${listOf(ignored)}, so those numbers are not planned for.`,
    usesRoster &&
      slots.some(({ onDuty }) => Number.isNaN(onDuty)) &&
      say`Some intervals have no number on duty, which is read as nobody.`,
    unlikeDays !== undefined &&
      say`The days in this average differ: ${WEEKDAYS[unlikeDays[0]]} has under two thirds of ${WEEKDAYS[unlikeDays[1]]}'s arrivals, so busy days are understaffed. Choose like days with the option days, or plan a typical week.`,
    ...leftOutNotes(skipped),
  ];
  return warnings.filter((warning) => warning !== false);
}

export function readingNotes(forecast: Forecast): Sentence[] {
  const { zeros, intervals, hasOwnLevels, hasClockChange } = forecast;
  const notes = [
    zeros > 0 &&
      say`Missing intervals inside the opening hours, ${zeros} in all, are read as zero arrivals.`,
    hasClockChange && say`An hour that a clock change repeats is averaged.`,
    [readingNote(forecast)],
    !hasOwnLevels &&
      intervals[0].levels.length > 1 &&
      say`Totals are split in the scenario's proportions.`,
    ...unitNotes(forecast.units),
    ...leftOutNotes(forecast.excluded),
  ];
  return notes.filter((note) => note !== false);
}

function readingNote({ layout: { roles, byLevel, grid }, units, sheet }: Forecast): string {
  const parts = [
    ...ROLES.flatMap((role) => {
      const column = roles[role];
      return column ? `${ROLE_NAMES[role]} from ${withUnit(column, units)}` : [];
    }),
    ...(byLevel ? ["arrivals from a column for each level"] : []),
    ...(grid ? [`arrivals from a grid with its ${grid.across} across`] : []),
  ];
  return sourcesNote(parts, sheet);
}
