// Some rows of a log as numbers, so that its columns can be checked against each other.

import { mean, median, range } from "d3-array";
import type { Column } from "../../column";
import type { DataTable } from "../../data-table";
import { durationsOf, momentsOf } from "../../readers";
import { DAY, timeOfDay } from "../../values/calendar";
import { Conventions, type ReadingOptions, type Unit } from "../../values/conventions";
import { UNDATED } from "../../values/moment";

const MOST_ROWS = 300;

/** A length of time in each sampled row, in seconds. It is `NaN` where the row has none. */
export interface Lengths {
  readonly values: readonly number[];
  /** How far rounding may have moved a value. */
  readonly slack: number;
}

/** A time in each sampled row, on the clock as it is written. */
export interface Times extends Lengths {
  readonly columns: readonly Column[];
  readonly offsets: readonly number[];
}

export class Sample {
  readonly rows: DataTable["sample"];
  private readonly conventions: Conventions;

  constructor(table: DataTable, options: ReadingOptions) {
    const stride = Math.ceil(table.sample.length / MOST_ROWS);
    this.rows = table.sample.filter((_, i) => i % stride === 0);
    this.conventions = new Conventions(options, table.delimiter);
  }

  times(columns: readonly Column[], how: Parameters<typeof momentsOf>[2]): Times {
    const read = (): Times[] =>
      columns.map((column) => {
        const reader = momentsOf(column, this.conventions, how);
        const offsets: number[] = [];
        const values = this.rows.map((cells) => {
          // With no date of its own, 0:00:00 is how some systems say never.
          const time = reader.read(cells.at(column.index) ?? "") || NaN;
          offsets.push(reader.offset);
          return time;
        });
        return { columns: [column], values, offsets, slack: slackOfTimes(values) };
      });
    return this.conventions.reread(read).reduce(orElse);
  }

  /** The sum of some columns. `unitOf` gives the unit of a column's bare numbers. */
  durations(columns: readonly Column[], unitOf: (column: Column) => Unit | undefined): Lengths {
    const read = (): Lengths[] =>
      columns.map((column) => {
        const reader = durationsOf(column, this.conventions, unitOf(column));
        const values = this.rows.map((cells) => reader(cells.at(column.index) ?? "") ?? NaN);
        return { values, slack: stepOf(values, [3600, 360, 60, 36, 6, 1, 0.6, 0.1]) };
      });
    return this.conventions.reread(read).reduce((total, part) => ({
      values: total.values.map((value, i) => value + (part.values[i] || 0)),
      slack: Math.max(total.slack, part.slack),
    }));
  }
}

/** Each row's first time, or its second if it has no first. */
function orElse(first: Times, second: Times): Times {
  const source = (i: number): Times => (Number.isNaN(first.values[i]) ? second : first);
  return {
    columns: [...first.columns, ...second.columns],
    values: first.values.map((_, i) => source(i).values[i]),
    offsets: first.values.map((_, i) => source(i).offsets[i]),
    slack: Math.max(first.slack, second.slack),
  };
}

/** Remembers a function of two objects, since many readings share each pair of columns. */
export function remembered<A extends object, B extends object, T>(
  work: (a: A, b: B) => T,
): (a: A, b: B) => T {
  const known = new WeakMap<A, WeakMap<B, { result: T }>>();
  return (a, b) => {
    const own = known.get(a) ?? new WeakMap<B, { result: T }>();
    const entry = own.get(b) ?? { result: work(a, b) };
    known.set(a, own.set(b, entry));
    return entry.result;
  };
}

/** How long after one time another is. A time with no date is taken on the nearest day. */
export const between = remembered((from: Times, to: Times): Lengths => {
  const values = range(from.values.length).map((i) => {
    const elapsed = to.values[i] - from.values[i] + (from.offsets[i] - to.offsets[i] || 0);
    const isDated = from.values[i] >= UNDATED && to.values[i] >= UNDATED;
    return isDated ? elapsed : timeOfDay(elapsed + DAY / 2) - DAY / 2;
  });
  return { values, slack: Math.max(from.slack, to.slack) };
});

export const less = remembered((whole: Lengths, part: Lengths): Lengths => ({
  values: whole.values.map((value, i) => value - part.values[i]),
  slack: whole.slack + part.slack,
}));

export function known({ values }: Lengths): number[] {
  return values.filter((value) => !Number.isNaN(value));
}

export function shareOfZeros(lengths: Lengths): number {
  return mean(known(lengths), (value) => Number(value === 0)) ?? 0;
}

export function usualSize(lengths: Lengths): number {
  return median(known(lengths), Math.abs) ?? NaN;
}

/** Two machines' clocks, each rounded to its second, can differ by 2 s. */
function slackOfTimes(values: readonly number[]): number {
  const step = stepOf(values, [60, 1]);
  return step === 1 ? 2 : step;
}

/** The largest of some steps that all the values are multiples of. */
function stepOf(values: readonly number[], steps: readonly number[]): number {
  const telling = values.filter((value) => value > 0);
  const divides = (step: number): boolean =>
    telling.every((value) => Math.abs(value - step * Math.round(value / step)) < 1e-4);
  return (telling.length > 0 ? steps.find(divides) : undefined) ?? 0.01;
}

export interface Duration {
  readonly columns: readonly Column[];
  readonly lengths: Lengths;
  /** Its lengths in each other unit that it could be in, if the file names none. */
  readonly inOtherUnits: ReadonlyMap<Unit | undefined, Lengths>;
}
