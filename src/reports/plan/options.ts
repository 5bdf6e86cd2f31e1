import { refuse } from "../../errors";
import type { Typed } from "../../scenario/types";
import { readDuration } from "../../scenario/values/duration";
import { readShare, readWhole } from "../../scenario/values/number";
import { dayOptions } from "../parts/day-options";
import { optionalChoice, optionalField, toggle, type Values } from "../parts/options";
import { columnField, longField, readingOptions } from "../parts/file-options";
import { samplingOptions, staffingRules } from "../parts/shared-options";

function readInterval(value: Typed): number {
  const { value: seconds, bare } = readDuration(value);
  const isSound = !bare && seconds >= 60 && seconds <= 86_400 && Number.isInteger(seconds);
  return isSound ? seconds : refuse("must be a time from 1 min to 24 h, such as 30 min.");
}

export const options = {
  forecast: longField("file", "Forecast", "a file with the arrivals in each interval"),
  cells: longField("cells", "Or paste cells", "a forecast itself, as cells from a spreadsheet"),
  date: columnField("Date", "dates or days, if they are apart from the times"),
  start: columnField("Interval", "the intervals' times"),
  arrivals: columnField("Arrivals", "the numbers of arrivals"),
  level: columnField("Level", "the levels' names"),
  handleTime: columnField("Handle time", "mean service times"),
  onDuty: columnField("On duty", "the servers on duty"),
  missing: optionalChoice(
    { closed: "closed", zero: "no arrivals" },
    {
      label: "Missing intervals",
      help: "how to read an interval that has no row",
      place: "reading",
    },
  ),
  ...readingOptions,
  interval: optionalField(readInterval, {
    label: "Interval",
    help: "the plan's step, such as 30 min (default: the file's)",
  }),
  period: optionalChoice(
    { all: "The file's dates", day: "A typical day", week: "A typical week" },
    { label: "Period", help: "what to plan (by default all, or day for more than 14 days)" },
  ),
  ...dayOptions,
  forecastError: optionalField(readShare, {
    label: "Forecast error",
    help: "how far a real day's total strays from the forecast, as a standard deviation such as 10% (default: what a history's dates show, and otherwise 0%)",
  }),
  holdOut: optionalField((value) => readWhole(value, 1), {
    label: "Days to test on",
    help: "how many days at the end of a history to leave out of the plan, and then to try it on (default: none)",
    unset: "none",
  }),
  ...staffingRules,
  steady: toggle({
    label: "Each interval by itself",
    help: "solve each interval as though it lasted for ever, as other tools do",
  }),
  ...samplingOptions,
};

export type PlanOptions = Values<typeof options>;
