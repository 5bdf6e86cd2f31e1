import { refuse } from "../../errors";
import { suggestion } from "../../scenario/fields";
import { key, quoted, say } from "../../sentence";
import { keyOf } from "../column";
import {
  headOf,
  type DataFile,
  type EachRow,
  type Sheet,
  type TextFile,
  type Workbook,
} from "../file";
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
}

export function sourceOf(file: TextFile, { sheet, delimiter }: ReadingOptions): Source {
  if (sheet !== undefined) {
    refuse(say`${key("sheet")} has no effect, since ${file.name} is no workbook.`, ["sheet"]);
  }
  const head = headOf(file);
  if (isJson(head)) {
    return delimiter === undefined ? jsonRows(file, head) : refuseDelimiter(file, "JSON");
  }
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

export function refuseDelimiter({ name }: DataFile, kind: string): never {
  return refuse(say`${key("delimiter")} has no effect, since ${name} is ${kind}.`, ["delimiter"]);
}

export function namedSheet({ sheets }: Workbook, named: string): Sheet {
  const names = sheets.map(({ name }) => name);
  const chosen =
    sheets.find(({ name }) => keyOf(name) === keyOf(named)) ??
    sheets.find((_, i) => String(i + 1) === named.trim()) ??
    refuse(
      say`${key("sheet")} ${quoted(named)} is not a sheet's name, or a number from 1 to ${String(sheets.length)}. ${suggestion(named, names)}`,
      ["sheet"],
    );
  if (chosen.hasCells) return chosen;
  return refuse(`The sheet ${chosen.name} is a chart, with no cells. Choose another.`, ["sheet"]);
}
