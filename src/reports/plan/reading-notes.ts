// What a plan says about how its forecast was read.

import { extent, groups, sum } from "d3-array";
import { areAlike, mayNumberIntervals } from "../../data/forecast/doubts";
import type { Assumption, Hole } from "../../data/forecast/holes";
import { isTotal } from "../../data/forecast/layout";
import type { Forecast } from "../../data/forecast/read";
import { ROLES } from "../../data/forecast/types";
import { NAMELESS_MONDAY } from "../../data/forecast/when";
import { clockText, dateText, DAY, weekdayOf, WEEKDAYS } from "../../data/values/calendar";
import type { Workload } from "../../engine/pool";
import { duration, listOf, option, say, type Sentence } from "../../sentence";
import { leftOutNotes, sourcesNote, unitNotes, withUnit } from "../parts/file-options";
import { warning, type Warning } from "../parts/warning";

const ROLE_NAMES = {
  date: "days",
  start: "intervals",
  arrivals: "arrivals",
  level: "levels",
  handleTime: "handle times",
  onDuty: "servers on duty",
};

const ASSUMED: Record<Assumption, string> = {
  closed: "The plan takes you to be closed then, and has no servers for that time.",
  zero: "The plan counts no arrivals there, so it may have too few servers.",
  averaged: "The average is over the other days.",
};

const ROSTER_ROWS = {
  parts:
    "The rows of an interval give different numbers on duty, so each is read as a part of the pool, and they are added together.",
  repeated:
    "The rows of an interval always give the same number on duty, so it is read as the whole pool, and counted once.",
};

export function readingWarnings(
  forecast: Forecast,
  scenario: Workload,
  usesRoster: boolean,
): Warning[] {
  const { slots, repeatedLine, skipped, hasOwnLevels, layout, unlikeDays } = forecast;
  const arrivals = sum(slots, (slot) => sum(slot.arrivals));
  const handleTime = sum(slots, ({ work }) => sum(work)) / arrivals;
  const usual =
    sum(slots, (slot) => sum(slot.arrivals, (count, i) => count * scenario.levels[i].serviceTime)) /
    arrivals;
  const ignored = layout.unused.filter(({ words }) => !isTotal(words)).map(({ name }) => name);
  const oddLine = forecast.rosterRows?.oddLine;
  const warnings = [
    forecast.step === DAY &&
      warning(
        "daily totals",
        say`The forecast has one total for each day, so the plan spreads it evenly over all 24 hours. If you close at night or have busy hours, you need more servers than this at the peak. Give a row for each hour or half hour, or one with the opening hours, such as 08:00-17:00.`,
      ),
    !areAlike(handleTime, usual) &&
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
      say`The days in this average differ: ${WEEKDAYS[unlikeDays[0]]} has under two thirds of ${WEEKDAYS[unlikeDays[1]]}'s arrivals, so one plan cannot suit both. Choose days that are alike with ${option("days")}, or plan a typical week, with ${option("period", "week")}.`,
    oddLine !== undefined &&
      warning(
        "roster rows",
        say`The rows of an interval nearly always have the same number on duty, but they differ at line ${String(oddLine)}, so every interval's rows are added together. If each row is meant to give the whole pool, make those rows agree.`,
      ),
    ...numberedIntervalWarnings(forecast),
    ...holeWarnings(forecast),
    ...unreadableWarnings(forecast),
    ...(skipped.length > 0 ? leftOutNotes([...skipped, ...forecast.excluded]) : []),
  ];
  return warnings.filter((warning) => warning !== false);
}

function numberedIntervalWarnings({ layout }: Forecast): Warning[] {
  const { start } = layout.roles;
  if (!start || !mayNumberIntervals(layout)) return [];
  const [first, last] = extent(start.numbers).map((hour = 0) => clockText(3600 * hour));
  return [
    warning(
      "numbered intervals",
      say`The numbers under ${start.name} are read as the hours that start from ${first} to ${last}. If they only number the parts of a day, this plan is wrong. Give each part its times, such as 06:00-12:00.`,
    ),
  ];
}

function holeWarnings({ holes }: Forecast): Warning[] {
  const kinds = groups(
    // A forecast saved from a log has an empty cell for each hour that was not logged.
    holes.filter(({ entry, assumption }) => assumption !== "averaged" || entry.lack !== "empty"),
    ({ assumption }) => assumption,
  );
  return kinds.map(([assumption, alike]) => {
    const places = listOf([...new Set(alike.map(placeOf))]);
    return warning(
      "missing number",
      say`The number of arrivals is empty or cannot be read at ${places}. ${ASSUMED[assumption]} Fill it in, or write a dash if none are expected.`,
    );
  });
}

/** "09:00 (line 4)", or "Mon 09:00 for Regular (line 4)". */
function placeOf({ entry: { day, clock, level, line }, assumption }: Hole): string {
  const time = `${day === undefined ? "" : dayText(day)} ${clockText(clock)}`.trim();
  return `${time}${level && assumption === "zero" ? ` for ${level.slice(0, 80)}` : ""} (line ${line})`;
}

function dayText(day: number): string {
  return day < NAMELESS_MONDAY + 7 ? WEEKDAYS[weekdayOf(day)] : dateText(day);
}

function unreadableWarnings({ unreadable, layout }: Forecast): Warning[] {
  return Array.from(unreadable, ([column, lines]) => {
    const assumed =
      column === layout.roles.onDuty ? "no number on duty" : "the scenario's service times";
    return warning(
      "unreadable cell",
      say`${column.name} cannot be read on ${lines.length === 1 ? "line" : "lines"} ${listOf(lines.map(String))}. The arrivals there are planned for, with ${assumed}. Correct the file to have it counted.`,
    );
  });
}

export function readingNotes(forecast: Forecast): Sentence[] {
  const { zeros, hasClockChange, rosterRows } = forecast;
  const notes = [
    zeros > 0 &&
      say`Missing intervals inside the opening hours, ${zeros} in all, are read as zero arrivals.`,
    forecast.holes.some(({ assumption }) => assumption === "averaged") &&
      say`Where a day has no number for an interval, the average is over the other days.`,
    hasClockChange && say`An hour that a clock change repeats is averaged.`,
    readingNote(forecast),
    rosterRows !== undefined && [ROSTER_ROWS[rosterRows.kind]],
    ...unitNotes(forecast.units),
    // Where some rows are faulty, a warning lists these with them.
    ...(forecast.skipped.length > 0 ? [] : leftOutNotes(forecast.excluded)),
  ];
  return notes.filter((note) => note !== false);
}

function readingNote({ layout: { roles, byLevel, grid }, units, sheetNotes }: Forecast): Sentence {
  const parts = [
    ...ROLES.flatMap((role) => {
      const column = roles[role];
      return column ? `${ROLE_NAMES[role]} from ${withUnit(column, units)}` : [];
    }),
    ...(byLevel ? ["arrivals from a column for each level"] : []),
    ...(grid ? [`arrivals from a grid with its ${grid.across} across`] : []),
  ];
  return sourcesNote(parts, sheetNotes);
}
