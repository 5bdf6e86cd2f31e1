import { greatest, max, range } from "d3-array";
import { refuse } from "../errors";
import { checkLimit, limits } from "../limits";
import { suggestion } from "../scenario/fields";
import { columnOf, keyOf, type Column } from "./column";
import {
  headOf,
  type DataFile,
  type EachRow,
  type Progress,
  type Visit,
  type Workbook,
} from "./file";
import { csvRows, dialectOf } from "./formats/csv";
import { isJson, jsonRows } from "./formats/json";
import { findHeader, type Recognise } from "./header";
import type { LeftOutCounter } from "./left-out";
import type { ReadingOptions } from "./values/conventions";

/** A file of any format as columns and rows of text. */
export interface DataTable {
  readonly columns: readonly Column[];
  /** Its first rows, below the header. */
  readonly sample: readonly (readonly string[])[];
  /** Undefined where numbers are stored as numbers. */
  readonly delimiter?: string;
  /** The sheet that was read, if there are several. */
  readonly sheet?: string;
  /** Visits the rows of data. It counts the titles, totals and repeated headers in `others`. */
  each(visit: Visit, others: LeftOutCounter, progress?: Progress): void;
}

interface Source extends Pick<DataTable, "delimiter" | "sheet"> {
  readonly each: EachRow;
  readonly names?: readonly string[];
}

const SAMPLED = 2000;
const TOTAL =
  /^\s*((grand|sub) ?)?(totals?|sum|summe|gesamt|totaal|totale|average|avg|mean|summary)\b(?![\w-])/i;

export function openTable(
  file: DataFile,
  { sheet }: ReadingOptions,
  recognise: Recognise,
): DataTable {
  const source = sourceOf(file, sheet);
  const first: { cells: readonly string[]; line: number }[] = [];
  source.each((cells, line) => {
    checkLimit(cells.length, limits.dataColumns);
    if (!isBlank(cells)) first.push({ cells, line });
    return first.length < SAMPLED;
  });
  const rows = first.map(({ cells }) => cells);
  const at = source.names ? -1 : findHeader(rows, recognise);
  const header = source.names ?? (at >= 0 ? rows[at] : []);
  const headerLine = at >= 0 ? first[at].line : 0;

  const reasonToPass = (cells: readonly string[]): string | undefined => {
    if (source.names) return undefined;
    if (cells[0] === header[0] && cells.every((cell, j) => cell.trim() === header[j]?.trim())) {
      return "a repeat of the header";
    }
    const label = cells[0] || (cells.find((cell) => cell !== "") ?? "");
    return label.charCodeAt(0) > 57 && isTotal(label, cells) ? "a total" : undefined;
  };
  const sample = rows.slice(at + 1).filter((cells) => reasonToPass(cells) === undefined);
  if (sample.length === 0) refuse(`${file.name} has no rows of data.`);

  const width = Math.max(header.length, max(sample, (cells) => cells.length) ?? 0);
  const columns = range(width).map((j) =>
    columnOf(
      j,
      header.at(j) ?? "",
      sample.map((cells) => cells.at(j) ?? ""),
    ),
  );
  return {
    columns,
    sample,
    delimiter: source.delimiter,
    sheet: source.sheet,
    each(visit, others, progress) {
      source.each((cells, line) => {
        if (line === headerLine || isBlank(cells)) return true;
        const reason = line < headerLine ? "above the header" : reasonToPass(cells);
        if (reason === undefined) return visit(cells, line);
        others.add(reason, line);
        return true;
      }, progress);
    },
  };
}

function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** A row of data may start with such a word too, as the name of its level. It has a date. */
function isTotal(label: string, cells: readonly string[]): boolean {
  return TOTAL.test(label) && !cells.some((cell) => /\d[-/.]\d+[-/.]\d/.test(cell));
}

function sourceOf(file: DataFile, sheet: string | undefined): Source {
  if ("sheets" in file) return sheetOf(file, sheet);
  if (sheet !== undefined) {
    refuse(`sheet has no effect, since ${file.name} is no workbook.`, ["sheet"]);
  }
  const head = headOf(file);
  if (isJson(head)) return jsonRows(file, head);
  const dialect = dialectOf(head);
  return { each: csvRows(file, dialect), delimiter: dialect.delimiter };
}

/** By default the longest sheet, since the others tend to be notes and summaries. */
function sheetOf({ name, sheets }: Workbook, named: string | undefined): Source {
  const names = sheets.map((sheet) => sheet.name);
  const chosen =
    named === undefined
      ? (greatest(sheets, ({ rows }) => rows.length) ?? refuse(`${name} has no sheets.`))
      : (sheets.find((sheet) => keyOf(sheet.name) === keyOf(named)) ??
        sheets.find((_, i) => String(i + 1) === named.trim()) ??
        refuse(
          `sheet "${named}" is not a sheet's name, or a number from 1 to ${sheets.length}. ${suggestion(named, names)}`,
          ["sheet"],
        ));
  return {
    sheet: sheets.length > 1 ? chosen.name : undefined,
    each: (visit) => void chosen.rows.every((cells, i) => visit(cells, i + 1)),
  };
}
