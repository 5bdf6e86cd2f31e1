import type { OpenData } from "../data/file";
import { amendProblems, refuse } from "../errors";
import { reportNamed } from "../reports";
import type { TypedOptions } from "../reports/parts/options";
import type { Request } from "../reports/report";
import { foldKey, isMapping } from "../scenario/fields";
import { parseScenario, scenarioIn } from "../scenario/parse";
import { entryOf, readSource, type ParsedYaml } from "../scenario/source";
import type { Scenario } from "../scenario/types";
import type { Block } from "./blocks";

/** All that a table follows from. */
export interface Inputs extends Request {
  /** The file that the scenario came from, as the block names it. */
  readonly file?: string;
}

/** Gives the files that a block names, or refuses. */
export interface DocumentFiles {
  scenario(named: string): string;
  readonly data: OpenData;
  /** `undefined` if there is no such file yet. */
  chart(named: string): string | undefined;
  /** Two names of one chart's file have one of these in common. */
  chartKeys?(named: string): readonly string[];
}

export interface BlockInputs extends Inputs {
  readonly source: ParsedYaml;
}

export function inputsOf(block: Block, files: DocumentFiles): BlockInputs {
  if (block.fault) refuse(block.fault);
  const { name: report, defaultScenario, subject } = reportNamed(block.report).info;
  const source = readSource(block.inputs);
  const { value } = source;
  const options = (entryOf(value, "options") ?? {}) as TypedOptions;
  const file = entryOf(value, "scenario");
  const rest = Object.entries(isMapping(value) ? value : {}).filter(
    ([key]) => !["options", "scenario"].includes(foldKey(key)),
  );

  if (subject) {
    const key = file === undefined ? rest.at(0)?.[0] : "scenario";
    if (key === undefined) return { report, options, source };
    const advice = `It needs only options, such as options: { ${subject}: ./calls.csv }.`;
    return source.locating(() => refuse(`${report} takes no ${key}. ${advice}`, [key]));
  }
  if (file === undefined) {
    const inline = rest.length > 0 ? Object.fromEntries(rest) : (defaultScenario ?? null);
    const scenario = scenarioIn(source, value === null || isMapping(value) ? inline : value);
    return { report, scenario, options, source };
  }
  return source.locating(() => {
    if (typeof file !== "string") {
      refuse("scenario must be a file's path, such as ./bank.waitline.yaml.", ["scenario"]);
    }
    for (const [key] of rest) refuse(`${key} cannot go with scenario. Put it in ${file}.`, [key]);
    const scenario = readScenarioFile(file, files);
    return { report, scenario, file, options, source };
  });
}

export function readScenarioFile(file: string, files: DocumentFiles): Scenario {
  return amendProblems(
    () => parseScenario(files.scenario(file)),
    ({ message, line, column = 1 }) => ({
      message: line === undefined ? message : `${file}:${line}:${column}: ${message}`,
      path: ["scenario"],
    }),
  );
}

/** Those of a block's options that decide the numbers of its one pool, whatever the report. */
export function inheritedOptions(options: TypedOptions): TypedOptions {
  const kept = ["variant", "clients", "seed", "conditional"]
    .map((key) => [key, entryOf(options, key)] as const)
    .filter(([key, value]) => value !== undefined && !(key === "variant" && value === "all"));
  return Object.fromEntries(kept) as TypedOptions;
}
