// Numbers down a column are read against each other, so they share one unit.

import { median, range } from "d3-array";
import { isQuantity, type Column } from "../reports/parts/table";
import type { Unit } from "../reports/parts/units";
import type { Result } from "../reports/report";
import type { Kind } from "../sentence";
import { chooseUnit } from "./margins";

/** The first rows decide, so that the start of a long table looks as the whole does. */
const DECIDING_ROWS = 200;

export type ColumnUnits = Partial<Record<Kind, Unit>>;

export function chooseColumnUnits({ table, timeUnit }: Result, column: Column): ColumnUnits {
  if (timeUnit !== "seconds" || !["duration", "rate", "number"].includes(column.kind)) return {};
  // A compact table is turned, so all its measures stand in one column.
  const columns = table.isCompact ? table.columns.filter((each) => !each.dataOnly) : [column];
  const quantities = columns.flatMap(({ at, kind }) =>
    range(Math.min(table.rows, DECIDING_ROWS))
      .map((row) => at(row))
      .flatMap((cell) =>
        typeof cell === "number" ? { kind, value: cell } : isQuantity(cell) ? cell : [],
      ),
  );
  const unitFor = (kind: Kind): Unit | undefined => {
    const values = quantities
      .filter((each) => each.kind === kind && each.value > 0)
      .map(({ value }) => value);
    if (values.length === 0) return undefined;
    const usual = chooseUnit(kind, median(values) ?? 0, timeUnit);
    // Round times, such as those of targets, stay as they were typed.
    const whole = WHOLE.find(({ size }) => values.every((value) => Number.isInteger(value / size)));
    return kind === "duration" && whole && whole.size > usual.size ? whole : usual;
  };
  return { duration: unitFor("duration"), rate: unitFor("rate") };
}

const WHOLE: readonly Unit[] = [
  { name: "d", size: 86_400 },
  { name: "h", size: 3600 },
  { name: "min", size: 60 },
];
