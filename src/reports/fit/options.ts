import { readHours } from "../../data/window";
import { readServers } from "../../scenario/values/number";
import { dayOptions } from "../parts/day-options";
import { optionalField, type Values } from "../parts/options";
import { columnField, listField, longField, readingOptions } from "../parts/reading";
import { samplingOptions } from "../parts/shared-options";

export const options = {
  log: longField("file", "Log", "a file with a row for each call, job or patient"),
  date: columnField("Date", "dates, if they are apart from the times"),
  arrival: columnField("Arrival", "the times of joining the queue"),
  start: columnField("Start of service", "the times that service starts"),
  end: columnField("End", "the times that service ends, or a client leaves"),
  wait: columnField("Wait", "waits"),
  service: columnField("Service", "service times"),
  level: columnField("Level", "priority levels"),
  outcome: columnField("Outcome", "outcomes"),
  left: listField("Outcomes that left", "the outcomes that mean a client gave up, such as HANG"),
  order: listField("Levels, highest first", "the levels' values, highest first, such as 2,1,0"),
  ...readingOptions,
  ...dayOptions,
  hours: optionalField(readHours, {
    label: "Hours",
    help: "the hours to measure, such as 10:00-11:00, or all (default: the busiest hours that are alike)",
  }),
  servers: optionalField(readServers, {
    label: "Servers, if known",
    help: "how many were serving in those hours (default: inferred from the log)",
  }),
  ...samplingOptions,
};

export type FitValues = Values<typeof options>;
