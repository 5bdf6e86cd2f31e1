import { csvFormatRow } from "d3-dsv";
import { viewName } from "../reports/parts/shared-options";
import { isQuantity, isSentence, type Cell, type Column } from "../reports/parts/table";
import type { Result } from "../reports/report";
import { isMapping } from "../scenario/fields";
import { roundEstimate } from "./margins";
import { perPeriod } from "./money";
import { toText } from "./text";

// Both formats carry every digit that a number has, and come a line at a time because a table can be
// very long. A simulated number has its margin beside it.

type Value = string | number | boolean | null;

interface DataColumn extends Pick<Column, "key" | "kind"> {
  readonly label: string;
  readonly at: (row: number) => Value;
}

function partsOf(cell: Cell): [value: Value, margin?: number] {
  if (!isQuantity(cell)) return [isSentence(cell) ? null : cell];
  return cell.margin === undefined ? [cell.value] : roundEstimate(cell.value, cell.margin);
}

function dataColumns(result: Result): DataColumn[] {
  const { table, basis } = result;
  const columns = table.columns.filter(({ textOnly }) => !textOnly);
  const untitled = columns.map(({ label, at }): Column => ({ key: "", kind: "text", label, at }));
  // A program may find a column by its label, so that has the usual word for servers.
  const labels = toText({
    ...result,
    serverName: undefined,
    table: { rows: 0, columns: untitled },
  }).header;
  return columns.flatMap(({ key, kind, at }, j): DataColumn[] => {
    const values = { key, kind, label: labels[j], at: (row: number) => partsOf(at(row))[0] };
    const margin = (row: number): Value => partsOf(at(row))[1] ?? null;
    const isSimulated =
      basis.seed !== undefined && someRow(table.rows, (row) => margin(row) !== null);
    if (!isSimulated) return [values];
    return [values, { key: `${key}_margin`, kind, label: `${labels[j]}, 95% margin`, at: margin }];
  });
}

function someRow(rows: number, holds: (row: number) => boolean): boolean {
  for (let row = 0; row < rows; row++) if (holds(row)) return true;
  return false;
}

export function* toCsv(result: Result): Generator<string> {
  const { table, timeUnit, moneyUnit, basis } = result;
  const columns = dataColumns(result);
  const unit = timeUnit === "seconds" ? "s" : timeUnit.slice(0, -1);
  const heading = ({ label, kind }: DataColumn): string => {
    if (kind === "duration") return `${label} (${timeUnit === "seconds" ? "s" : timeUnit})`;
    if (kind === "money") {
      return `${label} (${`${moneyUnit?.currency?.sign ?? ""} ${perPeriod(moneyUnit)}`.trim()})`;
    }
    return kind === "rate" || kind === "density" ? `${label} (per ${unit})` : label;
  };
  const isMarked = basis.seed !== undefined && basis.hasFeatures;
  const mark = basis.isMixed
    ? ", simulated where a margin is given"
    : isMarked
      ? ", simulated"
      : "";
  const view = viewName(basis.conditional) + mark;
  yield csvLine([...columns.map(heading), "View"]);
  for (let row = 0; row < table.rows; row++) {
    yield csvLine([...columns.map(({ at }) => at(row)), view]);
  }
}

export function csvLine(values: Value[]): string {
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
  const { report, title = null, timeUnit, facts = {}, table, basis } = result;
  const { conditional, model, seed } = basis;
  const { headline, warnings, notes } = toText(result, { mostRows: 0 });
  const head = {
    ...{ report, title, conditional, timeUnit, model, seed },
    currency: result.moneyUnit?.currency?.sign,
    ...plainFacts(facts),
    ...{ exact: seed === undefined, headline, warnings, notes },
  };
  const columns = dataColumns(result);
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n`;
  yield* jsonList("columns", columns.length, (i) => {
    const { key, label, kind } = columns[i];
    return { key, label, kind };
  });
  yield ",\n";
  yield* jsonList("rows", table.rows, (row) =>
    Object.fromEntries(columns.map(({ key, at }) => [key, at(row)])),
  );
  yield "\n}\n";
}

/** Facts with each quantity as a number, and its margin under a key of its own. */
function plainFacts(facts: object): object {
  const entries = Object.entries(facts).flatMap(
    ([key, fact]: [string, unknown]): [string, unknown][] => {
      if (Array.isArray(fact)) {
        return [[key, fact.map((item: unknown) => (isMapping(item) ? plainFacts(item) : item))]];
      }
      if (!isMapping(fact)) return [[key, fact]];
      if (!("kind" in fact && "value" in fact)) return [[key, plainFacts(fact)]];
      const [value, margin] = partsOf(fact as unknown as Cell);
      return [
        [key, value],
        [`${key}_margin`, margin],
      ];
    },
  );
  return Object.fromEntries(entries);
}

function* jsonList(key: string, length: number, item: (i: number) => object): Generator<string> {
  yield `  "${key}": [`;
  for (let i = 0; i < length; i++) yield `${i > 0 ? "," : ""}\n    ${JSON.stringify(item(i))}`;
  yield "\n  ]";
}
