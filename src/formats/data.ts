import { csvFormatRow } from "d3-dsv";
import { viewName } from "../reports/parts/shared-options";
import type { Cell, Column } from "../reports/parts/table";
import type { Result } from "../reports/report";
import { toText } from "./text";

// Both formats carry full precision, and come a line at a time because a table can be very long.

function valueOf(cell: Cell): string | number | boolean | null {
  return typeof cell === "object" && cell !== null ? cell.value : cell;
}

export function* toCsv({ table, timeUnit, conditional }: Result): Generator<string> {
  const unit = timeUnit === "seconds" ? "s" : timeUnit.slice(0, -1);
  const heading = ({ label, kind }: Column): string => {
    if (kind === "duration") return `${label} (${timeUnit === "seconds" ? "s" : timeUnit})`;
    return kind === "rate" || kind === "density" ? `${label} (per ${unit})` : label;
  };
  yield csvLine([...table.columns.map(heading), "View"]);
  for (let row = 0; row < table.rows; row++) {
    yield csvLine([...table.columns.map(({ at }) => valueOf(at(row))), viewName(conditional)]);
  }
}

function csvLine(values: ReturnType<typeof valueOf>[]): string {
  const fields = values.map((value) =>
    typeof value === "string" ? inert(value) : String(value ?? ""),
  );
  return `${csvFormatRow(fields)}\n`;
}

/** A spreadsheet runs a cell that starts like a formula, and in many locales ; starts a cell. */
function inert(text: string): string {
  return text.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

export function* toJson(result: Result): Generator<string> {
  const { report, title = null, conditional, timeUnit, facts, table } = result;
  const { headline, warnings, notes } = toText(result, { mostRows: 0 });
  const head = { report, title, conditional, timeUnit, ...facts, headline, warnings, notes };
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n`;
  yield* jsonList("columns", table.columns.length, (i) => {
    const { key, label, kind } = table.columns[i];
    return { key, label, kind };
  });
  yield ",\n";
  yield* jsonList("rows", table.rows, (row) =>
    Object.fromEntries(table.columns.map(({ key, at }) => [key, valueOf(at(row))])),
  );
  yield "\n}\n";
}

function* jsonList(key: string, length: number, item: (i: number) => object): Generator<string> {
  yield `  "${key}": [`;
  for (let i = 0; i < length; i++) yield `${i > 0 ? "," : ""}\n    ${JSON.stringify(item(i))}`;
  yield "\n  ]";
}
