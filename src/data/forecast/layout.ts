import { refuse } from "../../errors";
import { columnCalled, isRowNumber, keyOf, natureOfCell, phrases, type Column } from "../column";
import { isDateOnly } from "../log/guess";
import { columnsNamed } from "../log/layout";
import type { DataTable } from "../table";
import { weekdayNamed } from "../values/calendar";
import type { ReadingOptions } from "../values/conventions";

export const ROLES = ["date", "start", "arrivals", "level", "handleTime", "onDuty"] as const;
export type Role = (typeof ROLES)[number];

export type ForecastOptions = ReadingOptions & Partial<Record<Role, string>>;

const HEADERS = {
  start: phrases("start, interval, timestamp, time, hour, period, slot, from, hora, uhrzeit"),
  date: phrases("date, day, weekday, data, datum, fecha"),
  arrivals: phrases(
    "offered, arrivals, incoming contact volume, volume, =calls, forecast, contacts, attendance, " +
      "attendances, demand, =total, =count, calls, jobs, requests, tickets, patients, chats, visits, " +
      "transactions, anrufe, chamadas, llamadas, appels",
  ),
  level: phrases("=level, priority, queue, queue name, skill, class, tier"),
  handleTime: phrases("aht, handle time, handling time, service time, handle, talk time"),
  onDuty: phrases(
    "on duty, =servers, =agents, =staff, =staffed, rostered, =roster, scheduled, net agents",
  ),
  handled: phrases("handled"),
};

/** Which column holds what. */
export interface Layout {
  readonly roles: Partial<Record<Role, Column>>;
  /** The column of each of the scenario's levels, where they have one each. */
  readonly byLevel?: readonly (Column | undefined)[];
  /** In a grid, the columns whose headers are the days, or the times. */
  readonly grid?: { readonly across: "days" | "times"; readonly columns: readonly Column[] };
  /** The calls that a total of handle times is over. */
  readonly handled?: Column;
}

export function recogniseForecast(columns: readonly Column[]): number {
  return Object.values(HEADERS).filter((names) => columnCalled(columns, names)).length;
}

export function layoutOf(
  table: DataTable,
  levels: readonly string[],
  options: ForecastOptions,
): Layout {
  const roles: Layout["roles"] = {};
  for (const role of ROLES) {
    const named = options[role];
    if (named !== undefined) roles[role] = columnsNamed(table.columns, named, role).at(0);
  }
  const claimed: (Column | undefined)[] = [];
  const free = (holds: (column: Column) => boolean): Column[] =>
    table.columns.filter(
      (each) => holds(each) && !claimed.includes(each) && !Object.values(roles).includes(each),
    );
  const take = (role: Role, column: Column | undefined): void => {
    if (options[role] === undefined) roles[role] ??= column;
  };
  const numeric = (): Column[] => free(({ nature }) => nature === "number");

  const grid = options.arrivals === undefined ? gridOf(table.columns) : undefined;
  const named = levels.map((name) => numeric().find((each) => keyOf(each.name) === keyOf(name)));
  const own = options.arrivals === undefined && !grid && named.some(Boolean) ? named : undefined;
  claimed.push(...(grid?.columns ?? own ?? []));

  const days = free((column) => isDateOnly(column) || isWeekdays(column));
  const spans = free(({ nature }) => nature === "number" || nature === "span");
  const handle = columnCalled(spans, HEADERS.handleTime);
  take("handleTime", grid ? undefined : handle);
  if (grid?.across !== "times") take("start", startAmong(free((each) => !days.includes(each))));
  if (grid?.across !== "days") take("date", days.find(isDateOnly) ?? days.at(0));
  if (grid) return { roles, grid };

  take(
    "onDuty",
    columnCalled(
      numeric().filter(({ words }) => !/required|needed|calls/.test(words)),
      HEADERS.onDuty,
    ),
  );
  const isTotal = /\b(total|sum)\b/.test(roles.handleTime?.words ?? "");
  const handled = isTotal ? columnCalled(numeric(), HEADERS.handled) : undefined;
  claimed.push(handled);
  if (own) return { roles, byLevel: own, handled };

  const labels = free(
    ({ nature, values }) =>
      nature === "text" || (nature === "number" && values.every((each) => isAmong(each, levels))),
  );
  const holdsLevels = ({ values }: Column): boolean =>
    values.length > 0 && values.every((each) => isAmong(each, levels));
  take("level", labels.find(holdsLevels) ?? columnCalled(labels, HEADERS.level));
  const counts = numeric().filter((column) => !isRowNumber(column));
  take(
    "arrivals",
    columnCalled(numeric(), HEADERS.arrivals) ?? onlyOne(counts) ?? onlyOne(numeric()),
  );
  const isUnnamed =
    !roles.arrivals && counts.length === levels.length && counts.every(({ words }) => words === "");
  return { roles, handled, byLevel: isUnnamed ? counts : undefined };
}

function onlyOne(columns: readonly Column[]): Column | undefined {
  return columns.length === 1 ? columns[0] : undefined;
}

function isAmong(cell: string, levels: readonly string[]): boolean {
  return levels.some((name) => keyOf(name) === keyOf(cell));
}

function isWeekdays({ values }: Column): boolean {
  return (
    values.length > 0 &&
    values.filter((each) => weekdayNamed(each) >= 0).length > 0.6 * values.length
  );
}

/** Times of day, or else a column called hour that has them as numbers. */
function startAmong(columns: readonly Column[]): Column | undefined {
  const times = columns.filter(
    ({ nature, words, values }) =>
      ["moment", "clock", "span"].includes(nature) &&
      !/duration|\bend\b/.test(words) &&
      /:|[ap]m|h\d|^\d+/i.test(values[0]),
  );
  const hours = columns.filter(
    ({ nature, numbers }) => nature === "number" && numbers.every((n) => n >= 0 && n <= 24),
  );
  const weekly = columns.find(
    ({ values }) =>
      values.length > 0 && values.every((each) => /^\p{L}+\.?,? \d+:\d\d/u.test(each)),
  );
  return (
    columnCalled(times, HEADERS.start) ??
    times.at(0) ??
    weekly ??
    columnCalled(hours, HEADERS.start)
  );
}

function gridOf(columns: readonly Column[]): Layout["grid"] {
  const counts = columns.filter(({ nature }) => nature === "number" || nature === "empty");
  const times = counts.filter(({ name }) => natureOfCell(name) === "clock");
  if (times.length > 1) return { across: "times", columns: times };
  const days = counts.filter(
    ({ name }) => weekdayNamed(name) >= 0 || natureOfCell(name) === "moment",
  );
  return days.length > 0 ? { across: "days", columns: days } : undefined;
}

export function checkLayout(
  { roles, byLevel, grid }: Layout,
  { columns }: DataTable,
  levels: readonly string[],
): void {
  const listed = `The columns are ${columns
    .slice(0, 20)
    .map(({ name }) => name)
    .join(", ")}.`;
  if (!roles.start && !roles.date && grid?.across !== "times") {
    refuse(
      `No column looks like the times of intervals, such as 08:00 or 08:00-08:30. Name it with the option start. ${listed}`,
      ["start"],
    );
  }
  if (!roles.arrivals && !byLevel && !grid) {
    refuse(
      `No one column looks like the number of arrivals. Name it with the option arrivals, or head a column with each level's name: ${levels.join(", ")}. ${listed}`,
      ["arrivals"],
    );
  }
  const missing = levels.filter((_, i) => byLevel && !byLevel[i]);
  if (missing.length === 0) return;
  refuse(
    `The forecast has columns for some levels, but none for ${missing.join(", ")}. Add it, or name a total with the option arrivals. ${listed}`,
    ["arrivals"],
  );
}
