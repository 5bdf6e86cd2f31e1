import { greatest, mode } from "d3-array";
import Papa from "papaparse";
import { refuse } from "../../errors";
import { grouped, limits } from "../../limits";
import type { EachRow, TextFile } from "../file";

export interface Dialect {
  readonly delimiter: string;
  readonly newline: "\n" | "\r";
}

/** A comma comes last, because it may also be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];

/** The delimiter is the one that cuts the most lines into the same number of cells. */
export function dialectOf(head: string): Dialect {
  const newline = head.includes("\r") && !head.trimEnd().includes("\n") ? "\r" : "\n";
  const evenLines = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(head, { delimiter, newline, preview: 200 });
    const widths = data.map((row) => row.length).filter((width) => width > 1);
    const usual = mode(widths);
    return widths.filter((width) => width === usual).length;
  };
  const best = greatest(DELIMITERS, evenLines) ?? ",";
  return { newline, delimiter: evenLines(best) > 0 ? best : "," };
}

export function csvRows(file: TextFile, dialect: Dialect): EachRow {
  return (visit, progress) => {
    let [pending, line] = ["", 1];

    /** Visits the rows that `pending` holds in full, and returns whether to go on. */
    function drain(isLast: boolean): boolean {
      const { data, errors, meta } = new Papa.Parser(dialect).parse(
        pending,
        0,
        !isLast,
      ) as Papa.ParseResult<string[]>;
      const faulty = errors.at(0)?.row;
      const hasBreaks = pending.includes('"') && countOf(pending, dialect.newline) > data.length;
      for (let i = 0; i < data.length; i++) {
        if (i === faulty) refuseQuote(line);
        if (!visit(data[i], line++)) return false;
        if (hasBreaks) for (const cell of data[i]) line += countOf(cell, dialect.newline);
      }
      pending = pending.slice(meta.cursor);
      if (pending.length <= limits.rowCharacters.most) return true;
      return pending.includes('"') ? refuseQuote(line) : refuseLong(line);
    }

    for (const { text, done } of file.pieces()) {
      pending += text;
      if (!drain(false)) return;
      progress?.(done);
    }
    pending = pending.replace(/\r$/, "");
    if (pending !== "") drain(true);
  };
}

function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** To read on would swallow the rows that follow into one cell. */
function refuseQuote(line: number): never {
  return refuse(
    `A quotation mark on line ${line} is not closed where its cell ends. Mend that line.`,
  );
}

export function refuseLong(line: number): never {
  const { most, of } = limits.rowCharacters;
  return refuse(`Line ${line} is past the limit of ${grouped(most)} ${of}.`);
}
