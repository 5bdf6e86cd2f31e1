import { findColumn, lookUp, type Column } from "../column";
import type { DataTable } from "../data-table";
import { unitsOf } from "../readers";
import { recogniseExport } from "./exports";
import { guessRoles, ROLES, type Role, type Roles } from "./guess";
import type { Layout, LogOptions } from "./types";

export function layoutOf(table: DataTable, options: LogOptions): Layout {
  const given: Partial<Roles> = Object.fromEntries(
    ROLES.flatMap((role) => {
      const named = options[role];
      return named === undefined ? [] : [[role, columnsNamed(table.columns, named, role)] as const];
    }),
  );
  const known = recogniseExport(table);
  const roles = guessRoles(table, known ? overruled(known.roles, given) : given, options);
  const isAsExported = (["arrival", "start", "wait"] as const).every((role) =>
    areSame(roles[role], known?.roles[role]),
  );
  const isByWait = isAsExported && known?.arrivesByWait === true && !given.arrival;
  const durations = [...roles.wait, ...roles.service];
  // Every known export counts in seconds.
  const isInSeconds = known && durations.every((column) => isAmong(column, known.roles));
  return {
    roles,
    units: isInSeconds && !options.unit ? new Map() : unitsOf(durations, options.unit),
    arrivesByWait: roles.arrival.length === 0 || isByWait,
    known,
    isAsExported,
  };
}

/** An export's roles under the user's. Its durations give way to times that the user has chosen. */
function overruled(own: Partial<Roles>, given: Partial<Roles>): Partial<Roles> {
  const roles = { ...own, ...given };
  for (const role of ROLES) {
    if (!given[role] && own[role]) roles[role] = own[role].filter((each) => !isAmong(each, given));
  }
  const spans = [
    ["wait", "arrival", "start"],
    ["service", "start", "end"],
  ] as const;
  for (const [duration, ...times] of spans) {
    const areChosen =
      times.every((time) => given[time]) || times.some((time) => !areSame(roles[time], own[time]));
    const areKnown = times.every((time) => roles[time]?.length);
    if (areChosen && areKnown && !given[duration]) roles[duration] = [];
  }
  return roles;
}

function isAmong(column: Column, roles: Partial<Roles>): boolean {
  return Object.values(roles).some((columns) => columns.includes(column));
}

function areSame(a: readonly Column[] = [], b: readonly Column[] = []): boolean {
  return a.length === b.length && a.every((column, i) => column === b[i]);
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
