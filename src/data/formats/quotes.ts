// Cuts a row whose quotation marks may be stray. A CSV parser would take such a mark to open a
// cell, and read on to the next mark, through any rows between.

import type { Newline } from "./lines";

export interface Marks {
  /** A space stands for any run of spaces. */
  readonly delimiter: string;
  readonly newline: Newline;
}

export interface CutRow {
  readonly cells: string[];
  /** Where the next row starts. */
  readonly end: number;
  /** Whether a cell starts with a quotation mark that does not enclose it, and so is plain text. */
  readonly hasStray: boolean;
  /** Whether such a mark has no partner on its line. */
  readonly hasUnclosed: boolean;
  /** Whether its partner could still come after the end of the text. */
  readonly isUnfinished: boolean;
}

/** The row that starts at `start`, in text that ends with a newline. */
export function cutRow(text: string, start: number, { delimiter, newline }: Marks): CutRow {
  const cells: string[] = [];
  let [hasStray, hasUnclosed, isUnfinished] = [false, false, false];
  let lineEnd = text.indexOf(newline, start);
  const isBlank = (at: number): boolean =>
    text[at] === " " || (text[at] === "\r" && newline !== "\r");
  const pastBlanks = (from: number): number => {
    while (isBlank(from)) from++;
    return from;
  };
  const isAtMark = (at: number): boolean => text[at] === delimiter || text[at] === newline;

  for (let at = start; at <= lineEnd; at++) {
    if (delimiter === " " && (at = pastBlanks(at)) === lineEnd) break;
    if (text[at] === '"') {
      const close = closingQuote(text, at);
      const after = isAtMark(close + 1) ? close + 1 : pastBlanks(close + 1);
      if (close >= 0 && isAtMark(after)) {
        cells.push(text.slice(at + 1, close).replaceAll('""', '"'));
        at = after;
        if (at > lineEnd) lineEnd = text.indexOf(newline, at);
        continue;
      }
      hasStray = true;
      hasUnclosed ||= close < 0 || close > lineEnd;
      isUnfinished ||= close < 0;
    }
    const from = at;
    while (!isAtMark(at)) at++;
    cells.push(text.slice(from, at));
  }
  return { cells, end: lineEnd + 1, hasStray, hasUnclosed, isUnfinished };
}

/** The cells of one line, which no quoted cell may run past. */
export function cutLine(line: string, marks: Marks): CutRow {
  return cutRow(line + marks.newline, 0, marks);
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
