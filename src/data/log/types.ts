// What the parts that read a log hand to each other.

import type { Column } from "../column";
import type { ColumnUnit } from "../readers";
import type { ReadingOptions, Unit } from "../values/conventions";
import type { Fate } from "./outcomes";
import type { Role, Roles } from "./roles";

export interface LogOptions extends ReadingOptions, Partial<Record<Role, string>> {
  readonly left?: readonly string[];
}

/** Which column holds what. */
export interface Layout {
  readonly roles: Roles;
  readonly units: ReadonlyMap<Column, ColumnUnit>;
  /** Whether an arrival is the start less the wait. */
  readonly arrivesByWait: boolean;
  /** Set if numbers with no unit were not read as seconds, or perhaps should not have been. */
  readonly bareUnits?: BareUnits;
  /** The export that the file was recognised as. */
  readonly known?: KnownExport;
  /** Whether the arrival, the start and the wait are that export's own, and not the user's choice. */
  readonly isAsExported: boolean;
}

export interface BareUnits {
  readonly columns: readonly Column[];
  /** The unit that the queue shows. Without one, they were read as seconds and may be minutes. */
  readonly shown?: Unit;
}

export type Cells = readonly string[];

/** A row's values in seconds. Each is `undefined` if the row has none, and `NaN` if unreadable. */
export interface Row {
  arrival: number | undefined;
  start: number | undefined;
  end: number | undefined;
  wait: number | undefined;
  service: number | undefined;
  fate: Fate | "unreadable";
}

export interface KnownExport {
  /** As a sentence would name it. */
  readonly name: string;
  /** A role that is left out is guessed. */
  readonly roles: Partial<Roles>;
  /** Whether a client joins the queue at the start less the wait, and not at the listed arrival. */
  readonly arrivesByWait?: boolean;
  /** The column whose values have servers of their own. */
  readonly pool?: Column;
  readonly repeats?: RepeatRule;
  /** What the reading assumes, for the notes. */
  readonly remark?: string;
  /** Why a row is no client, if it is none. */
  reasonToDrop(cells: Cells): string | undefined;
  fateOf(cells: Cells): Fate;
  /** Mends the values that do not mean what their columns' names say. */
  correct?(row: Row, cells: Cells): void;
}

export interface RepeatRule {
  /** The same for all the rows of one client, or "" if the row does not say. */
  idOf(cells: Cells): string;
  /** Of a client's rows, the one with the highest is kept. By default, the one that got furthest. */
  readonly versionOf?: (cells: Cells) => number | undefined;
  /** Whether the rows are stages of one wait, which began at the earliest of them. */
  readonly areStages?: boolean;
}
