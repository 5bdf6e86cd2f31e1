import { refuse } from "../../errors";
import { natureOfCell, type Column } from "../column";
import { weekdayNamed } from "../values/calendar";

/** The columns of a grid, whose headers are its days or its times. */
export interface Grid {
  readonly across: "days" | "times";
  readonly columns: readonly Column[];
}

const SUMMARY = /\b(total|sum|average|avg|mean|week|all)\b/;

export function gridOf(columns: readonly Column[]): Grid | undefined {
  // As a part of a date, Mon is the month.
  const own = columns.filter((column) => !columns.some(({ parts }) => parts?.includes(column)));
  const counts = own.filter(({ nature }) => nature === "number" || nature === "empty");
  const times = counts.filter(({ name }) => natureOfCell(name) === "clock");
  if (times.length > 1) return { across: "times", columns: times };
  const days = counts.filter(
    ({ name }) => weekdayNamed(name) >= 0 || natureOfCell(name) === "moment",
  );
  return days.length > 0 ? { across: "days", columns: days } : undefined;
}

/** A column of numbers that is neither one of the grid's nor a total would be lost from the plan. */
export function checkGrid({ across }: Grid, unused: readonly Column[]): void {
  const stray = unused.find(({ words }) => !SUMMARY.test(words));
  if (!stray) return;
  const one = across === "days" ? "one day, such as Mon or 2025-03-17" : "a time, such as 08:00";
  refuse(
    `The grid has its ${across} across, but the column ${stray.name} is not headed by ${one}.`,
  );
}
