// What must be settled before a log is read. Each question names an option, and the likely answers.

import { mean } from "d3-array";
import { refuse } from "../../errors";
import { option, say } from "../../sentence";
import type { DataTable } from "../data-table";
import { LeftOutCounter } from "../left-out";
import { DAY } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { unitShownBy } from "../values/duration";
import { isDateOnly, weighTimings, type Weighed } from "./guess";
import { isBareCount } from "./guess/candidates";
import { askAboutDoubts } from "./guess/doubts";
import { askForArrival, askForService, waitTakenForService } from "./guess/missing";
import { columnList } from "./guess/wording";
import { sureness } from "./headers";
import { layoutOf } from "./layout";
import { ROLES, type Role, type Roles } from "./roles";
import { RowReader } from "./row";
import type { Layout, LogOptions } from "./types";

/** Refuses a layout that gives no arrival or no service time, or that is in real doubt. */
export function checkLayout(layout: Layout, table: DataTable, options: LogOptions): void {
  const { roles, units, known } = layout;
  const has = (role: Role): boolean => roles[role].length > 0;
  const given = ROLES.filter((role) => options[role] !== undefined || known?.roles[role]).map(
    (role) => [role, roles[role].map(({ index }) => table.columns[index])],
  );
  const weighed = weighTimings(table, Object.fromEntries(given) as Partial<Roles>, options);
  if (!has("arrival") && !has("start")) askForArrival(weighed, table);
  if (has("arrival") && isDateOnly(roles.arrival[0]) && roles.arrival[0].values.length > 5) {
    refuse(
      say`${roles.arrival[0].name} has dates, but no times of day. Name it with ${option("date")}, and the time with ${option("arrival")}.`,
      ["arrival"],
    );
  }
  if (!has("service") && !(has("end") && (has("start") || has("wait")))) {
    askForService(weighed, roles, table, () => meanWait(layout, table, options));
  }
  const wait = waitTakenForService(weighed);
  if (wait) {
    const { start, end } = roles;
    const asWait = { ...options, arrival: start[0].name, start: end[0].name, wait: wait.name };
    checkLayout(layoutOf(table, asWait), table, asWait);
    refuse(
      say`From ${asWait.arrival} to ${asWait.start} is the wait, as ${wait.name} shows. Try again with ${option("arrival", asWait.arrival)} and ${option("start", asWait.start)}.`,
      ["arrival"],
    );
  }
  if (options.left && !has("outcome")) {
    refuse(
      say`left needs a column of outcomes. Name it with ${option("outcome")}. ${columnList(table.columns)}`,
      ["outcome"],
    );
  }
  if (options.unit === undefined) askAboutCounts(roles);
  askAboutMixedUnits(units);
  askAboutLongStays(weighed, roles);
  if (!known) askAboutDoubts(weighed);
}

/** Over the whole file, in seconds. */
function meanWait(layout: Layout, table: DataTable, options: LogOptions): number {
  const conventions = new Conventions(options, table.delimiter);
  const read = (): number => {
    const reader = new RowReader(layout, conventions, options.unit);
    let [total, count] = [0, 0];
    table.each((cells) => {
      if (reader.read(cells, "unknown") && reader.client.wait >= 0) {
        total += reader.client.wait;
        count++;
      }
      return true;
    }, new LeftOutCounter());
    return total / count;
  };
  return conventions.reread(read);
}

/** Times that are bare counts are read as seconds, which is unlikely beside durations in minutes. */
function askAboutCounts({ date, arrival, start, wait, service }: Roles): void {
  const [time] = [...arrival, ...start];
  if (!isBareCount(time, date.length > 0)) return;
  for (const column of [...wait, ...service]) {
    const unit = unitShownBy(column.words, []) ?? "s";
    if (unit === "s") continue;
    refuse(
      say`${time.name} has numbers with no unit. If they count as ${column.name} does, try again with ${option("unit", unit)}.`,
      ["unit"],
    );
  }
}

/** Bare numbers are read as seconds, which is as doubtful beside a column that names another unit. */
function askAboutMixedUnits(units: Layout["units"]): void {
  const all = [...units];
  const bare = all.find(([{ numbers }, { isAssumed }]) => isAssumed && numbers.some(Boolean));
  const other = all.find(([, { unit }]) => unit !== "s");
  if (!bare || !other) return;
  refuse(
    say`${bare[0].name} has numbers with no unit. If they count as ${other[0].name} does, try again with ${option("unit", other[1].unit)}. If they are seconds, try ${option("unit", "s")}.`,
    ["unit"],
  );
}

/** A time of day is taken within 23 hours of its arrival, so a later date beside it would be lost. */
function askAboutLongStays(
  { candidates, timings: [{ arrival, end }] }: Weighed,
  roles: Roles,
): void {
  const endDate = candidates.dates.find((column) => sureness(column, "end") > 0);
  const isUsed = roles.service.length === 0 && roles.date.length > 0;
  if (!endDate || !arrival || !end || !isUsed || end.columns[0].nature === "moment") return;
  const [first, last] = [roles.date, [endDate]].map(
    (columns) => candidates.sample.times(columns, { part: "date" }).values,
  );
  const stays = first.map((day, i) => last[i] + end.values[i] - day - arrival.values[i]);
  if ((mean(stays, (stay) => Number(stay > DAY - 3600)) ?? 0) < 0.01) return;
  refuse(
    say`Some rows end a day or more after they arrive, but ${end.columns[0].name} has no date of its own. Join ${endDate.name} and ${end.columns[0].name} in one column, and name it with ${option("end")}. Do the same for any start.`,
    ["end"],
  );
}
