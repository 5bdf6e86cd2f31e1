import { readDay, readDays } from "../../data/window";
import { optionalField } from "./options";

/** Which days of a log or a forecast to use. */
export const dayOptions = {
  days: optionalField(readDays, {
    label: "Days",
    help: "the days of the week to use, such as Mon-Fri (default: all)",
    unset: "all",
    place: "window",
  }),
  from: optionalField(readDay, {
    label: "First date",
    help: "the first date to use, such as 2025-03-10 (default: the file's first)",
    place: "window",
  }),
  to: optionalField(readDay, {
    label: "Last date",
    help: "the last date to use (default: the file's last)",
    place: "window",
  }),
};
