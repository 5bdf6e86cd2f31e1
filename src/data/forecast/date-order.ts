// A Monday written as 1/6/25 is in January, since the first of June was a Sunday.

import { natureOfCell } from "../column";
import type { DataTable } from "../data-table";
import { weekdayNamed, weekdayOf } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { isWeekdays } from "./layout";
import type { Layout } from "./types";
import { whenReader } from "./when";

const ORDERS = ["dayFirst", "monthFirst"] as const;
/** A few weekdays may be mistyped, or name the day on which a night shift began. */
const LEAST_AGREEMENT = 0.75;

/** The order of day and month that puts the dates on the weekdays written in them or beside them. */
export function orderByWeekdays(
  { columns, sample }: DataTable,
  { roles, grid }: Layout,
): (typeof ORDERS)[number] | undefined {
  const beside = columns.find(isWeekdays);
  const dated = [roles.date, roles.start].find((column) => column?.nature === "moment");
  const written =
    grid?.across === "days"
      ? grid.columns.map(({ name }) => [name, ""])
      : sample.map((cells) => [dated, beside].map((each) => (each && cells.at(each.index)) ?? ""));
  const named = written.flatMap(([date, name]) => {
    const weekday = [...(date.match(/\p{L}{3,}/gu) ?? []), name]
      .map(weekdayNamed)
      .find((day) => day >= 0);
    return weekday !== undefined && natureOfCell(date) === "moment" ? [{ date, weekday }] : [];
  });
  const agreeing = ORDERS.map((dates) => {
    const read = whenReader(new Conventions({ dates }), dated);
    return named.filter(({ date, weekday }) => weekdayOf(read(date)?.day ?? NaN) === weekday)
      .length;
  });
  const most = Math.max(...agreeing);
  const isSettled = agreeing[0] !== agreeing[1] && most >= LEAST_AGREEMENT * named.length;
  return isSettled ? ORDERS[agreeing.indexOf(most)] : undefined;
}
