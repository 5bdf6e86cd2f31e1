import { toText, type ResultText } from "../formats/text";
import type { Request, Result } from "../reports/report";
import { cellsOf, readBody } from "./body";
import { pictureOf, type Picture } from "./chart";
import { CELL_WORDS, NUMBER, sealWarnings, stampOf, WORD, type Cells } from "./seal";

/** What a block's body should be, and how far another machine's rounding could move it. */
export interface Expected {
  readonly text: ResultText;
  readonly picture: Picture | undefined;
  readonly disproved: readonly string[];
  readonly low: Cells;
  readonly middle: Cells;
  readonly high: Cells;
}

const RELATIVE_SLACK = 1e-12;
/** Digits of agreement measure rounding itself, so they differ between machines by this much. */
const DIGITS_SLACK = 1;

export function expectedOf(result: Result, request: Request): Expected {
  const textAt = (side: number): ResultText =>
    toText(result, {
      adjust: (value, kind) =>
        kind === "digits" ? value + side * DIGITS_SLACK : value * (1 + side * RELATIVE_SLACK),
    });
  const [low, text, high] = [-1, 0, 1].map(textAt);
  const picture = pictureOf(result, request);
  const { disproved = [] } = result;
  return {
    text,
    picture,
    disproved,
    low: cellsOf(low),
    middle: cellsOf(text),
    high: cellsOf(high),
  };
}

/**
 * A body is fresh if it is what we would write now. It is also fresh if it is just as we once wrote
 * it for these very inputs, and differs from what we would write now in our wording alone.
 */
export function isFresh(body: string, expected: Expected, request: Request): boolean {
  const { cells, seal } = readBody(body);
  const told = seal?.stamp === undefined ? asToldNow(cells, expected) : cells;
  if (matches(told, expected, (whole) => whole)) return true;
  return (
    wasWrittenFor(body, request, expected.text.source) &&
    seal?.warnings === sealWarnings(expected.text.warningNames) &&
    !expected.disproved.some((words) => cells[0][0].includes(words)) &&
    matches(cells, expected, withoutWording) &&
    numbersAgree(cells[0][0], expected.middle[0][0])
  );
}

export function isStamped(body: string): boolean {
  return readBody(body).seal?.stamp !== undefined;
}

/** Whether a body is just as some release wrote it, for these very inputs. */
export function wasWrittenFor(body: string, request: Request, source: string | undefined): boolean {
  const { cells, seal } = readBody(body);
  return seal?.stamp === stampOf(cells, request, source);
}

/** For a single level, the first release gave the servers again as those needed without priorities. */
const REPEATED_NEED =
  /(You need (\S+ servers?)[.,].*) With no priorities \([^)]*\), the same targets need \2\./;

function asToldNow([[caption], ...rows]: Cells, { text, middle }: Expected): Cells {
  const isRepeated = !middle[0][0].includes("With no priorities");
  const told = isRepeated ? caption.replace(REPEATED_NEED, "$1") : caption;
  return withRemark([[told], ...rows], text.remark);
}

/** The first release did not say what its targets measure, and its blocks are no less true. */
function withRemark([[caption], ...rows]: Cells, remark: string | undefined): Cells {
  const isMissing = remark !== undefined && !caption.includes(remark);
  return [
    [isMissing ? caption.replace(/\(Model: M\/M\/c\.\)$/, `${remark} $&`) : caption],
    ...rows,
  ];
}

function matches(found: Cells, expected: Expected, view: (cells: Cells) => Cells): boolean {
  const [cells, low, middle, high] = [found, expected.low, expected.middle, expected.high].map(
    view,
  );
  return (
    cells.length === middle.length &&
    cells.every(
      (row, i) =>
        row.length === middle[i].length &&
        row.every((cell, j) => cell === middle[i][j] || liesBetween(cell, low[i][j], high[i][j])),
    )
  );
}

/** The rows below the caption and the header, with only their numbers, units and verdicts. */
function withoutWording(cells: Cells): Cells {
  const bare = (cell: string): string =>
    cell.replace(WORD, (word) => (CELL_WORDS.includes(word) ? word : "")).replaceAll(" ", "");
  return cells.slice(2).map((row) => row.map(bare));
}

/** A new wording may add numbers to a caption, or drop some. A corrected result changes one. */
function numbersAgree(...captions: [string, string]): boolean {
  const [before, now] = captions.map((caption) =>
    Array.from(caption.matchAll(NUMBER), ([number]) => number.replace(/[.,]$/, "")),
  );
  return before.every((n) => now.includes(n)) || now.every((n) => before.includes(n));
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
