// The columns of a log that could be its times and its durations.

import { max, sort } from "d3-array";
import { columnCalled, distinctValues, isCalled, isRowNumber, type Column } from "../../column";
import type { DataTable } from "../../data-table";
import { momentsOf } from "../../readers";
import { DAY } from "../../values/calendar";
import { Conventions, type ReadingOptions, type Unit } from "../../values/conventions";
import { countingOf } from "../../values/counting";
import { unitShownBy } from "../../values/duration";
import { countsSomethingElse, HEADERS, isTalk, isWholeHeader, sureness } from "../headers";
import { DURATION_ROLES, TIME_ROLES, type DurationRole, type Roles } from "../roles";
import {
  between,
  known,
  Sample,
  usualSize,
  type Duration,
  type Lengths,
  type Times,
} from "./series";
import { likelyWaits, stepsAmong } from "./steps";

/** Every set of three is tried, so a wide file offers only its best-named columns. */
const [MOST_TIMES, MOST_DURATIONS] = [12, 6];
const OTHER_UNITS: Unit[] = ["min", "ms", "h", "day", "us"];
/** Values that stay this near to a row's time are times of day too, whatever they look like. */
const NEARBY = 2 * 3600;

export class Candidates {
  readonly sample: Sample;
  /** Columns that hold a date and no time of day. */
  readonly dates: readonly Column[];
  readonly times: readonly Times[];
  readonly durations: Record<DurationRole, readonly Duration[]>;
  /** Numbers under a header that says nothing, or under none. */
  readonly unnamed: readonly Duration[];
  private readonly parts: readonly Column[];
  private readonly wholes = new Map<Duration, Duration>();
  private readonly timeUnit: Unit | undefined;

  constructor(
    table: DataTable,
    private readonly given: Partial<Roles>,
    private readonly options: ReadingOptions,
  ) {
    this.sample = new Sample(table, options);
    const taken = Object.values(given).flat();
    const free = table.columns.filter((column) => !taken.includes(column) && isMeasured(column));
    const named = free.filter(
      (column) => column.nature !== "moment" && DURATION_ROLES.some((role) => names(column, role)),
    );
    this.parts = free.filter(
      (column) =>
        column.nature !== "moment" && isCalled(column, HEADERS.notService) && mayBeDuration(column),
    );
    this.timeUnit = options.unit ?? named.map(({ words }) => unitShownBy(words, [])).find(Boolean);
    this.dates = free
      .filter((column) => column.nature === "moment" || isCalled(column, HEADERS.date))
      .slice(0, 10 * MOST_TIMES)
      .filter((column) => isDateOnly(column) && !isCalled(column, HEADERS.notTime));
    this.times = this.findTimes(
      free.filter((column) => !this.dates.includes(column)),
      named,
    );

    const isTime = (column: Column): boolean =>
      this.times.some(({ columns }) => columns[0] === column);
    const [waits, services] = DURATION_ROLES.map((role) =>
      sort(
        named.filter((column) => names(column, role) && !isTime(column)),
        (column) => Number(!isWholeHeader(column, role)),
      )
        .slice(0, 5 * MOST_DURATIONS)
        .map((column) => this.duration([column])),
    );
    const misnamed = likelyWaits(services);
    const others = services.filter((each) => !misnamed.includes(each));
    const steps = stepsAmong(others, [...waits, ...misnamed], this.times);
    const wholes = others.filter((each) => !steps.includes(each));
    const best = (durations: Duration[], role: DurationRole): Duration[] =>
      sort(durations, ({ columns }) => -sureness(columns[0], role)).slice(0, MOST_DURATIONS);
    this.durations = { wait: best(waits, "wait"), service: best(wholes, "service") };
    this.unnamed = free
      .filter((column) => column.nature === "number" || column.nature === "span")
      .filter((column) => !named.includes(column) && !isTime(column))
      .slice(0, 10 * MOST_DURATIONS)
      .filter((column) => !isRowNumber(column) && distinctValues(column) > 5)
      .slice(0, MOST_DURATIONS)
      .map((column) => this.duration([column]))
      .concat(misnamed);
  }

  time(columns: readonly Column[]): Times {
    const hasDate = (this.given.date ?? this.dates).length > 0;
    const part = hasDate && columns[0].nature !== "moment" ? "clock" : undefined;
    return this.sample.times(columns, { part, unit: this.timeUnit });
  }

  duration(columns: readonly Column[]): Duration {
    const stated = ({ words, numbers }: Column): Unit | undefined =>
      unitShownBy(words, numbers) ?? this.options.unit;
    const read = (unit: Unit | undefined): Lengths =>
      this.sample.durations(columns, (column) => stated(column) ?? unit);
    const lengths = read(undefined);
    const isBare = columns[0].nature === "number" && stated(columns[0]) === undefined;
    const inOtherUnits = new Map<Unit | undefined, Lengths>(
      isBare ? OTHER_UNITS.map((unit) => [unit, read(unit)]) : [],
    );
    return { columns, lengths, inOtherUnits };
  }

  /** A call's talk with its holds and its wrap-up, and any other duration as it is. */
  withParts(duration: Duration): Lengths {
    const parts = this.partsOf(duration.columns, [HEADERS.wrapUp, HEADERS.hold]);
    if (parts.length === 0) return duration.lengths;
    const whole = this.wholes.get(duration) ?? this.duration([...duration.columns, ...parts]);
    this.wholes.set(duration, whole);
    return whole.lengths;
  }

  /** Talk is only a part of the time that a call keeps its agent. These columns are the others. */
  partsOf([main]: readonly Column[], kinds: readonly string[][]): Column[] {
    if (!isTalk(main)) return [];
    return kinds.flatMap((phrases) => columnCalled(this.parts, phrases) ?? []);
  }

  private findTimes(free: readonly Column[], durations: readonly Column[]): Times[] {
    const naming = (column: Column): number =>
      max(TIME_ROLES, (role) => sureness(column, role)) || Number(isCalled(column, HEADERS.when));
    const read = (columns: readonly Column[]): Times[] =>
      sort(columns, (column) => -naming(column))
        .slice(0, MOST_TIMES)
        .map((column) => this.time([column]))
        .filter((times) => known(times).length > 0);
    const isPlain = (column: Column): boolean =>
      column.nature === "moment" || (column.nature === "clock" && !durations.includes(column));
    const possible = free.filter((column) => !isCalled(column, HEADERS.notTime));
    // Among times that are written out, a number that no header calls a time is an id.
    const hasWritten = possible.some((column) => isPlain(column) && !isNumeric(column));
    const isId = (column: Column): boolean => hasWritten && isNumeric(column) && !naming(column);
    const plain = read(possible.filter((column) => isPlain(column) && !isId(column)));

    // 0:03:05 may be a time or a duration, and a bare number may count from any moment.
    const given = TIME_ROLES.map((role) => this.given[role] ?? []).filter((each) => each.length);
    const anchors = [...given.map((columns) => this.time(columns)), ...plain].filter(
      ({ columns }) => distinctValues(columns[0]) > 1,
    );
    const mayBeTime = (column: Column): boolean =>
      column.nature === "clock"
        ? !/wait|elapsed|duration|run/.test(column.words)
        : !durations.includes(column) && naming(column) > 0 && isVaried(column);
    const isNearby = (times: Times): boolean =>
      anchors.every(({ columns }) => columns[0].nature === "number") ||
      anchors.some((anchor) => usualSize(between(anchor, times)) < NEARBY);
    const others = read(possible.filter((column) => !isPlain(column) && mayBeTime(column)));
    return sort(
      [...plain, ...others.filter(isNearby)].slice(0, MOST_TIMES),
      ({ columns }) => columns[0].index,
    );
  }
}

function isMeasured(column: Column): boolean {
  if (column.nature === "text" || column.nature === "empty") return false;
  // A "time out" that goes with a "time in" is no timeout.
  if (isCalled(column, HEADERS.notActual) && !isCalled(column, ["=time out"])) return false;
  if (!isNumeric(column)) return true;
  if (isCalled(column, HEADERS.identifier)) return false;
  return column.nature === "moment" || !isCalled(column, HEADERS.notMeasured);
}

function isNumeric({ numbers, values }: Column): boolean {
  return 2 * numbers.length >= values.length;
}

/** A flag or a code has only a value or two. */
function isVaried(column: Column): boolean {
  return distinctValues(column) > Math.min(2, column.values.length - 1);
}

function mayBeDuration(column: Column): boolean {
  return !isCalled(column, HEADERS.notDuration);
}

function names(column: Column, role: DurationRole): boolean {
  if (sureness(column, role) === 0 || !mayBeDuration(column)) return false;
  if (countsSomethingElse(column)) return false;
  return (
    role === "wait" ||
    !(sureness(column, "wait") || isCalled(column, [...HEADERS.notService, ...HEADERS.wholeStay]))
  );
}

/** Whether a column's times count from some moment, in a unit that it does not name. */
export function isBareCount({ nature, numbers, words }: Column, hasDate: boolean): boolean {
  const counting = countingOf(numbers, hasDate ? "clock" : undefined);
  return nature === "number" && counting === "elapsed" && !unitShownBy(words, []);
}

export function isDateOnly(column: Column): boolean {
  if (column.nature !== "moment" && !isCalled(column, HEADERS.date)) return false;
  const reader = momentsOf(column, new Conventions(), { part: "date" });
  const times = column.values.slice(0, 200).map((value) => reader.read(value) ?? NaN);
  const real = times.filter((time) => time > 365 * DAY);
  return real.length > 0 && real.every((time) => time % DAY === 0);
}
