// What the parts that read a forecast hand to each other.

import type { Phrase } from "../../sentence";
import type { Column } from "../column";
import type { LeftOut } from "../left-out";
import type { ColumnUnit } from "../readers";
import type { ReadingOptions } from "../values/conventions";
import type { Grid } from "./grid";
import type { When } from "./when";

export const ROLES = ["date", "start", "arrivals", "level", "handleTime", "onDuty"] as const;

export type Role = (typeof ROLES)[number];

export type ForecastOptions = ReadingOptions & Partial<Record<Role, string>>;

/** Which column holds what. */
export interface Layout {
  readonly roles: Partial<Record<Role, Column>>;
  /** The column of each of the scenario's levels, where they have one each. */
  readonly byLevel?: readonly (Column | undefined)[];
  readonly grid?: Grid;
  /** Where each interval ends, or how long it is. */
  readonly end?: Column;
  readonly length?: Column;
  /** The calls that a total of handle times is over. */
  readonly handled?: Column;
  /** What a talk time leaves out of the handle time. */
  readonly afterTalk: readonly Column[];
  /** Columns of numbers that play no part. */
  readonly unused: readonly Column[];
}

/** One number of a forecast. Any of its numbers that is not given is `NaN`. */
export interface Entry extends When {
  readonly clock: number;
  /** The value of its level, or `undefined` for a total. */
  readonly level: string | undefined;
  readonly arrivals: number;
  /** Why it has no arrivals, if it has none. */
  readonly lack: "closed" | "empty" | "unreadable" | undefined;
  /** The columns of handle times and servers whose cells cannot be read. */
  readonly unreadable: readonly Column[];
  /** The seconds that `arrivals` is a rate over, if it is no count. */
  readonly per: number | undefined;
  readonly handleTime: number;
  readonly onDuty: number;
  readonly line: number;
  /** Tells rows apart, even those on the same line of two sheets. */
  readonly row: number;
}

export interface Entries {
  readonly entries: readonly Entry[];
  readonly columns: readonly Column[];
  readonly layout: Layout;
  readonly sheetNotes: readonly Phrase[] | undefined;
  readonly units: ReadonlyMap<Column, ColumnUnit>;
  readonly skipped: readonly LeftOut[];
  readonly excluded: readonly LeftOut[];
  /** The lines on which a column of handle times or servers cannot be read. */
  readonly unreadable: ReadonlyMap<Column, readonly number[]>;
}
