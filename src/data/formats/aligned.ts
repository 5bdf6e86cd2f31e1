// Text whose columns are lined up with spaces, under a header and a rule of dashes. Slurm's sacct
// writes it, and so do the command lines of many databases.

import { keptText } from "../cell";
import type { EachRow, TextFile } from "../file";
import { feedLines, newlineOf } from "./lines";

const RULE = /^ *-{2,}( +-+)+\s*$/;
/** A rule is looked for this far down. */
const DEEPEST = 40;

/** The rows of a file, if it is of this kind. */
export function alignedRows(file: TextFile, head: string): EachRow | undefined {
  const newline = newlineOf(head);
  const top = head.split(newline, DEEPEST);
  const at = top.findIndex((line) => line.length < 100_000 && RULE.test(line));
  if (at < 1) return undefined;
  const starts = Array.from(top[at].matchAll(/-+/g), ({ index }, j) => (j === 0 ? 0 : index));
  const names = cellsAt(top[at - 1], starts);
  if (!names || names.filter((name) => name !== "").length < 2) return undefined;

  return (visit, progress, passOver) => {
    const reader = {
      line: 1,
      read(text: string): number | undefined {
        for (const row of text.slice(0, -1).split(newline)) {
          const line = this.line++;
          if (RULE.test(row)) continue;
          const cells = line < at ? [row] : (cellsAt(row, starts) ?? wordsIn(row, starts.length));
          if (!cells) passOver?.("out of line with the columns", line);
          else if (!visit(cells.map(tidied), line)) return undefined;
        }
        return text.length;
      },
    };
    feedLines(file, newline, reader, progress);
  };
}

/** Undefined if a value runs over into the next column. */
function cellsAt(row: string, starts: readonly number[]): string[] | undefined {
  if (starts.some((start) => start > 0 && row.charAt(start - 1).trim() !== "")) return undefined;
  return starts.map((start, j) => row.slice(start, starts.at(j + 1)).trim());
}

/** A long value pushes the rest of its row along. Its words still do, if each column has one. */
function wordsIn(row: string, count: number): string[] | undefined {
  const words = row.trim().split(/\s+/);
  return words.length === count ? words : undefined;
}

/**
 * Slurm ends a value that it has cut short with a plus. That stays, so that part of a time or a
 * number is unreadable. "CANCELLED by 1234" loses only who did it.
 */
function tidied(cell: string): string {
  return /^CANCELLED[ \w]*\+$/.test(cell) ? "CANCELLED" : keptText(cell);
}
