import { median, sort } from "d3-array";
import { columnCalled, isRowNumber, keyOf, type Column, type Nature } from "../column";
import { momentsOf } from "../readers";
import type { DataTable } from "../table";
import { DAY } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { HEADERS } from "./headers";
import { saysLeft } from "./outcomes";
import { rankOf } from "./ranks";

export const ROLES = [
  "date",
  "arrival",
  "start",
  "end",
  "wait",
  "service",
  "level",
  "outcome",
] as const;
export type Role = (typeof ROLES)[number];

/** A duration is the sum of its columns, and a time is that of the first which has one. */
export type Roles = Record<Role, readonly Column[]>;

/** A column with more values than this is not guessed to be the level. */
export const MOST_GUESSED_LEVELS = 12;

const DURATIONS: Nature[] = ["number", "span"];
const TIMES: Nature[] = ["moment", "clock"];

export function recogniseLog(columns: readonly Column[]): number {
  return Object.values(HEADERS).filter((names) => columnCalled(columns, names)).length;
}

/** Fills the roles that the user has not given: by the headers, and then by the values. */
export function guessRoles(table: DataTable, given: Partial<Roles>): Roles {
  const guess = new Guess(table, given);
  guess.durationsByName();
  guess.timesByName();
  guess.timesByValue();
  guess.durationsByValue();
  guess.labels();
  return Object.fromEntries(
    ROLES.map((role) => [role, guess.roles[role] ?? []]),
  ) as unknown as Roles;
}

class Guess {
  readonly roles: Partial<Roles>;

  constructor(
    private readonly table: DataTable,
    private readonly given: Partial<Roles>,
  ) {
    this.roles = { ...given };
  }

  durationsByName(): void {
    const { given } = this;
    // Columns that the user has chosen are not overruled by guessed ones.
    if (given.arrival?.length && given.start?.length) this.roles.wait ??= [];
    if (given.start?.length && given.end?.length) this.roles.service ??= [];
    if (given.arrival?.length && given.wait?.length && given.service?.length) {
      this.roles.start ??= [];
      this.roles.end ??= [];
    }

    // Values of some hours may be times of day, unless the header or a wait beside them says not.
    const isSpan = (column: Column): boolean =>
      column.nature !== "clock" ||
      this.has("wait") ||
      /wait|elapsed|duration|planned|run/.test(column.words);
    const spans = (): Column[] =>
      this.free(...DURATIONS, "clock").filter(
        (column) => isSpan(column) && !columnCalled([column], [...HEADERS.notDuration, "arrival"]),
      );
    this.take("wait", columnCalled(spans(), HEADERS.wait));
    const main = this.roles.service ? undefined : columnCalled(spans(), HEADERS.service);
    if (!main) return;
    const isPart = /talk|interaction/.test(main.words);
    // Zendesk, known by this header, counts holds within the talk time.
    const hasHolds = !columnCalled(this.table.columns, ["completion status"]);
    const others = isPart ? [HEADERS.wrapUp, ...(hasHolds ? [HEADERS.hold] : [])] : [];
    const parts = others.map((names) => columnCalled(spans(), names));
    this.take("service", main, ...parts);
  }

  timesByName(): void {
    const times = (): Column[] =>
      this.free(...TIMES, ...DURATIONS).filter(
        (column) =>
          TIMES.includes(column.nature) ||
          (distinct(column) > 2 && !/\b(id|by|duration|count|to)\b/.test(column.words)),
      );
    const dates = times().filter(isDateOnly);
    const clocks = (): Column[] =>
      times().filter((column) => !dates.includes(column) && mayBeTime(column));

    const arrival = columnCalled(clocks(), HEADERS.arrival);
    const isSlurm = arrival?.words === "eligible";
    this.take("arrival", arrival, isSlurm ? columnCalled(clocks(), ["submit"]) : undefined);
    this.take("end", columnCalled(clocks(), HEADERS.end));
    this.take("start", columnCalled(clocks(), HEADERS.served));
    const hasOnlyEnds = !this.has("start") && !this.has("wait") && this.has("end");
    if (!this.has("arrival") && !hasOnlyEnds) {
      const opening = this.has("start") || this.has("wait") ? HEADERS.start : [];
      this.take("arrival", columnCalled(clocks(), [...HEADERS.when, ...opening]));
    }
    this.take("start", columnCalled(clocks(), HEADERS.start));
  }

  /** Times with no name that we know are taken in their order: arrival, start, end. */
  timesByValue(): void {
    const unnamed = this.free(...TIMES).filter(
      (column) => !isDateOnly(column) && mayBeTime(column),
    );
    if (!this.has("arrival") && !(this.has("start") && this.has("wait"))) {
      const [first, ...later] = sort(unnamed, (column) => this.lag(column, unnamed[0]));
      this.take("arrival", first);
      if (later.length > 1 || !this.has("wait")) this.take("start", later.shift());
      this.take("end", later.at(-1));
    } else if (!this.has("start") && !this.has("wait")) {
      const [arrival] = this.roles.arrival ?? [];
      const later = sort(unnamed, (column) => this.lag(column, arrival)).filter(
        (column) => this.lag(column, arrival) > 0,
      );
      if (!this.has("end") && !this.has("service")) this.take("end", later.pop());
      this.take("start", later.at(-1));
    }
    const first = (this.roles.arrival ?? this.roles.start)?.at(0);
    const lacksDate = first && first.nature !== "moment";
    if (!lacksDate) return;
    const dates = this.free("moment", "number").filter(isDateOnly);
    this.take("date", columnCalled(dates, HEADERS.date) ?? dates.at(0));
  }

  /** In a file with no header, the numbers are taken as the wait and then the service. */
  durationsByValue(): void {
    if (this.table.columns.some(({ words }) => words !== "")) return;
    const spans = this.free(...DURATIONS).filter(
      (each) => !isRowNumber(each) && distinct(each) > 5,
    );
    if (!this.has("start") && spans.length > 1) this.take("wait", spans.shift());
    if (!this.has("end")) this.take("service", spans.at(0));
  }

  labels(): void {
    const labels = (): Column[] => this.free("text", "number");
    const few = (): Column[] =>
      labels().filter(
        (each) => distinct(each) <= MOST_GUESSED_LEVELS && !columnCalled([each], HEADERS.people),
      );
    const named = labels().filter((each) => each.nature === "text" || distinct(each) <= 5);
    this.take(
      "outcome",
      columnCalled(named, HEADERS.outcome) ?? few().find(({ values }) => values.some(saysLeft)),
    );
    // Any other column with few values might hold people's names, so it needs a priority's words.
    const ranked = ({ values }: Column): boolean =>
      values.every((each) => rankOf(each) !== undefined);
    const varied = few().filter((each) => distinct(each) > 1);
    this.take(
      "level",
      columnCalled(varied, HEADERS.level) ??
        columnCalled(few(), HEADERS.level) ??
        varied.find(ranked),
    );
  }

  private has(role: Role): boolean {
    return (this.roles[role]?.length ?? 0) > 0;
  }

  private take(role: Role, ...columns: (Column | undefined)[]): void {
    if (columns[0]) this.roles[role] ??= columns.filter((column) => column !== undefined);
  }

  private free(...natures: Nature[]): Column[] {
    const taken = Object.values(this.roles).flat();
    return this.table.columns.filter(
      (each) => natures.includes(each.nature) && !taken.includes(each),
    );
  }

  /** How long after `other` a column's times usually are. */
  private lag(column: Column, other: Column): number {
    const [ours, theirs] = [column, other].map((each) => {
      const reader = momentsOf(each, new Conventions());
      return this.table.sample.map((cells) => reader.read(cells.at(each.index) ?? "") ?? NaN);
    });
    const lags = ours.map((time, i) => time - theirs[i]).filter((lag) => lag !== 0);
    return median(lags) ?? 0;
  }
}

function mayBeTime(column: Column): boolean {
  return !columnCalled([column], HEADERS.notTime);
}

function distinct({ values }: Column): number {
  return new Set(values.map(keyOf)).size;
}

export function isDateOnly(column: Column): boolean {
  if (column.nature !== "moment" && !columnCalled([column], HEADERS.date)) return false;
  const reader = momentsOf(column, new Conventions(), { part: "date" });
  const times = column.values.slice(0, 200).map((value) => reader.read(value) ?? NaN);
  const real = times.filter((time) => time > 365 * DAY);
  return real.length > 0 && real.every((time) => time % DAY === 0);
}
