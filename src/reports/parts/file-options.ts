// The options and the words of the reports that read a log or a forecast.

import * as z from "zod";
import type { Column } from "../../data/column";
import type { LeftOut } from "../../data/left-out";
import type { ColumnUnit } from "../../data/readers";
import { UNITS, type Unit } from "../../data/values/conventions";
import { unitShownBy } from "../../data/values/duration";
import { amendProblems, refuse } from "../../errors";
import type { Typed } from "../../scenario/types";
import { readDuration } from "../../scenario/values/duration";
import { joined, listOf, option, say, type Sentence } from "../../sentence";
import { optionalChoice, optionalField, type Option } from "./options";

const UNIT_NAMES: Record<Unit, string> = {
  us: "microseconds",
  ms: "milliseconds",
  s: "seconds",
  min: "minutes",
  h: "hours",
  day: "days",
};

/** Text of any length, unlike a typed value. */
export function longField(
  input: "file" | "cells",
  label: string,
  help: string,
): Option<string | undefined> {
  const schema = z.string({ error: "must be text." }).optional();
  return { control: { input, label, help, place: "reading" }, schema };
}

export function columnField(label: string, holds: string): Option<string | undefined> {
  const help = `the column of ${holds}, by name or by number from 1, or none (default: guessed)`;
  const hint = `the column of ${holds}`;
  const { control, schema } = optionalField(String, { label, help, hint, place: "reading" });
  return { control: { ...control, input: "column" }, schema };
}

/** Values with commas between them, or a YAML list. */
export function listField(label: string, help: string): Option<string[] | undefined> {
  const item = z.union([z.string(), z.number(), z.boolean()]).transform(String);
  const error = "must be values with commas between them.";
  const schema = z
    .union([item.transform((text) => text.split(",")), z.array(item)], { error })
    .transform((values) => values.map((value) => value.trim()))
    .optional();
  return { control: { input: "text", label, help, place: "reading" }, schema };
}

function readUnit(value: Typed): Unit {
  const text = String(value).trim().toLowerCase();
  const leading = { "mm:ss": "min", "hh:mm": "h", "h:mm": "h" }[text] ?? text;
  const fault = `must be one of ${Object.keys(UNITS).join(", ")}.`;
  const { value: size } = amendProblems(
    () => readDuration(`1 ${leading}`),
    ({ path }) => ({ message: fault, path }),
  );
  return (Object.keys(UNITS) as Unit[]).find((unit) => UNITS[unit] === size) ?? refuse(fault);
}

const unit = optionalField(readUnit, {
  label: "Bare durations",
  help: "the unit of durations that name none",
  place: "reading",
});
const sheet = optionalField(String, {
  label: "Sheet",
  help: "a workbook's sheet, by name or by number from 1 (default: all that share the main header)",
  hint: "the sheet of the workbook to read",
  place: "reading",
});

const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|", space: " " };

/** A shell passes on a tab as the two characters \t. */
function readDelimiter(value: Typed): string {
  const text = String(value);
  const word = text.trim().toLowerCase().replace(/^\\t$/, "tab");
  const named = Object.entries(DELIMITERS).find(([name]) => word === name || word === `${name}s`);
  if (named) return named[1];
  const character = text.trim() || text;
  if (character.length === 1 && !/[\p{L}\p{N}"\r\n]/u.test(character)) return character;
  return refuse(
    `must be one of ${Object.keys(DELIMITERS).join(", ")}, or a single mark such as ~.`,
  );
}

const delimiter = optionalField(readDelimiter, {
  label: "Delimiter",
  help: "the mark between a text file's cells, which is guessed by default, or its name",
  place: "reading",
});
const delimiterNames = Object.fromEntries(Object.keys(DELIMITERS).map((name) => [name, name]));

export const readingOptions = {
  where: optionalField(String, {
    label: "Only rows where",
    help: "the rows to keep, such as type!=IN, outcome!=PHANTOM",
    place: "reading",
  }),
  sheet: { ...sheet, control: { ...sheet.control, input: "sheet" } },
  delimiter: {
    ...delimiter,
    control: { ...delimiter.control, input: "choice", choices: delimiterNames },
  },
  unit: { ...unit, control: { ...unit.control, input: "choice", choices: UNIT_NAMES } },
  dates: optionalChoice(
    { dayFirst: "day first", monthFirst: "month first" },
    { label: "Dates", help: "how to read a date such as 03/04/2024", place: "reading" },
  ),
  decimal: optionalChoice(
    { point: "point", comma: "comma" },
    { label: "Decimal mark", help: "how to read a number such as 1,234", place: "reading" },
  ),
} as const;

/** Runs work on a file. A problem that names no option is put down to the one that names the file. */
export function underOption<T>(name: string, work: () => T): T {
  return amendProblems(work, (problem) =>
    problem.path.length > 0 ? problem : { ...problem, path: [name] },
  );
}

export function leftOutNotes(leftOut: readonly LeftOut[]): Sentence[] {
  if (leftOut.length === 0) return [];
  const parts = leftOut.map(({ reason, count, line }) =>
    count === 1
      ? say`1 (${reason}, line ${String(line)})`
      : say`${count} (${reason}, from line ${String(line)})`,
  );
  return [say`Rows not used: ${joined(parts, ", ")}.`];
}

export function unitNotes(units: ReadonlyMap<Column, ColumnUnit>): Sentence[] {
  const assumed = [...units].filter(([, { isAssumed }]) => isAssumed).map(([{ name }]) => name);
  if (assumed.length === 0) return [];
  return [
    say`Seconds are assumed for ${listOf(assumed)}, where the file names no unit. If that is wrong, set ${option("unit")}.`,
  ];
}

/** A column's name, with the unit that its bare numbers were read in. */
export function withUnit(column: Column, units: ReadonlyMap<Column, ColumnUnit>): string {
  const found = units.get(column);
  const isNews = found && !found.isAssumed && unitShownBy(column.words, []) !== found.unit;
  return isNews ? `${column.name} in ${UNIT_NAMES[found.unit]}` : column.name;
}

/** Where each thing was read from. */
export function sourcesNote(
  parts: readonly string[],
  onSheets: readonly Sentence[] = [],
): Sentence {
  return joined([say`Read ${parts.join(", ")}.`, ...onSheets], " ");
}
