import { mean } from "d3-array";
import { columnCalled, findColumn, lookUp, type Column } from "../column";
import { unitsOf, type ColumnUnit } from "../readers";
import type { DataTable } from "../table";
import type { ReadingOptions } from "../values/conventions";
import { guessRoles, ROLES, type Role, type Roles } from "./guess";

export interface LogOptions extends ReadingOptions, Partial<Record<Role, string>> {
  readonly left?: readonly string[];
  readonly where?: string;
}

/** Which column holds what. */
export interface Layout {
  readonly roles: Roles;
  readonly units: ReadonlyMap<Column, ColumnUnit>;
  /** GitLab creates a job before the earlier stages have run, so it joins the queue later. */
  readonly arrivesByWait: boolean;
  /** Whether more service times are 0 than rounding would explain, so that 0 stands for none. */
  readonly zeroMeansNone: boolean;
  /** Slurm's JobID, which has a dot in the rows that repeat a job. */
  readonly jobId?: Column;
  /** GitHub gives a start to a job that was cancelled in the queue, but no runner. */
  readonly runner?: Column;
}

export function layoutOf(table: DataTable, options: LogOptions): Layout {
  const { columns } = table;
  const given = ROLES.flatMap((role) => {
    const named = options[role];
    return named === undefined ? [] : [[role, columnsNamed(columns, named, role)] as const];
  });
  const roles = guessRoles(table, Object.fromEntries(given));
  const has = (name: string): Column | undefined => columnCalled(columns, [`=${name}`]);
  const isGitLab = options.arrival === undefined && roles.wait[0] === has("queued duration");
  return {
    roles,
    units: unitsOf([...roles.wait, ...roles.service], options.unit),
    arrivesByWait: roles.arrival.length === 0 || (isGitLab && roles.wait.length > 0),
    zeroMeansNone: hasManyZeros(roles.service.at(0)?.numbers ?? []),
    jobId: has("submit") || has("eligible") ? (has("job id") ?? has("job id raw")) : undefined,
    runner: has("conclusion") && has("runner name"),
  };
}

function hasManyZeros(services: readonly number[]): boolean {
  const positive = services.filter((value) => value > 0);
  const byRounding = positive.every(Number.isInteger) ? 2 / (mean(positive) ?? 1) : 0;
  return 1 - positive.length / services.length > 0.01 + byRounding;
}

/** One column, "none", a sum such as "talk + wrap", or a choice such as "Eligible or Submit". */
export function columnsNamed(columns: readonly Column[], named: string, option: string): Column[] {
  const whole = lookUp(columns, named);
  if (whole) return [whole];
  if (named.trim().toLowerCase() === "none") return [];
  return named.split(/\+| or /).map((part) => findColumn(columns, part, option));
}

export function roleText(
  role: Role,
  columns: readonly Column[],
  nameOf = ({ name }: Column): string => name,
): string {
  return columns.map(nameOf).join(role === "wait" || role === "service" ? " + " : " or ");
}
