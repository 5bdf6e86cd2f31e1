// Live values are checked and updated as blocks are. Those of one source and variant share a solution.

import { groups } from "d3-array";
import { cached } from "../engine/lazy";
import { attempt, refuse, WaitlineError, type Problem } from "../errors";
import { toText } from "../formats/text";
import type { TypedOptions } from "../reports/parts/options";
import { valuesReport, type AskedValue } from "../reports/values";
import { checkScenario } from "../scenario/check";
import { foldKey, suggestion } from "../scenario/fields";
import { entryOf, readSource } from "../scenario/source";
import type { Scenario } from "../scenario/types";
import type { Block } from "./blocks";
import { inheritedOptions, inputsOf, readScenarioFile, type DocumentFiles } from "./inputs";
import { asPlainText, writeValue, type LiveValue } from "./live-values";
import type { Review } from "./verdict";

export interface ValueInputs extends AskedValue {
  readonly from: string;
  readonly variant?: string;
  readonly digits: number;
}

/** All that some values follow from. */
export interface ValuesRequest {
  readonly scenario: Scenario;
  readonly options: TypedOptions;
  readonly asked: readonly (AskedValue & Pick<ValueInputs, "digits">)[];
}

/** A value's text, and then what another machine's rounding could make of it. */
export type ExpectedValue = { readonly texts: readonly string[] } | { readonly fault: string };

/** `undefined` means that it would cost too much. */
export type EvaluateValues = (request: ValuesRequest) => ExpectedValue[] | undefined;

const RELATIVE_SLACK = 1e-12;

export function evaluateValues(
  { scenario, options, asked }: ValuesRequest,
  progress: (fraction: number) => void = () => undefined,
): ExpectedValue[] {
  const faults = new Map<number, string>();
  const report = valuesReport(asked, (index, { message }) => faults.set(index, message));
  const result = report.run(checkScenario(scenario), options, {
    checkSize: () => undefined,
    progress,
  });
  const tables = cached((digits: number) =>
    [0, -1, 1].map(
      (side) =>
        toText({ ...result, digits }, { adjust: (value) => value * (1 + side * RELATIVE_SLACK) })
          .rows,
    ),
  );
  return asked.map(({ digits }, i) => {
    const fault = faults.get(i);
    return fault === undefined ? { texts: tables(digits).map((rows) => rows[i][0]) } : { fault };
  });
}

const KEYS = ["from", "measure", "level", "variant", "digits"];
/** A value ends at a comma that another key follows, unless it is in quotes. */
const ENTRY =
  /\s*([\w-]+)\s*:\s*(?:'((?:[^']|'')*)'|"([^"]*)"|(.*?))\s*(?:,(?=\s*[\w-]+\s*:)|,?\s*$)/gy;

export function readValueInputs({ inputs, fault }: LiveValue): ValueInputs {
  if (fault) refuse(fault);
  const given: Partial<Record<string, string>> = {};
  for (const match of inputs.matchAll(ENTRY)) {
    const [, written, single, double, bare] = match as (string | undefined)[];
    const key = foldKey(written ?? "");
    if (!KEYS.includes(key)) {
      refuse(`${key} is not a key of a live value. ${suggestion(key, KEYS)}`);
    }
    if (key in given) refuse(`${key} is given twice. Keep one.`);
    given[key] = single?.replaceAll("''", "'") ?? double ?? bare;
  }
  const { from, measure, level, variant, digits = "3" } = given;
  if (!from) {
    refuse("from is missing. Name a scenario file, or the id of a block in this document.");
  }
  if (!measure) refuse("measure is missing. Name one, such as meanWait.");
  if (!/^([1-9]|1[0-5])$/.test(digits)) refuse("digits must be a whole number from 1 to 15.");
  return { from, measure, level, variant, digits: Number(digits) };
}

type Origin = Omit<ValuesRequest, "asked">;

export function findOrigin(from: string, blocks: readonly Block[], files: DocumentFiles): Origin {
  const named = blocks.filter((block) => idOf(block) === from);
  if (named.length > 1) refuse(`Two blocks have the id ${from}. Rename one.`);
  if (named.length === 0) {
    if (/[./\\]/.test(from)) return { scenario: readScenarioFile(from, files), options: {} };
    refuse(
      `No block in this document has the id ${from}. Add it to a block's options, as in options: { id: ${from} }.`,
    );
  }
  const { scenario, options } = inputsOf(named[0], files);
  if (!scenario) refuse(`The block ${from} has no scenario to take a value from.`);
  return { scenario, options: inheritedOptions(options) };
}

export function idOf({ inputs }: Block): string | undefined {
  if (!/\bid\b/i.test(inputs)) return undefined;
  const id = attempt(() => entryOf(entryOf(readSource(inputs).value, "options"), "id"));
  return typeof id === "string" || typeof id === "number" ? String(id) : undefined;
}

export function reviewValues(
  text: string,
  values: readonly LiveValue[],
  blocks: readonly Block[],
  files: DocumentFiles,
  how: EvaluateValues,
): Review[] {
  const origins = cached((from: string) => attempt(() => findOrigin(from, blocks, files)));
  const reviews: Review[] = [];
  const readable = values.flatMap((value) => {
    const inputs = attempt(() => readValueInputs(value));
    if (!(inputs instanceof WaitlineError)) return { value, inputs };
    reviews.push(judge(text, value, { fault: inputs.message }));
    return [];
  });
  for (const [, alike] of groups(
    readable,
    ({ inputs }) => `${inputs.from}\n${inputs.variant ?? ""}`,
  )) {
    const { from, variant } = alike[0].inputs;
    const expected = attempt(() => {
      const origin = origins(from);
      if (origin instanceof WaitlineError) throw origin;
      const options = { ...origin.options, ...(variant !== undefined && { variant }) };
      return how({ ...origin, options, asked: alike.map(({ inputs }) => inputs) });
    });
    alike.forEach(({ value }, i) => {
      reviews.push(
        judge(
          text,
          value,
          expected instanceof WaitlineError ? { fault: expected.message } : expected?.[i],
        ),
      );
    });
  }
  return reviews;
}

function judge(text: string, value: LiveValue, expected: ExpectedValue | undefined): Review {
  const { line, column, start, end, body } = value;
  const said = (message: string): Problem[] => [
    { message, path: [], line, column, length: end - start },
  ];
  if (!expected) {
    const problems = said("This value takes too much work to check as you type. Update checks it.");
    return { block: value, status: "unchecked", problems };
  }
  if ("fault" in expected) {
    return { block: value, status: "broken", problems: said(expected.fault) };
  }
  const [now] = expected.texts;
  const shown = asPlainText(text.slice(body.start, body.end));
  if (expected.texts.some((each) => each.replace(/\s/g, " ") === shown)) {
    return { block: value, status: "fresh", problems: [] };
  }
  return {
    block: value,
    status: "stale",
    problems: said(`This value no longer follows from its inputs, which give ${now}.`),
    edit: { ...body, text: writeValue(now) },
  };
}
