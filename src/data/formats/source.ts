import { greatest } from "d3-array";
import { refuse } from "../../errors";
import { suggestion } from "../../scenario/fields";
import { keyOf } from "../column";
import { headOf, type DataFile, type EachRow, type Sheet, type Workbook } from "../file";
import type { ReadingOptions } from "../values/conventions";
import { alignedRows } from "./aligned";
import { csvRows } from "./csv";
import { dialectOf } from "./dialect";
import { isJson, jsonRows } from "./json";

/** A file's rows, before its header is known. */
export interface Source {
  readonly each: EachRow;
  /** The names of the columns, in a format that has no row for them. */
  readonly names?: readonly string[];
  readonly delimiter?: string;
  readonly sheet?: string;
}

export function sourceOf(file: DataFile, { sheet, delimiter }: ReadingOptions): Source {
  const refuseDelimiter = (kind: string): never =>
    refuse(`delimiter has no effect, since ${file.name} is ${kind}.`, ["delimiter"]);
  if ("sheets" in file) {
    if (delimiter !== undefined) refuseDelimiter("a workbook");
    const { each, name } = sheet === undefined ? longestSheet(file) : namedSheet(file, sheet);
    return { each, sheet: file.sheets.length > 1 ? name : undefined };
  }
  if (sheet !== undefined) {
    refuse(`sheet has no effect, since ${file.name} is no workbook.`, ["sheet"]);
  }
  const head = headOf(file);
  if (isJson(head)) return delimiter === undefined ? jsonRows(file, head) : refuseDelimiter("JSON");
  const aligned = (delimiter ?? " ") === " " ? alignedRows(file, head) : undefined;
  if (aligned) return { each: aligned, delimiter: " " };
  if (delimiter !== undefined && head.trim() !== "" && !head.includes(delimiter)) {
    refuse(
      `That delimiter is nowhere in the first lines of ${file.name}. Choose another, or leave it to be guessed.`,
      ["delimiter"],
    );
  }
  const dialect = dialectOf(head, delimiter);
  return { each: csvRows(file, dialect), delimiter: dialect.delimiter };
}

/** The others tend to be notes and summaries, and a hidden one is not what its owner sees. */
function longestSheet({ name, sheets }: Workbook): Sheet {
  const withCells = sheets.filter(({ hasCells }) => hasCells);
  const shown = withCells.filter(({ isHidden }) => !isHidden);
  const choices = shown.length > 0 ? shown : withCells;
  if (choices.length === 1) return choices[0];
  return greatest(choices, (sheet) => sheet.countRows()) ?? refuse(`${name} holds only charts.`);
}

function namedSheet({ sheets }: Workbook, named: string): Sheet {
  const names = sheets.map(({ name }) => name);
  const chosen =
    sheets.find(({ name }) => keyOf(name) === keyOf(named)) ??
    sheets.find((_, i) => String(i + 1) === named.trim()) ??
    refuse(
      `sheet "${named}" is not a sheet's name, or a number from 1 to ${sheets.length}. ${suggestion(named, names)}`,
      ["sheet"],
    );
  if (chosen.hasCells) return chosen;
  return refuse(`The sheet ${chosen.name} is a chart, with no cells. Choose another.`, ["sheet"]);
}
