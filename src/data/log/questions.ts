import { refuse } from "../../errors";
import type { DataTable } from "../table";
import { isDateOnly, type Role } from "./guess";
import type { Layout, LogOptions } from "./layout";

/** Refuses a layout that gives no arrival or no service time. */
export function checkLayout({ roles }: Layout, { columns }: DataTable, options: LogOptions): void {
  const has = (role: Role): boolean => roles[role].length > 0;
  const names = columns.slice(0, 20).map(({ name }) => name);
  const listed = `The columns are ${names.join(", ")}${columns.length > 20 ? " and more" : ""}.`;
  if (!has("arrival") && !has("start")) {
    refuse(
      `No column looks like the time of day of an arrival. A log has a row for each call or job. Name that column with the option arrival. ${listed}`,
      ["arrival"],
    );
  }
  if (has("arrival") && isDateOnly(roles.arrival[0]) && roles.arrival[0].values.length > 5) {
    refuse(
      `${roles.arrival[0].name} has dates, but no times of day. Name it with the option date, and the time with the option arrival.`,
      ["arrival"],
    );
  }
  if (!has("service") && !(has("end") && (has("start") || has("wait")))) {
    refuse(
      `No column gives the service time. Name it with the option service, or name its start and its end. ${listed}`,
      ["service"],
    );
  }
  if (options.left && !has("outcome")) {
    refuse(`left needs a column of outcomes. Name it with the option outcome. ${listed}`, [
      "outcome",
    ]);
  }
}
