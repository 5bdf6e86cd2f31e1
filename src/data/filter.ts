import { group } from "d3-array";
import { refuse } from "../errors";
import { key, quoted, say } from "../sentence";
import { findColumn, keyOf, type Column } from "./column";
import { Conventions } from "./values/conventions";
import { readNumber } from "./values/number";

export type Filter = (cells: readonly string[]) => boolean;

const CONDITION = /^(?<name>.+?)\s*(?<operator>!=|<>|<=|>=|==?|<|>)\s*(?<value>.*)$/;

const COMPARISONS: Partial<Record<string, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** Conditions with commas between them. All must hold, but of two with = on one column, either. */
export function filterOf(where: string, columns: readonly Column[]): Filter {
  const conditions = where
    .split(/,(?=[^,]*[=<>])/)
    .map((text) => conditionOf(text.trim(), columns));
  const groups = [...group(conditions, (each, i) => (each.isEquality ? each.column : i)).values()];
  return (cells) =>
    groups.every((either) => either.some(({ column, holds }) => holds(cells[column.index] ?? "")));
}

interface Condition {
  readonly column: Column;
  readonly isEquality: boolean;
  readonly holds: (cell: string) => boolean;
}

function conditionOf(text: string, columns: readonly Column[]): Condition {
  const { name, operator, value } =
    CONDITION.exec(text)?.groups ??
    refuse(
      say`${key("where")}: ${quoted(text)} is not a condition such as type!=IN or queue=Sales.`,
      ["where"],
    );
  const column = findColumn(columns, name, "where");
  const compare = COMPARISONS[operator];
  if (compare) {
    const scratch = new Conventions();
    const bound = readNumber(value, scratch) ?? NaN;
    if (Number.isNaN(bound)) {
      refuse(say`${key("where")}: ${operator} needs a number, not ${quoted(value)}.`, ["where"]);
    }
    const holds = (cell: string): boolean => compare(readNumber(cell, scratch) ?? NaN, bound);
    return { column, isEquality: false, holds };
  }
  const wanted = [value, ...value.split(/[|,]/)].map((each) =>
    keyOf(each.trim().replace(/^(["'])(.*)\1$/, "$2")),
  );
  const isEquality = operator.startsWith("=");
  const known = new Map<string, boolean>();
  function holds(cell: string): boolean {
    const result = known.get(cell) ?? wanted.includes(keyOf(cell)) === isEquality;
    if (known.size < 1000) known.set(cell, result);
    return result;
  }
  return { column, isEquality, holds };
}
