import { refuse } from "../../errors";
import { option, say } from "../../sentence";
import { columnCalled, isRowNumber, keyOf, phrases, wordsOf, type Column } from "../column";
import type { DataTable } from "../data-table";
import { isDateOnly } from "../log/guess";
import { HEADERS as LOG_HEADERS } from "../log/headers";
import { columnsNamed } from "../log/layout";
import { weekdayNamed } from "../values/calendar";
import { checkGrid, gridOf, type Grid } from "./grid";
import { checkLabels } from "./totals";
import { ROLES, type Role, type ForecastOptions, type Layout } from "./types";
import { HOUR_RANGE } from "./when";

const HEADERS = {
  start: phrases("start, interval, timestamp, time, hour, period, slot, from, hora, uhrzeit"),
  end: phrases("end, =to, until"),
  length: phrases("interval duration, interval length"),
  date: phrases("date, day, weekday, data, datum, fecha"),
  arrivals: phrases(
    "offered, arrivals, incoming contact volume, volume, =calls, total calls, forecast, contacts, " +
      "attendance, attendances, demand, =total, =count, calls, jobs, requests, tickets, patients, " +
      "chats, visits, transactions, anrufe, chamadas, llamadas, appels",
  ),
  level: phrases("=level, priority, queue, queue name, skill, class, tier"),
  handleTime: phrases("aht, handle time, handling time, service time, handle, talk time"),
  onDuty: phrases(
    "on duty, =servers, =agents, =staff, =staffed, rostered, =roster, scheduled, net agents",
  ),
  handled: phrases("handled"),
};

/** These count something other than all that arrives. */
const NOT_ARRIVALS = /abandon|answered|handled|missed|agent|staff|time|duration/;

export function recogniseForecast(columns: readonly Column[]): number {
  return Object.values(HEADERS).filter((names) => columnCalled(columns, names)).length;
}

export function layoutOf(
  table: DataTable,
  levels: readonly string[],
  options: ForecastOptions,
): Layout {
  const picker = new Picker(table.columns, options);
  const isOpen = options.arrivals === undefined;
  const grid = isOpen ? gridOf(table.columns) : undefined;
  const own = isOpen && !grid ? columnsOfLevels(picker.numeric(), levels) : undefined;
  picker.claim(...(grid?.columns ?? own ?? []));

  const handling = grid ? { afterTalk: [] } : pickHandleTime(picker);
  const timing = pickTimes(picker, grid);
  if (!own) picker.take("level", levelAmong(picker.free(), levels));
  if (!grid) {
    const staff = picker.numeric().filter(({ words }) => !/required|needed|calls/.test(words));
    picker.take("onDuty", columnCalled(staff, HEADERS.onDuty));
  }
  const byLevel = own ?? (grid ? undefined : pickArrivals(picker, levels));
  const unused = picker.numeric().filter((column) => !isRowNumber(column));
  return { roles: picker.roles, grid, byLevel, ...handling, ...timing, unused };
}

/** Hands out each column once. A role that the user has given is not guessed. */
class Picker {
  readonly roles: Layout["roles"] = {};
  private readonly claimed = new Set<Column | undefined>();

  constructor(
    private readonly columns: readonly Column[],
    private readonly options: ForecastOptions,
  ) {
    this.claim(...columns.flatMap(({ parts = [] }) => parts));
    for (const role of ROLES) {
      const named = options[role];
      if (named !== undefined) {
        const column = columnsNamed(columns, named, role).at(0);
        const whole = columns.find(({ parts }) => column && parts?.includes(column));
        const isTime = role === "date" || role === "start";
        this.claim((this.roles[role] = isTime ? (whole ?? column) : column));
      }
    }
  }

  free(): Column[] {
    return this.columns.filter((each) => !this.claimed.has(each));
  }

  numeric(): Column[] {
    return this.free().filter(({ nature }) => nature === "number");
  }

  claim(...columns: (Column | undefined)[]): void {
    for (const column of columns) this.claimed.add(column);
  }

  take(role: Role, column: Column | undefined): void {
    if (this.options[role] === undefined) this.claim((this.roles[role] = column));
  }
}

/** A level's column is headed by its name, alone or with a word such as "calls". */
function columnsOfLevels(columns: readonly Column[], levels: readonly string[]): Layout["byLevel"] {
  const named = levels.map((name) => {
    const holding = columns.filter(
      ({ words }) => ` ${words} `.includes(` ${wordsOf(name)} `) && !NOT_ARRIVALS.test(words),
    );
    const isCount =
      holding.length === 1 && levels.length > 1 && columnCalled(holding, HEADERS.arrivals);
    return columns.find((each) => keyOf(each.name) === keyOf(name)) ?? (isCount || undefined);
  });
  return named.some(Boolean) ? named : undefined;
}

function pickHandleTime(picker: Picker): Pick<Layout, "handled" | "afterTalk"> {
  const spans = (): Column[] =>
    picker.free().filter(({ nature }) => ["number", "span", "clock"].includes(nature));
  picker.take("handleTime", columnCalled(spans(), HEADERS.handleTime));
  const words = picker.roles.handleTime?.words ?? "";
  const handled = isTotal(words) ? columnCalled(picker.numeric(), HEADERS.handled) : undefined;
  const parts = words.includes("talk") ? [LOG_HEADERS.hold, LOG_HEADERS.wrapUp] : [];
  const afterTalk = parts.flatMap((names) => columnCalled(spans(), names) ?? []);
  picker.claim(handled, ...afterTalk);
  return { handled, afterTalk };
}

export function isTotal(words: string): boolean {
  return /\b(total|sum)\b/.test(words);
}

function pickTimes(picker: Picker, grid: Grid | undefined): Pick<Layout, "end" | "length"> {
  const days = picker.free().filter((column) => isDateOnly(column) || isWeekdays(column));
  const others = (): Column[] => picker.free().filter((each) => !days.includes(each));
  const length = columnCalled(others(), HEADERS.length);
  const end = columnCalled(
    others().filter(({ nature }) => nature !== "number" && nature !== "text"),
    HEADERS.end,
  );
  picker.claim(length, end);
  if (grid?.across !== "times") picker.take("start", startAmong(others()));
  if (grid?.across !== "days") picker.take("date", days.find(isDateOnly) ?? days.at(0));
  return { end, length };
}

export function isWeekdays({ values }: Column): boolean {
  return values.filter((each) => weekdayNamed(each) >= 0).length > 0.6 * values.length;
}

/** Times of day, or else a column called hour that has them as numbers. */
function startAmong(columns: readonly Column[]): Column | undefined {
  const times = columns.filter(
    ({ nature, words, values }) =>
      (["moment", "clock", "span"].includes(nature) && !words.includes("duration")) ||
      (nature === "text" &&
        values.every((each) => HOUR_RANGE.test(each) || /^\p{L}+\.?,? \d+:\d\d/u.test(each))),
  );
  const hours = columns.filter(
    ({ nature, numbers }) => nature === "number" && numbers.every((n) => n >= 0 && n <= 2400),
  );
  return columnCalled(times, HEADERS.start) ?? times.at(0) ?? columnCalled(hours, HEADERS.start);
}

function levelAmong(columns: readonly Column[], levels: readonly string[]): Column | undefined {
  const holdsLevels = ({ values }: Column): boolean =>
    values.length > 0 && values.every((each) => levels.some((name) => keyOf(name) === keyOf(each)));
  return (
    columns.find(holdsLevels) ??
    columnCalled(
      columns.filter(({ nature }) => nature === "text"),
      HEADERS.level,
    )
  );
}

/** Takes the one column of arrivals. With no header, it may instead return one for each level. */
function pickArrivals(picker: Picker, levels: readonly string[]): Layout["byLevel"] {
  const numeric = picker.numeric();
  const counts = numeric.filter((column) => !isRowNumber(column));
  const named = numeric.filter(({ words }) => !NOT_ARRIVALS.test(words));
  const best = HEADERS.arrivals.map((phrase) =>
    named.filter((each) => columnCalled([each], [phrase])),
  );
  picker.take(
    "arrivals",
    [best.find((found) => found.length > 0), counts, numeric].find(
      (some) => some?.length === 1,
    )?.[0],
  );
  const isUnnamed = counts.length === levels.length && counts.every(({ words }) => words === "");
  if (picker.roles.arrivals || !isUnnamed) return undefined;
  picker.claim(...counts);
  return counts;
}

export function checkLayout(
  { roles, byLevel, grid, unused }: Layout,
  { columns }: DataTable,
  levels: readonly string[],
): void {
  const names = columns.slice(0, 20).map(({ name }) => name);
  const listed = `The columns are ${names.join(", ")}.`;
  if (grid?.across !== "times") checkLabels(columns, roles.start ?? roles.date);
  if (!roles.start && !roles.date && grid?.across !== "times") {
    refuse(
      say`No column looks like the starts of intervals, such as 08:00 or 08:00-08:30. Name it with ${option("start")}. ${listed}`,
      ["start"],
    );
  }
  if (grid) checkGrid(grid, unused);
  if (!roles.arrivals && !byLevel && !grid) {
    refuse(
      say`No one column looks like the number of arrivals. Name it with ${option("arrivals")}, or head a column with each level's name: ${levels.join(", ")}. If the file has a row for each call or job, measure it first, and save its forecast. ${listed}`,
      ["arrivals"],
    );
  }
  const missing = levels.filter((_, i) => byLevel && !byLevel[i]);
  if (missing.length === 0) return;
  refuse(
    say`The forecast has columns for some levels, but none for ${missing.join(", ")}. Add it, or name a total with ${option("arrivals")}. ${listed}`,
    ["arrivals"],
  );
}
