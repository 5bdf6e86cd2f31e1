import type { Problem } from "../errors";
import type { Block, Span } from "./blocks";
import type { Picture } from "./chart";
import type { LiveValue } from "./live-values";

export interface Edit extends Span {
  readonly text: string;
}

/** What checking a block or a live value found. */
export interface Review {
  readonly block: Block | LiveValue;
  readonly status: "fresh" | "stale" | "broken" | "unchecked";
  /** What to tell the user, placed in the document. */
  readonly problems: readonly Problem[];
  /** What makes a stale block fresh: an edit, a chart to write, or both. */
  readonly edit?: Edit;
  readonly picture?: Picture;
}

export function isBlock(found: Block | LiveValue): found is Block {
  return "report" in found;
}
