import { toText } from "../formats/text";
import type { Request, Result } from "../reports/report";
import { cellsOf, isPartOf, readBody, stampBody, toBlockText, type BlockText } from "./body";
import { pictureOf, type Picture } from "./chart";
import { fillColumns, listClaims } from "./claims";
import * as legacy from "./legacy";
import { checksumShape, parseSeal, type Cells } from "./seal";

/** What a block's body should be. It is plain data, since the editor keeps it. */
export interface Expected {
  readonly text: BlockText;
  readonly picture: Picture | undefined;
  /** The checksums of all that the result asserts, even in columns that it does not show. */
  readonly claims: ReadonlySet<string>;
  /** The body, and how far another machine's rounding could move it. */
  readonly middle: Cells;
  readonly low: Cells;
  readonly high: Cells;
  readonly evidence: legacy.Evidence;
  /** Whether a body that is true, but in an earlier release's layout, counts as stale. */
  readonly wantsTodaysLayout?: boolean;
}

const RELATIVE_SLACK = 1e-12;
/** Digits of agreement measure rounding itself, so they differ between machines by this much. */
const DIGITS_SLACK = 1;

export function expectedOf(result: Result, request: Request): Expected {
  const [low, high] = [-1, 1].map((side) =>
    toText(result, {
      adjust: (value, kind) =>
        kind === "digits" ? value + side * DIGITS_SLACK : value * (1 + side * RELATIVE_SLACK),
    }),
  );
  const columns = fillColumns(result);
  const text = toBlockText(result, columns);
  return {
    text,
    picture: pictureOf(result, request),
    claims: new Set([...text.claims, ...listClaims(result, columns)]),
    middle: cellsOf(text),
    low: cellsOf(low),
    high: cellsOf(high),
    evidence: legacy.gatherEvidence(result, columns, text),
  };
}

/**
 * A body is fresh if it is what we would write now. It is also fresh if it is just as some release
 * wrote it for these very inputs, and the result still asserts all that it did then.
 */
export function isFresh(body: string, expected: Expected, request: Request): boolean {
  const found = readBody(body);
  const seal = parseSeal(found.code);
  const { only, label } = expected.text;
  const claimsHold = seal?.claims.every((claim) => expected.claims.has(claim)) ?? true;
  // The words under a lone chart have none of its numbers, so only the seal shows a corrected one.
  if (matches(found.cells, expected)) return only !== "chart" || claimsHold;
  if (expected.wantsTodaysLayout) return false;
  if (seal) return wasWrittenFor(body, expected, request) && claimsHold;
  // No release with an older seal had these options.
  return (only ?? label) === undefined && legacy.isFresh(found, expected.evidence, request);
}

export function isStamped(body: string): boolean {
  const { code } = readBody(body);
  return (parseSeal(code) ?? legacy.parseSeal(code))?.stamp !== undefined;
}

/** Whether a body is just as some release wrote it, for these very inputs. A draft can tell. */
export function wasWrittenFor(body: string, draft: Expected, request: Request): boolean {
  const found = readBody(body);
  const seal = parseSeal(found.code);
  if (!seal) return legacy.wasWrittenFor(found, draft.evidence, request);
  return seal.stamp === stampBody(found.cells, request, { ...draft.text, claims: seal.claims });
}

/** Whether putting `replacement` in the place of `body` would lose something of the user's. */
export function holdsUserText(body: string, replacement: BlockText, request: Request): boolean {
  const found = readBody(body);
  const [[prose], ...table] = found.cells;
  const seal = parseSeal(found.code);
  const written = seal ?? legacy.parseSeal(found.code);
  const shape = checksumShape(found.cells);
  if (prose !== "" && written?.prose !== shape.prose) return true;
  if (written?.table === shape.table || isPartOf(table, cellsOf(replacement).slice(1))) {
    return false;
  }
  return seal !== undefined || legacy.hasAddedCells(found, replacement, request);
}

function matches(cells: Cells, { low, middle, high }: Expected): boolean {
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
