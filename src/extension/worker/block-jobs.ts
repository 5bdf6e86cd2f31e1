import { findBlocks, type Block } from "../../documents/blocks";
import type { BlockText } from "../../documents/body";
import { rewriteBlock } from "../../documents/compose";
import { inputsOf, type Inputs } from "../../documents/inputs";
import { insertion } from "../../documents/insertion";
import type { Syntax } from "../../documents/marker";
import { evaluate, reviewDocument, type Evaluate } from "../../documents/review";
import { evaluateValues } from "../../documents/review-values";
import type { Edit, Review } from "../../documents/verdict";
import { refuse } from "../../errors";
import { resolveFile, resolveScenario, type DocumentLocation } from "../../files/bounds";
import { accessFiles } from "../../files/document-files";
import type { View } from "../../panel/protocol";
import { reportNamed } from "../../reports";
import { withPaths } from "../../reports/named-files";
import type { Request } from "../../reports/report";
import { BUDGET_MS, budgeted, openBudget, within, type Memory } from "./budget";
import type { Progress } from "./progress";
import { view } from "./report-jobs";

export interface Snapshot {
  readonly uri: string;
  readonly text: string;
  readonly location: DocumentLocation;
}

const memories = new Map<string, Memory>();

/** Reviews every block and live value, within the budget for work that nobody asked for. */
export function check({ uri, text, location }: Snapshot): Review[] {
  const memory = memories.get(uri) ?? (new Map() as Memory);
  memories.set(uri, memory);
  const spend = openBudget(memory);
  return (
    within(2 * BUDGET_MS.document, () =>
      reviewDocument(text, accessFiles(location), budgeted(evaluate, spend), undefined, (request) =>
        spend(request, () => evaluateValues(request)),
      ),
    ) ??
    refuse(
      "This document has too many blocks and values to check as you type. Update Tables checks them.",
    )
  );
}

export function forget(uri: string): void {
  memories.delete(uri);
}

export interface Scope {
  /** Only the block or the live values that start on this line. */
  readonly line?: number;
  readonly wantsTodaysLayout?: boolean;
}

/** Reviews a document, whatever it costs. */
export function review(
  { text, location, line, wantsTodaysLayout }: Snapshot & Scope,
  progress: Progress,
): Review[] {
  const count = line === undefined ? findBlocks(text).length : 1;
  let done = -1;
  const how: Evaluate = (request, open) => {
    done++;
    const expected = evaluate(request, open, false, (fraction) =>
      progress((done + fraction) / count),
    );
    return { ...expected, wantsTodaysLayout };
  };
  return reviewDocument(text, accessFiles(location), how, line, (request) =>
    evaluateValues(request, (fraction) => progress(fraction)),
  );
}

export interface Found {
  readonly block: Block;
  readonly inputs: Inputs;
  /** Where the scenario file that it names really is. */
  readonly scenarioPath?: string;
}

/** The block at an offset, with its options in their usual spelling, and its data files by whole paths. */
export function blockAt({
  text,
  location,
  offset,
}: Snapshot & { offset: number }): Found | undefined {
  const block = findBlocks(text).find(
    ({ start, end, indent }) => start - indent.length <= offset && offset <= end,
  );
  if (!block) return undefined;
  const { report, scenario, file, options } = inputsOf(block, accessFiles(location));
  const found = reportNamed(report);
  const whole = withPaths(found.info, found.spell(options), (named) =>
    resolveFile(location, named),
  );
  return {
    block,
    inputs: { report, scenario, file, options: whole },
    scenarioPath: file && resolveScenario(location, file),
  };
}

/** Gives new inputs to the block that was `was`: at `start`, or if that is lost (-1), its only twin. */
export function rewrite(change: {
  text: string;
  start: number;
  was: Block;
  inputs: Inputs;
  result: BlockText;
}): Edit[] {
  const { text, start, was, inputs, result } = change;
  const lookalikes = findBlocks(text).filter(
    (block) => block.report === was.report && block.inputs === was.inputs,
  );
  const block =
    lookalikes.find((candidate) => candidate.start === start) ??
    (lookalikes.length === 1 && start < 0 ? lookalikes[0] : undefined) ??
    refuse(
      'That block has changed or gone since it was loaded, so nothing is written. Use "Insert table" instead.',
    );
  return rewriteBlock(text, block, inputs, result);
}

export function insert(into: {
  text: string;
  cursor: number;
  content: string;
  ending: string;
  syntax: Syntax;
}): Edit {
  return insertion(into.text, into.cursor, into.content, into.ending, into.syntax);
}

/** A report for the side bar, or a first estimate of it, or nothing if that too is past the budget. */
export function glance(request: Request): View | undefined {
  const attempted = (draft: boolean): View | undefined =>
    within(BUDGET_MS.block, () => view({ ...request, draft }, () => undefined));
  const first = attempted(true);
  return first?.isDraft ? (attempted(false) ?? first) : first;
}
