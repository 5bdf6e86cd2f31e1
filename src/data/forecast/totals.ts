// Totals for weeks, months, quarters or years. They do not say when in a day the clients arrive.

import { median, pairs } from "d3-array";
import { refuse } from "../../errors";
import type { Column } from "../column";
import { DAY, dateText } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { readDate } from "../values/date";
import type { Entry } from "./types";

type Span = "week" | "month" | "quarter" | "year";

const YEAR = "(?:19|20)\\d\\d";
/** A label, with its year before it, after it or left out. */
const inYear = (label: string): RegExp =>
  new RegExp(
    `^(?:(?:fy ?)?${YEAR}[-/ ]?)?(?:${label})(?:[-/, ']+(?:fy ?)?(?:${YEAR}|\\d\\d))?$`,
    "iu",
  );
const MONTH = "(?:0?[1-9]|1[0-2])";

const LABELS: [Span, RegExp][] = [
  ["week", inYear("(?:w|wk|week|kw|cw) ?\\d\\d?")],
  ["quarter", inYear("(?:q|qtr|quarter) ?[1-4]")],
  ["month", new RegExp(`^(?:${YEAR}(?:[-/.m]${MONTH}|0[1-9]|1[0-2])|${MONTH}[-/.]${YEAR})$`, "i")],
  ["year", new RegExp(`^(?:fy ?)?${YEAR}(?:[-/]\\d\\d)?$`, "i")],
];
const NAMED_MONTH = inYear("(?<name>\\p{L}{3,10})\\.?");

/** The fewest days from the start of one to the start of the next, the longest first. */
const LENGTHS: [Span, number][] = [
  ["year", 360],
  ["quarter", 84],
  ["month", 28],
  ["week", 7],
];

/** Refuses a forecast whose rows or columns are labelled as 2023-01, Jan 2023 or Q1 are. */
export function checkLabels(columns: readonly Column[], time: Column | undefined): void {
  // A label that many rows share only groups them, and their own times may be in another column.
  const changing = columns.filter(({ values }) => pairs(values).every(([a, b]) => a !== b));
  for (const { name, words, values } of time ? [time] : changing) {
    const span =
      spanLabelled(values) ?? (time ? undefined : LENGTHS.find(([each]) => each === words)?.[0]);
    // Counts, and times such as 2000 and 2030, can look like years. Years come one after another.
    const isSure = span !== "year" || words === "year" || areConsecutive(values);
    if (span && isSure && values.length > 0) {
      refuseTotals(span, `the column ${name}, which starts with ${values[0]}`);
    }
  }
  const headers = columns.filter(({ nature }) => nature === "number").map(({ name }) => name);
  const across = spanLabelled(headers.filter((name) => !/total/i.test(name)));
  if (!time && across) refuseTotals(across, `the column ${headers[0]}`);
}

function areConsecutive(values: readonly string[]): boolean {
  const years = [...new Set(values.map((value) => Number(/\d{4}/.exec(value)?.[0])))];
  return years.length > 1 && pairs(years).every(([a, b]) => Math.abs(a - b) === 1);
}

function spanLabelled(labels: readonly string[]): Span | undefined {
  if (labels.length === 0) return undefined;
  const found = LABELS.find(([, pattern]) => labels.every((label) => pattern.test(label)));
  if (found) return found[0];
  const distinct = [...new Set(labels)];
  const months = distinct.map((label) =>
    readDate(`1 ${NAMED_MONTH.exec(label)?.groups?.name ?? ""} 2000`, new Conventions()),
  );
  // Jan 23 and Jan 24 are two days, where Jan 23 and Feb 23 are two months.
  const changes = pairs(months).every(([a, b]) => a !== b);
  return months.every(Number.isFinite) && changes ? "month" : undefined;
}

/** Refuses a forecast whose dates are a week or more apart, and have no intervals within them. */
export function checkSpacing(entries: readonly Entry[], interval: number | undefined): void {
  const clocks = new Map(entries.map(({ day, clock }) => [day, clock]));
  const isWholeDay = ({ day, clock, seconds = DAY }: Entry): boolean =>
    seconds === DAY && clock === clocks.get(day) && (clock === 0 || interval === undefined);
  if (!entries.every(isWholeDay)) return;
  const days = [...clocks.keys()].filter((day) => day !== undefined).sort((a, b) => a - b);
  const gaps = pairs(days, (a, b) => b - a);
  const usual = median(gaps) ?? 0;
  const span = LENGTHS.find(([, least]) => usual >= least)?.[0];
  const at = gaps.findIndex((gap) => gap >= usual);
  if (span) refuseTotals(span, `the dates ${dateText(days[at])} and ${dateText(days[at + 1])}`);
}

function refuseTotals(span: Span, evidence: string): never {
  return refuse(
    `The forecast seems to hold ${span}ly totals: see ${evidence}. ` +
      `A ${span}'s total does not say how busy each hour is, so no plan can be made from it. ` +
      "Give a row for each hour or half hour, with a time such as 08:00 and its arrivals. " +
      "If you have a log with a row for each client, measure it and save its forecast.",
  );
}
