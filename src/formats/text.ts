import { range } from "d3-array";
import type { Kind, Sentence } from "../reports/parts/sentence";
import { viewName } from "../reports/parts/shared-options";
import type { Column } from "../reports/parts/table";
import type { Result } from "../reports/report";
import { formatNumber } from "./numbers";

/** A result in plain words, for a reader. */
export interface ResultText {
  readonly caption: string;
  readonly headline: string;
  /** What the reader must know before trusting the numbers. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  readonly header: readonly string[];
  readonly numeric: readonly boolean[];
  readonly rows: readonly (readonly string[])[];
}

interface TextOptions {
  readonly mostRows?: number;
  readonly mostColumns?: number;
  /** Changes each number just before it is printed. */
  readonly adjust?: (value: number, kind: Kind) => number;
}

const SENTENCE_DIGITS = 3;
const INPUT_DIGITS = 6;

export function toText(result: Result, options: TextOptions = {}): ResultText {
  const { mostRows = Infinity, mostColumns = Infinity, adjust } = options;
  const { table, timeUnit } = result;
  const print = (kind: Kind, value: number, digits: number): string =>
    formatNumber(kind, adjust?.(value, kind) ?? value, { digits, timeUnit });
  const sentence = (parts: Sentence): string =>
    parts
      .map((part) =>
        typeof part === "string" ? part : print(part.kind, part.value, SENTENCE_DIGITS),
      )
      .join("");
  const cell = ({ at, kind, isInput, blank = "" }: Column, row: number): string => {
    const value = at(row);
    if (value === null) return blank;
    if (typeof value === "string") return value;
    if (typeof value === "boolean") return value ? "yes" : "no";
    const digits = Math.max(result.digits, isInput ? INPUT_DIGITS : 0);
    return typeof value === "number"
      ? print(kind, value, digits)
      : print(value.kind, value.value, digits);
  };

  const columns = table.columns.filter(({ dataOnly }) => !dataOnly).slice(0, mostColumns);
  return {
    caption: [
      result.title?.replace(/(?<![.?!:]|^)$/, "."),
      `${result.caption}, ${viewName(result.conditional)}.`,
    ]
      .filter(Boolean)
      .join(" "),
    headline: sentence(result.headline),
    warnings: (result.warnings ?? []).map(sentence),
    notes: [...(result.notes ?? []).map(sentence), ...unitNotes(result)],
    header: columns.map(({ label, kind }) =>
      kind === "density" && timeUnit === "seconds" ? `${label} (per s)` : label,
    ),
    numeric: columns.map(({ kind }) => kind !== "text" && kind !== "flag"),
    rows: range(Math.min(table.rows, mostRows)).map((row) =>
      columns.map((column) => cell(column, row)),
    ),
  };
}

function unitNotes({ table, timeUnit }: Result): string[] {
  const hasTimes = table.columns.some(({ kind, at }) => {
    const first = table.rows > 0 ? at(0) : null;
    return (typeof first === "object" && first ? first.kind : kind) === "duration";
  });
  if (timeUnit === "seconds" || !hasTimes) return [];
  const unit = timeUnit === "time units" ? "the scenario's own unit" : "mean service times";
  return [`Times are in ${unit}.`];
}
