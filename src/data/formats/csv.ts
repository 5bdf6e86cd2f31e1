import Papa from "papaparse";
import { refuse } from "../../errors";
import { limits } from "../../limits";
import { keptText, LONGEST_CELL } from "../cell";
import type { EachRow, TextFile, Visit } from "../file";
import type { Dialect } from "./dialect";
import { countOf, feedLines, type LineReader } from "./lines";
import { cutLine, cutRow, type CutRow } from "./quotes";

/** Programs that write these delimiters quote their cells. Those that write others often do not. */
const QUOTING = [",", ";"];
/** Text of this length is more than a piece of a file, so it holds a very long row. */
const LONG_TEXT = 100_000;

export function csvRows(file: TextFile, dialect: Dialect): EachRow {
  return (visit, progress) =>
    feedLines(file, dialect.newline, new CsvReader(dialect, visit), progress);
}

class CsvReader implements LineReader {
  line = 1;

  constructor(
    private readonly dialect: Dialect,
    private readonly visit: Visit,
  ) {}

  read(text: string, isLast: boolean): number | undefined {
    const rows = this.plainRows(text);
    if (!rows) return this.readRowByRow(text, isLast);
    // To copy every cell would be slow, and only among long rows does a kept cell hold on to much.
    const isLong = text.length > Math.min(LONG_TEXT, LONGEST_CELL * rows.length);
    for (const cells of rows) {
      if (!this.visit(isLong ? kept(cells) : cells, this.line++)) return undefined;
    }
    return text.length;
  }

  /** The rows of the text, if each is one line and its quotation marks are in order. */
  private plainRows(text: string): string[][] | undefined {
    const { delimiter, newline } = this.dialect;
    if (delimiter === " ") return undefined;
    const parser = new Papa.Parser({ delimiter, newline });
    const { data, errors } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    const hasBreaks = text.includes('"') && countOf(text, newline) > data.length;
    return errors.length > 0 || hasBreaks ? undefined : data;
  }

  private readRowByRow(text: string, isLast: boolean): number | undefined {
    const { dialect } = this;
    let at = 0;
    while (at < text.length) {
      let row = cutRow(text, at, dialect);
      const mayClose = !isLast && text.length - at <= limits.rowCharacters.most;
      if (row.isUnfinished && mayClose) break;
      let lines = text.slice(at, row.end - 1).split(dialect.newline);
      if (lines.length > 1 && (row.hasUnclosed || this.holdsRows(lines))) {
        lines = [lines[0]];
        row = cutLine(lines[0], dialect);
        at += row.end;
      } else at = row.end;
      this.check(row);
      if (!this.visit(kept(row.cells), this.line)) return undefined;
      this.line += lines.length;
    }
    return at;
  }

  /** A row with a line break in a cell has at most one line that could be a row by itself. */
  private holdsRows(lines: readonly string[]): boolean {
    const { delimiter } = this.dialect;
    const split = lines.filter((line) => line.includes(delimiter));
    return split.length > 1 && split.filter((line) => this.dialect.isRowLike(line)).length > 1;
  }

  /** A stray mark is read as text, unless the cells after it could then land in the wrong columns. */
  private check({ cells, hasStray, hasUnclosed }: CutRow): void {
    const { delimiter, widest } = this.dialect;
    if ((hasUnclosed && QUOTING.includes(delimiter)) || (hasStray && cells.length > widest)) {
      refuse(
        `A quotation mark on line ${this.line} is not closed where its cell ends. Close it, or take it out.`,
      );
    }
  }
}

function kept(cells: readonly string[]): string[] {
  return cells.map((cell) => keptText(cell));
}
