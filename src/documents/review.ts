import type { OpenData } from "../data/file";
import { amendProblems, attempt, refuse, WaitlineError, type Problem } from "../errors";
import { runReport } from "../reports";
import type { Request } from "../reports/report";
import { fitsDocument } from "../reports/sizes";
import { findBlocks, HOLDS_USER_TEXT, placeInDocument, type Block } from "./blocks";
import { writeBody, type BlockText } from "./body";
import { looksLike, wasDrawnFor } from "./chart";
import { expectedOf, holdsUserText, isFresh, isStamped, wasWrittenFor } from "./freshness";
import type { Expected } from "./freshness";
import { inputsOf, type DocumentFiles } from "./inputs";
import { findLiveValues, type LiveValue } from "./live-values";
import { indented } from "./outline";
import { evaluateValues, reviewValues, type EvaluateValues } from "./review-values";
import { isBlock, type Edit, type Review } from "./verdict";

/** Works out what a block should hold. `undefined` means that it would cost too much. */
export type Evaluate = (request: Request, open: OpenData, draft?: boolean) => Expected | undefined;

const TOO_COSTLY = "This table takes too much work to check as you type. Update checks it.";
/** A table that costs too much to work out is judged by its stamp alone. */
const CHANGED = "This table or its inputs have changed since it was written.";

export function evaluate(
  request: Request,
  open: OpenData,
  draft = false,
  progress: (fraction: number) => void = () => undefined,
): Expected {
  const context = { checkSize: fitsDocument, progress, open, draft };
  return expectedOf(runReport(request, context), request);
}

/** Reviews the blocks and live values that start on `line`, or else all of them. */
export function reviewDocument(
  text: string,
  files: DocumentFiles,
  how: Evaluate = evaluate,
  line?: number,
  howValues: EvaluateValues = evaluateValues,
): Review[] {
  const charts = new Set<string>();
  const chart = (named: string): string | undefined => {
    const found = files.chart(named);
    const keys = files.chartKeys?.(named) ?? [named];
    if (keys.some((key) => charts.has(key))) {
      refuse(`Another block already draws ${named}. Name another file.`);
    }
    for (const key of keys) charts.add(key);
    return found;
  };
  const all = findLiveParts(text);
  const chosen = all.filter((each) => (line ?? each.line) === each.line);
  const values = chosen.filter((each): each is LiveValue => !isBlock(each));
  return [
    ...chosen.filter(isBlock).map((block) => reviewBlock(text, block, { ...files, chart }, how)),
    ...reviewValues(text, values, all.filter(isBlock), files, howValues),
  ].sort((a, b) => a.block.start - b.block.start);
}

/** A document's blocks and live values, in order. What is inside a block belongs to it. */
export function findLiveParts(text: string): (Block | LiveValue)[] {
  const parts: (Block | LiveValue)[] = [];
  for (const each of [...findBlocks(text), ...findLiveValues(text)].sort(
    (a, b) => a.start - b.start,
  )) {
    if (each.start >= (parts.at(-1)?.end ?? 0)) parts.push(each);
  }
  return parts;
}

function reviewBlock(text: string, block: Block, files: DocumentFiles, how: Evaluate): Review {
  const said = (message: string): Problem[] => [placeInDocument(block, { message, path: [] })];
  const review = attempt((): Review => {
    const { source, report, scenario, options } = inputsOf(block, files);
    const request = { report, scenario, options };
    const expected = source.locating(() => how(request, files.data));
    const body = text.slice(block.body.start, block.body.end);
    if (!expected) {
      const draft = isStamped(body) ? how(request, files.data, true) : undefined;
      if (draft && wasWrittenFor(body, draft, request)) {
        const fault = source.locating(() => chartFault(draft, request, true, files));
        return { block, status: fault ? "stale" : "fresh", problems: fault ? said(fault) : [] };
      }
      if (draft) return { block, status: "stale", problems: said(CHANGED) };
      return { block, status: "unchecked", problems: said(TOO_COSTLY) };
    }
    const isTrue = isFresh(body, expected, request);
    const fault = source.locating(() => chartFault(expected, request, isTrue, files));
    if (isTrue && !fault) return { block, status: "fresh", problems: [] };
    const untrue = `This ${expected.text.only ?? "table"} no longer follows from its inputs.`;
    return {
      block,
      status: "stale",
      problems: said(isTrue && fault ? fault : untrue),
      edit: isTrue ? undefined : bodyEdit(text, block, expected.text, request),
      picture: fault ? expected.picture : undefined,
    };
  });
  if (!(review instanceof WaitlineError)) return review;
  const problems = review.problems.map((problem) => placeInDocument(block, problem));
  return { block, status: "broken", problems };
}

/** Why a block's chart needs drawing, if it does. */
function chartFault(
  { picture, text }: Expected,
  request: Request,
  isTableTrue: boolean,
  files: DocumentFiles,
): string | undefined {
  if (!picture) return undefined;
  const found = amendProblems(
    () => files.chart(picture.named),
    ({ message }) => ({ message, path: ["options", "chart"] }),
  );
  if (found === undefined) return `The chart ${picture.named} is missing.`;
  const isTrue =
    looksLike(found, picture) || (isTableTrue && wasDrawnFor(found, request, text.source));
  return isTrue ? undefined : `The chart ${picture.named} no longer follows from its inputs.`;
}

/** The edit that gives a block a new body, unless that would lose something of the user's. */
export function bodyEdit(text: string, block: Block, result: BlockText, request: Request): Edit {
  if (holdsUserText(text.slice(block.body.start, block.body.end), result, request)) {
    refuse(HOLDS_USER_TEXT);
  }
  const body = writeBody(result, request, block.syntax);
  return { ...block.body, text: indented(`\n${body}\n`, block.indent, block.ending) };
}

/** Applies edits that are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map(
    (edit, i) => text.slice(i > 0 ? edits[i - 1].end : 0, edit.start) + edit.text,
  );
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

/**
 * Carries edits of blocks over to a newer text. An edit follows its block wherever that has moved,
 * and is dropped if anything in the block has changed.
 */
export function rebaseEdits(before: string, edits: readonly Edit[], after: string): Edit[] {
  const textOf = (text: string, block: Block | LiveValue): string =>
    (isBlock(block) ? block.indent : "") + text.slice(block.start, block.end);
  const unmatched = findLiveParts(after);
  return findLiveParts(before).flatMap((old) => {
    const match = unmatched.findIndex((block) => textOf(after, block) === textOf(before, old));
    if (match < 0) return [];
    const shift = unmatched.splice(match, 1)[0].start - old.start;
    return edits
      .filter(({ start, end }) => start >= old.start && end <= old.end)
      .map(({ start, end, text }) => ({ start: start + shift, end: end + shift, text }));
  });
}
