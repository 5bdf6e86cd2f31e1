import { toText } from "../formats/text";
import type { Result } from "../reports/report";
import { cellsOf, writeBody, type Cells } from "./body";

/** What a block's body should be, and how far another machine's rounding could move it. */
export interface Expected {
  readonly body: string;
  readonly low: Cells;
  readonly middle: Cells;
  readonly high: Cells;
}

const RELATIVE_SLACK = 1e-12;
/** Digits of agreement measure rounding itself, so they differ between machines by this much. */
const DIGITS_SLACK = 1;

export function expectedOf(result: Result): Expected {
  const bodyAt = (side: number): string =>
    writeBody(
      toText(result, {
        adjust: (value, kind) =>
          kind === "digits" ? value + side * DIGITS_SLACK : value * (1 + side * RELATIVE_SLACK),
      }),
    );
  const [low, body, high] = [-1, 0, 1].map(bodyAt);
  return {
    body,
    low: cellsOf(low),
    middle: cellsOf(body),
    high: cellsOf(high),
  };
}

export function isFresh(body: string, { low, middle, high }: Expected): boolean {
  const cells = cellsOf(body);
  return (
    cells.length === middle.length &&
    cells.every(
      (row, i) =>
        row.length === middle[i].length &&
        row.every((cell, j) => cell === middle[i][j] || liesBetween(cell, low[i][j], high[i][j])),
    )
  );
}

/** Whether the three have the same words, and each number of `cell` is between the others'. */
function liesBetween(cell: string, low: string, high: string): boolean {
  if (cell === low || cell === high) return true;
  const [parts, lows, highs] = [cell, low, high].map((text) =>
    text.split(/(\d+(?:\.\d+)?(?:e[+-]\d+)?)/),
  );
  if (parts.length !== lows.length || parts.length !== highs.length) return false;
  return parts.every(
    (part, i) =>
      part === lows[i] ||
      (i % 2 === 1 &&
        lows[i] !== highs[i] &&
        Number(lows[i]) <= Number(part) &&
        Number(part) <= Number(highs[i])),
  );
}
