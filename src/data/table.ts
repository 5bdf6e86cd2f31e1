import { max, range, sum } from "d3-array";
import { refuse } from "../errors";
import { grouped, limits } from "../limits";
import { option, say, type Phrase } from "../sentence";
import { isError, keptText } from "./cell";
import { columnOf, type Column } from "./column";
import type { DataTable } from "./data-table";
import type { DataFile, Visit } from "./file";
import { namedSheet, refuseDelimiter, sourceOf, type Source } from "./formats/source";
import { findHeader, type Recognise } from "./header";
import { LeftOutCounter } from "./left-out";
import { isDateOnly } from "./log/guess";
import { chooseSheets, describeSheets, type FindDays } from "./sheets";
import type { ReadingOptions } from "./values/conventions";

/** How much of a file's top is kept to guess from. A cell takes about 40 bytes besides its text. */
const SAMPLED = { rows: 2000, cellLength: 200, bytes: 40e6, bytesPerCell: 40 };
const TOTAL =
  /^\s*((grand|sub) ?)?(totals?|sum|summe|gesamt|totaal|totale|average|avg|mean|summary)\b(?![\w-])/i;

/** Enough of each sheet to find its header and its dates. */
const ROWS_TO_COMPARE = 100;

export function openTable(
  file: DataFile,
  options: ReadingOptions,
  recognise: Recognise,
  findDays: FindDays = datedColumns,
): DataTable {
  const open = (source: Source, rows = SAMPLED.rows): DataTable =>
    readTable(file, source, recognise, rows);
  if (!("sheets" in file)) return open(sourceOf(file, options));
  if (options.delimiter !== undefined) refuseDelimiter(file, "a workbook");

  const named = options.sheet === undefined ? undefined : namedSheet(file, options.sheet);
  const choice = named
    ? { source: named, read: [named.name], unread: [] }
    : chooseSheets(file, (source) => open(source, ROWS_TO_COMPARE), findDays);
  const table = open(choice.source);
  const hasOthers = file.sheets.length > 1;
  const mayHide = file.sheets.some((each) => choice.read.includes(each.name) && each.mayHideRows());
  const sheetNotes = [
    ...(hasOthers ? describeSheets(choice) : []),
    ...(mayHide ? describeHidden(table) : []),
  ];
  return {
    ...table,
    sheets: hasOthers ? choice.read : undefined,
    sheetNotes,
  };
}

export function datedColumns(columns: readonly Column[]): Column[] {
  return columns.filter((column) => column.nature === "moment" || isDateOnly(column));
}

function describeHidden(table: DataTable): Phrase[] {
  let count = 0;
  table.each((_cells, _line, isHidden) => {
    if (isHidden) count++;
    return true;
  }, new LeftOutCounter());
  if (count === 0) return [];
  const rows = count === 1 ? "1 row that is" : `${grouped(count)} rows that are`;
  return [
    say`This includes ${rows} hidden, by a filter or by hand. To leave rows out, use ${option("where")}.`,
  ];
}

function readTable(
  file: DataFile,
  source: Source,
  recognise: Recognise,
  sampled: number,
): DataTable {
  const first = firstRows(source, sampled);
  const rows = first.map(({ cells }) => cells);
  const at = source.names ? -1 : findHeader(rows, recognise);
  const header = source.names ?? (at >= 0 ? rows[at] : []);
  const headerLine = at >= 0 ? first[at].line : 0;

  const reasonToPass = (cells: readonly string[]): string | undefined => {
    if (source.names) return undefined;
    if (cells[0] === header[0] && cells.every((cell, j) => repeats(cell, header.at(j)))) {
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
      // However many of its formulas failed, a column is judged by its other cells.
      sample.map((cells) => cells.at(j) ?? "").map((cell) => (isError(cell) ? "" : cell)),
    ),
  );
  return {
    columns,
    header,
    sample,
    delimiter: source.delimiter,
    each(visit, others, progress) {
      const visitData: Visit = (cells, line, isHidden) => {
        checkWidth(cells, line);
        if (line === headerLine || isBlank(cells)) return true;
        const reason = line < headerLine ? "above the header" : reasonToPass(cells);
        if (reason === undefined) return visit(cells, line, isHidden);
        others.add(reason, line);
        return true;
      };
      source.each(visitData, progress, (reason, line) => others.add(reason, line));
    },
  };
}

function firstRows(source: Source, most: number): { cells: readonly string[]; line: number }[] {
  const first: { cells: readonly string[]; line: number }[] = [];
  let bytes = 0;
  source.each((whole, line) => {
    checkWidth(whole, line);
    if (isBlank(whole)) return true;
    const cells = whole.map((cell) => keptText(cell, SAMPLED.cellLength));
    bytes += sum(cells, (cell) => SAMPLED.bytesPerCell + cell.length);
    return first.push({ cells, line }) < most && bytes < SAMPLED.bytes;
  });
  return first;
}

function checkWidth({ length }: readonly string[], line: number): void {
  const { most, of } = limits.dataColumns;
  if (length <= most) return;
  refuse(`Line ${line} has ${grouped(length)} cells, past the limit of ${grouped(most)} ${of}.`);
}

function repeats(cell: string, heading: string | undefined): boolean {
  return keptText(cell, SAMPLED.cellLength).trim() === heading?.trim();
}

function isBlank(cells: readonly string[]): boolean {
  const first = cells.at(0)?.charCodeAt(0) ?? 0;
  return !(first > 32 && first < 127) && cells.every((cell) => cell.trim() === "");
}

/** A row of data may start with such a word too, as the name of its level. It has a date. */
function isTotal(label: string, cells: readonly string[]): boolean {
  return TOTAL.test(label) && !cells.some((cell) => /\d[-/.]\d+[-/.]\d/.test(cell));
}
