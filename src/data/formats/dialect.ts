import { greatest, max, mode, range, sum } from "d3-array";
import { natureOfCell, RANGE } from "../column";
import { Conventions } from "../values/conventions";
import { MomentReader } from "../values/moment";
import { newlineOf } from "./lines";
import { cutLine, cutRow, type CutRow, type Marks } from "./quotes";

export interface Dialect extends Marks {
  /** The most cells in any of the first rows that has no stray quotation mark. */
  readonly widest: number;
  /** Whether a line, taken alone, has times and numbers where the file's rows have them. */
  isRowLike(line: string): boolean;
}

/** One way to cut the start of a file. */
interface Trial extends Marks {
  readonly rows: readonly CutRow[];
  /** The rows that have the usual number of cells. */
  readonly even: readonly (readonly string[])[];
}

/** A comma comes last, because it may also be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const LINES_TRIED = 200;
/** The values of this many rows are looked at. */
const ROWS_READ = 12;

/**
 * The delimiter cuts many lines into the same number of cells. So may a mark inside the cells, as
 * in a list of tags, but only the true one leaves the times whole and by themselves.
 */
export function dialectOf(head: string, given?: string): Dialect {
  const newline = newlineOf(head);
  const lines = head.split(newline, LINES_TRIED);
  const cutBy = (delimiter: string): Trial => trialOf(lines, { delimiter, newline });
  const trials = (given === undefined ? DELIMITERS : [given]).map(cutBy);
  const most = max(trials, ({ even }) => even.length) ?? 0;
  const likely = trials.filter(({ even }) => even.length > 0 && even.length >= most / 2);
  const best =
    greatest(likely, ({ even }) => (LINES_TRIED + 1) * timeCharacters(even) + even.length) ??
    trials[trials.length - 1];

  const marks = { delimiter: best.delimiter, newline };
  let isRowLike: Dialect["isRowLike"] | undefined;
  return {
    ...marks,
    widest: max(best.rows, ({ cells, hasStray }) => (hasStray ? 0 : cells.length)) ?? 0,
    isRowLike: (line) => (isRowLike ??= rowTest(best))(line),
  };
}

/** Cells may hold line breaks, or their quotation marks may be stray, so both are tried. */
function trialOf(lines: readonly string[], marks: Marks): Trial {
  const text = lines.join(marks.newline) + marks.newline;
  const quoted: CutRow[] = [];
  for (let at = 0; at < text.length; at = quoted[quoted.length - 1].end) {
    quoted.push(cutRow(text, at, marks));
  }
  const [byQuotes, byLines] = [quoted, lines.map((line) => cutLine(line, marks))].map((rows) => {
    const split = rows.map(({ cells }) => cells).filter((cells) => cells.length > 1);
    const withDigits = split.filter((cells) => cells.some((cell) => /\d/.test(cell)));
    const usual = mode(withDigits.length > 0 ? withDigits : split, (cells) => cells.length);
    return { ...marks, rows, even: split.filter((cells) => cells.length === usual) };
  });
  return byLines.even.length > byQuotes.even.length ? byLines : byQuotes;
}

function timeCharacters(rows: Trial["even"]): number {
  const reader = new MomentReader(new Conventions());
  const isTime = (text: string): boolean =>
    /\d[-/:]\d/.test(text) && Number(reader.read(text)) >= 0;
  const cells = rows.slice(-ROWS_READ).flatMap((row) => row.map((cell) => cell.trim()));
  return sum(cells, (cell) =>
    cell.length < 100 && cell.split(RANGE).every(isTime) ? cell.length : 0,
  );
}

function rowTest({ even, ...marks }: Trial): Dialect["isRowLike"] {
  const natureOf = (cell: string): string => (cell.length < 100 ? natureOfCell(cell) : "text");
  const isValue = (cell: string): boolean => !["text", "empty"].includes(natureOf(cell));
  const rows = even.slice(-ROWS_READ);
  const width = rows.at(0)?.length ?? 0;
  const valued = range(width).filter(
    (j) => 2 * rows.filter((cells) => isValue(cells[j])).length >= rows.length,
  );
  // Others may be empty, as for a client who left, but every row has its first time.
  const key =
    valued.find((j) => rows.every((cells) => natureOf(cells[j]) === "moment")) ?? valued.at(0);
  return (line) => {
    const { cells } = cutLine(line, marks);
    return (
      cells.length >= width &&
      key !== undefined &&
      isValue(cells[key]) &&
      valued.every((j) => natureOf(cells[j].replaceAll('"', "")) !== "text")
    );
  };
}
