/** A log or a forecast, as the views hand it to a report. */
export type DataFile = TextFile | Workbook;

interface Named {
  readonly name: string;
  /** It changes whenever the contents do. */
  readonly version: string;
}

export interface TextFile extends Named {
  /** The text in pieces, each with the share of the file that has been read by its end. */
  pieces(): Iterable<{ readonly text: string; readonly done: number }>;
}

export interface Workbook extends Named {
  readonly sheets: readonly Sheet[];
}

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** A tab may hold only a chart. */
  readonly hasCells: boolean;
  /** How many of its rows hold a value. */
  countRows(): number;
  /** A quick test, which is false only if no row is hidden. */
  mayHideRows(): boolean;
  readonly each: EachRow;
}

/** Opens the file that an option names, or refuses. */
export type OpenData = (named: string) => DataFile;

export type Progress = (fraction: number) => void;

/**
 * Is given a row's cells, its line, counted from 1, and whether its sheet hides it. It returns false
 * to stop the reading.
 */
export type Visit = (cells: readonly string[], line: number, isHidden?: boolean) => boolean;

/** Is told of a row that cannot be given as cells, so that it is still counted. */
export type PassOver = (reason: string, line: number) => void;

export type EachRow = (visit: Visit, progress?: Progress, passOver?: PassOver) => void;

export function textFile(name: string, text: string): TextFile {
  return { name, version: text, pieces: () => [{ text, done: 1 }] };
}

/** The start of a text, from which its format is guessed. */
export function headOf(file: TextFile): string {
  let head = "";
  for (const { text } of file.pieces()) {
    head += text;
    if (head.length > 200_000) break;
  }
  return head;
}
