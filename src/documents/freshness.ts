import { toText, type ResultText } from "../formats/text";
import type { Request, Result } from "../reports/report";
import { cellsOf, readBody } from "./body";
import { pictureOf, type Picture } from "./chart";
import {
  CELL_WORDS,
  NUMBER,
  sealOf,
  sealWarnings,
  stampOf,
  WORD,
  type Cells,
  type Seal,
} from "./seal";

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
  const { disproved = [] } = result.freshness ?? {};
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
  if (matches(cells, expected, (whole) => whole)) return true;
  const [[prose]] = cells;
  if (wasCloseCall(prose, request) && wasWrittenFor(body, request, undefined)) return true;
  const isStillTrue =
    seal?.warnings === sealWarnings(expected.text.warningNames) &&
    !expected.disproved.some((words) => prose.includes(words)) &&
    numbersAgree(prose, expected.middle[0][0]);
  if (!isStillTrue) return false;
  return seal?.stamp === undefined
    ? isOfFirstRelease(cells, seal, expected)
    : wasWrittenFor(body, request, expected.text.source) &&
        matches(cells, expected, withoutWording);
}

/** A summary that was too close to call is true of its run, though a longer one may call it. */
function wasCloseCall(prose: string, { report }: Request): boolean {
  return (
    report === "summary" && prose.includes("too close to call") && !prose.includes("too short")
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

/**
 * The first release wrote no stamp to tie a block to its inputs. So its caption and its table must
 * be today's, its words untouched, and each number of its prose still in today's.
 */
function isOfFirstRelease(cells: Cells, seal: Seal | undefined, expected: Expected): boolean {
  const [[prose], [now]] = [cells[0], expected.middle[0]];
  // For a single level, it gave the servers again as those needed without priorities.
  const told = now.includes("With no priorities")
    ? prose
    : prose.replace(/With no priorities .*?\d servers?\./, "");
  const unused = numbersIn(now);
  const takes = (number: string): boolean =>
    unused.includes(number) && unused.splice(unused.indexOf(number), 1).length > 0;
  return (
    seal?.caption === sealOf(cells).caption &&
    prose.startsWith(`**${expected.text.caption.replace(/\s+/g, " ")}**`) &&
    matches(cells, expected, (whole) => whole.slice(1).map((row) => row.map(withPlainEnds))) &&
    numbersIn(told).every(takes)
  );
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
    withPlainEnds(cell)
      .replace(WORD, (word) => (CELL_WORDS.includes(word) ? word : ""))
      .replaceAll(" ", "");
  return cells.slice(2).map((row) => row.map(bare));
}

/** A new wording may add numbers to a caption, or drop some. A corrected result changes one. */
function numbersAgree(...captions: [string, string]): boolean {
  const [before, now] = captions.map(numbersIn);
  return before.every((n) => now.includes(n)) || now.every((n) => before.includes(n));
}

function numbersIn(text: string): string[] {
  // A lone level is no longer called by its number.
  const numbers = withPlainEnds(text).replaceAll("Level 1", "").matchAll(NUMBER);
  return Array.from(numbers, ([number]) => number.replace(/[.,]$/, ""));
}

/** Releases differ in how they write a share that is all but 0 or 100%. */
function withPlainEnds(text: string): string {
  return text
    .replace(/(?<![\d.])(?:>99\.9+|100\.[0-4]\d*|[\d.]+–100|100(?:\.0+)? ± [\d.]+)%/g, "100%")
    .replace(/(?<![\d.])(?:<0\.0+1|0\.0000\d+|[\d.]+e-\d+|0–[\d.]+|0(?:\.0+)? ± [\d.]+)%/g, "0%");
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
