// What Insert Live Value offers, and what it then writes.

import { findBlocks, type Block, type Span } from "../../documents/blocks";
import { rewriteComment } from "../../documents/compose";
import { inputsOf } from "../../documents/inputs";
import { composeLiveValue, findLiveValues } from "../../documents/live-values";
import { applyEdits, findLiveParts } from "../../documents/review";
import { evaluateValues, findOrigin, idOf, readValueInputs } from "../../documents/review-values";
import type { ValuesRequest } from "../../documents/review-values";
import type { Edit } from "../../documents/verdict";
import { isImpatient, isLimited, targetsAt } from "../../engine/pool";
import { attempt, refuse, WaitlineError } from "../../errors";
import { accessFiles } from "../../files/document-files";
import { reportNamed } from "../../reports";
import { ALL_MEASURE_NAMES, findNamedMeasure } from "../../reports/parts/named-measures";
import { hasTargets } from "../../reports/parts/targets";
import { checkScenario } from "../../scenario/check";
import type { CheckedScenario } from "../../scenario/checked";
import { foldKey } from "../../scenario/keys";
import { AS_IT_IS } from "../../scenario/variants";
import type { Snapshot } from "./block-jobs";
import type { Progress } from "./progress";
import { describeMeasure } from "./value-words";

/** An item to pick, and what a live value writes for it, if anything. */
export interface Choice {
  readonly label: string;
  readonly description?: string;
  readonly written?: string;
}

/** A scenario file as the document names it, or a block by its place among the document's. */
export type ValueSource = { readonly file: string } | { readonly block: number };

interface Sourced extends Snapshot {
  readonly source: ValueSource;
}

/** The blocks that have a scenario. */
export function valueBlocks({ text, location }: Snapshot): (Choice & { source: ValueSource })[] {
  const files = accessFiles(location);
  return findBlocks(text).flatMap((block, index) => {
    const inputs = attempt(() => inputsOf(block, files));
    if (inputs instanceof WaitlineError || !inputs.scenario) return [];
    return {
      label: `${reportNamed(inputs.report).info.label} block at line ${block.line}`,
      description: [idOf(block), inputs.scenario.title ?? inputs.file].filter(Boolean).join(" · "),
      source: { block: index },
    };
  });
}

/** The measures that mean something for the scenario or a variant, and the variants, if any. */
export function valueChoices(sourced: Sourced): { measures: Choice[]; variants: Choice[] } {
  const { scenario, options } = openSource(sourced);
  const checked = checkScenario(scenario);
  const all = withVariants(checked);
  const levels = all.flatMap((each) => each.levels);
  const isOffered: Partial<Record<string, boolean>> = {
    achieved: all.some(hasTargets),
    met: all.some(hasTargets),
    serversNeeded: all.some(hasTargets),
    cost: all.some(({ costs }) => costs),
    abandoned: levels.some(isImpatient),
    meanWaitServed: levels.some(isImpatient),
    blocked: levels.some(isLimited),
  };
  const measures = ALL_MEASURE_NAMES.filter((name) => isOffered[name] ?? true)
    .flatMap((name) => findNamedMeasure(name) ?? [])
    .map((each) => ({ label: describeMeasure(each), description: each.name, written: each.name }));
  const { variant = AS_IT_IS } = options;
  const inherited = foldKey(String(variant));
  const variants = [AS_IT_IS, ...(checked.variants ?? []).map(({ name }) => name)].map((name) => ({
    label: name,
    written: foldKey(name) === inherited ? undefined : name,
  }));
  return { measures, variants };
}

/** The levels that a measure can be of. */
export function valueLevels({ measure, ...sourced }: Sourced & { measure: string }): Choice[] {
  const checked = checkScenario(openSource(sourced).scenario);
  const { name, isOfPool } = findNamedMeasure(measure) ?? {};
  if (isOfPool || checked.levels.length === 1) return [];
  const all = withVariants(checked);
  const needsTarget = name === "achieved" || name === "met";
  const isTargeted = (level: string): boolean =>
    all.some((each) => {
      const index = each.levels.findIndex(({ name }) => name === level);
      return index >= 0 && targetsAt(each, index).length > 0;
    });
  const own = checked.levels
    .filter(({ name }) => !needsTarget || isTargeted(name))
    .map(({ name }) => ({ label: name, written: name }));
  const hasTotal = name !== "achieved" || all.some((each) => targetsAt(each, "total").length > 0);
  return hasTotal ? [...own, { label: "All levels together" }] : own;
}

export interface NewValue extends Sourced {
  readonly measure: string;
  readonly level?: string;
  readonly variant?: string;
  /** What it takes the place of. */
  readonly selection: Span;
}

/** The edits that write a filled live value, and give its block an id if that has none. */
export function writeNewValue(asked: NewValue, progress: Progress): Edit[] {
  const { text, measure, level, variant, selection } = asked;
  const { from, naming, scenario, options } = openSource(asked);
  const [expected] = evaluateValues(
    {
      scenario,
      options: { ...options, ...(variant !== undefined && { variant }) },
      asked: [{ measure, level, digits: 3 }],
    },
    (fraction) => progress(fraction),
  );
  if ("fault" in expected) refuse(expected.fault);
  const span = composeLiveValue({ from, measure, level, variant }, expected.texts[0]);
  const edit = { ...selection, text: span };
  if (!addsOneValue(text, edit)) {
    refuse(
      "A live value cannot go in code, a comment, a block or another value. Put the cursor in a sentence.",
    );
  }
  return [...naming, edit].sort((a, b) => a.start - b.start);
}

function addsOneValue(text: string, edit: Edit): boolean {
  const [before, after] = [text, applyEdits(text, [edit])].map(findLiveParts);
  return (
    !before.some(({ start, end }) => start < edit.end && edit.start < end) &&
    after.length === before.length + 1 &&
    after.some(({ start, fault }) => start === edit.start && !fault)
  );
}

function withVariants(checked: CheckedScenario): CheckedScenario[] {
  return [checked, ...(checked.variants ?? []).map(({ scenario }) => scenario)];
}

/** A source as a check will find it, once `naming` has been applied. */
function openSource({
  text,
  location,
  source,
}: Sourced): Omit<ValuesRequest, "asked"> & { from: string; naming: Edit[] } {
  const files = accessFiles(location);
  const blocks = findBlocks(text);
  if ("file" in source) {
    return { ...findOrigin(source.file, blocks, files), from: source.file, naming: [] };
  }
  const block = blocks.at(source.block) ?? refuse("That block has gone. Choose another.");
  const from = idOf(block) ?? freeId(block, blocks, text);
  const inputs = inputsOf(block, files);
  const naming =
    idOf(block) === undefined
      ? [rewriteComment(block, { ...inputs, options: { ...inputs.options, id: from } })]
      : [];
  return { ...findOrigin(from, findBlocks(applyEdits(text, naming)), files), from, naming };
}

/** One that no block has, and that no value left over from a deleted block would latch on to. */
function freeId({ report }: Block, blocks: readonly Block[], text: string): string {
  const sources = findLiveValues(text).map((value) => attempt(() => readValueInputs(value).from));
  const taken = new Set([...blocks.map(idOf), ...sources]);
  const { name } = reportNamed(report).info;
  let id = name;
  for (let n = 2; taken.has(id); n++) id = `${name}-${n}`;
  return id;
}
