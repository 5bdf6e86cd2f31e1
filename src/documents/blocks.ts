import type { Problem } from "../errors";
import { checkLimit, limits } from "../limits";
import { findMarkers, type Marker } from "./find-markers";
import { DELIMITERS, endMarker, syntaxesIn, type Syntax } from "./marker";
import { continuationOf } from "./outline";

/** Offsets into a document's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Block extends Span {
  /** The line of the opening marker, from 1. */
  readonly line: number;
  readonly report: string;
  readonly syntax: Syntax;
  /** The comment's YAML. */
  readonly inputs: string;
  /** For each line of `inputs`, how many characters stand before it in the document. */
  readonly margins: readonly number[];
  readonly comment: Span;
  /** The whole lines between the markers. */
  readonly body: Span;
  readonly indent: string;
  readonly ending: string;
  /** Why the block cannot be read or rewritten. */
  readonly fault?: string;
}

export const HOLDS_USER_TEXT =
  "This block holds text that Waitline did not write, so it is left as it is. " +
  "Move yours outside the markers, and delete the rest between them.";

/** No body that Waitline writes comes near this, however it is wrapped. */
const MOST_BODY_LINES = 10 * limits.documentRows.most;

/** A document's blocks in order, in whichever syntax each is written. */
export function findBlocks(text: string): Block[] {
  const found = syntaxesIn(text)
    .flatMap((syntax) => blocksIn(text, syntax))
    .sort((a, b) => a.start - b.start);
  // What looks like a block of one syntax, inside a block of the other, is only text in that one.
  const blocks: Block[] = [];
  for (const block of found) if (block.start >= (blocks.at(-1)?.end ?? 0)) blocks.push(block);
  return blocks;
}

function blocksIn(text: string, syntax: Syntax): Block[] {
  checkLimit(text.length, limits.documentBytes);
  const markers = findMarkers(text, syntax);
  return markers.flatMap((marker, i) => {
    const next = markers.at(i + 1);
    if (marker.opens) return [blockOf(marker, next?.opens ? undefined : next)];
    if (i > 0 && markers[i - 1].opens) return [];
    const fault = `This end marker has no start. A block starts with ${DELIMITERS[syntax].open} waitline on a line of its own.`;
    return [{ ...blockOf(marker, undefined), fault }];
  });
}

function blockOf(opener: Marker, closer: Marker | undefined): Block {
  const { start, end, first, last, report, syntax, inputs, margins, lead } = opener;
  const bodyStart = last.start + last.text.length + last.ending.length;
  return {
    start,
    end: (closer ?? opener).end,
    line: first.row + 1,
    report,
    syntax,
    inputs,
    margins,
    comment: { start, end },
    body: { start: bodyStart, end: closer?.first.start ?? bodyStart },
    indent: continuationOf(lead),
    ending: last.ending,
    fault: opener.fault ?? pairingFault(opener, closer),
  };
}

function pairingFault(opener: Marker, closer: Marker | undefined): string | undefined {
  if (!closer) {
    return `This block has no end marker. Add ${endMarker(opener.syntax)} after its table.`;
  }
  if (closer.fault) return closer.fault;
  if (closer.depth !== opener.depth) {
    return "This block's two markers are not in the same list item or quote. Indent them alike.";
  }
  return closer.first.row - opener.last.row > MOST_BODY_LINES ? HOLDS_USER_TEXT : undefined;
}

/** Moves a problem from a block's inputs to its place in the document. */
export function placeInDocument(block: Block, problem: Problem): Problem {
  const { line, column = 1 } = problem;
  if (line === undefined) {
    const length = `${DELIMITERS[block.syntax].open} waitline ${block.report}`.length;
    return { ...problem, line: block.line, column: block.indent.length + 1, length };
  }
  return {
    ...problem,
    line: block.line + line - 1,
    column: column + (block.margins.at(line - 1) ?? 0),
  };
}
