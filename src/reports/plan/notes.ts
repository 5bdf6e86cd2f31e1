import { sum } from "d3-array";
import { isTotal, ROLES } from "../../data/forecast/layout";
import { startText, type Forecast } from "../../data/forecast/read";
import { WEEKDAYS } from "../../data/values/calendar";
import { wraps } from "../../engine/period";
import type { Workload } from "../../engine/pool";
import { leftOutNotes, sourcesNote, unitNotes, withUnit } from "../parts/reading";
import { duration, listOf, say, type Sentence } from "../parts/sentence";
import { hasTargets } from "../parts/targets";
import { fallsBehind, missesIn, type Planned } from "./planned";

const ROLE_NAMES = {
  date: "days",
  start: "intervals",
  arrivals: "arrivals",
  level: "levels",
  handleTime: "handle times",
  onDuty: "servers on duty",
};

export function warningsOn(
  { forecast, plan, roster, repeats }: Planned,
  scenario: Workload,
): Sentence[] {
  const { slots, repeatedLine, skipped, hasOwnLevels, layout, unlikeDays } = forecast;
  const arrivals = sum(slots, (slot) => sum(slot.arrivals));
  const handleTime = sum(slots, ({ work }) => sum(work)) / arrivals;
  const usual =
    sum(slots, (slot) => sum(slot.arrivals, (count, i) => count * scenario.levels[i].serviceTime)) /
    arrivals;
  const ignored = layout.unused.filter(({ words }) => !isTotal(words)).map(({ name }) => name);
  const missed = missesIn(plan).length;
  const warnings = [
    !hasTargets(scenario) &&
      say`No level has a target, so these servers only keep up with the work. Add one, such as 80% within 20 s.`,
    missed > 0 &&
      say`The plan still misses in ${missed} of its intervals. Raise the option clients.`,
    roster !== undefined &&
      repeats !== undefined &&
      fallsBehind(forecast, roster) &&
      say`The servers on duty cannot do the period's work, so their queue grows without bound.`,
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
    roster !== undefined &&
      slots.some(({ onDuty }) => Number.isNaN(onDuty)) &&
      say`Some intervals have no number on duty, which is read as nobody.`,
    unlikeDays !== undefined &&
      say`The days in this average differ: ${WEEKDAYS[unlikeDays[0]]} has under two thirds of ${WEEKDAYS[unlikeDays[1]]}'s arrivals, so busy days are understaffed. Choose like days with the option days, or plan a typical week.`,
    ...leftOutNotes(skipped),
  ];
  return warnings.filter((warning) => warning !== false);
}

export function notesOn({ forecast, plan, repeats }: Planned): Sentence[] {
  const { averaged, calendar, zeros, intervals, hasOwnLevels, hasClockChange } = forecast;
  const close = missesIn(plan, "close").map((i) => startText(forecast, forecast.slots[i]));
  const notes = [
    repeats === undefined
      ? say`This leaves out the queue and the jobs that carry over.`
      : say`The shares come from simulating the whole period ${repeats} times, with fresh clients.`,
    close.length > 0 && say`A target is too close to call at ${listOf(close)}.`,
    averaged !== undefined &&
      say`This is a typical ${calendar === "weekdays" ? "week" : "day"}, averaged over ${averaged} ${averaged === 1 ? "day" : "days"}. Busier days need more.`,
    wraps(intervals)
      ? say`No hours are closed, so the period wraps round.`
      : say`Times with no rows are read as closed. The pool opens empty, and its last shift serves those still waiting.`,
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
