import type { Kind, Quantity, Sentence } from "../../sentence";

/** A quantity overrides its column's kind. Null is a value that does not exist. */
export type Cell = number | string | boolean | null | Quantity | Sentence;

export interface Column {
  /** The column's name in JSON. */
  readonly key: string;
  readonly label: string | Sentence;
  readonly kind: Kind;
  /** What a reader sees in place of null. */
  readonly blank?: string | ((row: number) => string);
  /** Whether the column is for CSV and JSON alone. */
  readonly dataOnly?: boolean;
  /** Whether it is for a reader alone, since other columns hold its numbers. */
  readonly textOnly?: boolean;
  /** Whether it labels the rows, and so needs the digits that tell them apart. */
  readonly isInput?: boolean;
  readonly at: (row: number) => Cell;
}

export interface Table {
  readonly rows: number;
  readonly columns: readonly Column[];
  /** Whether the table is the answer itself, with a row for each level, and goes above the chart. */
  readonly perLevel?: boolean;
  /** Whether a document lays it out for a narrow page. */
  readonly isCompact?: boolean;
}

/** Up to this many levels fit side by side, with the measures down the side. */
export const MOST_ACROSS = 5;

export const UNBOUNDED = "unbounded";
export const TOO_RARE = "too rare";
const TOO_CLOSE = "too close to call";
export const TOO_SHORT = "run too short";

/** What stands in place of a verdict that a solution cannot give. */
export function noVerdict(run: { readonly isUnsettled?: boolean } | undefined): string {
  return run?.isUnsettled ? TOO_SHORT : TOO_CLOSE;
}

export function isSentence(cell: Cell): cell is Sentence {
  return Array.isArray(cell);
}

export function isQuantity(cell: Cell): cell is Quantity {
  return typeof cell === "object" && cell !== null && !isSentence(cell);
}
