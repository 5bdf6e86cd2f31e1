import { Option, type Command } from "commander";
import { WaitlineError, amendProblems, refuse } from "../errors";
import { openDataFile } from "../files/data-files";
import { decodeSurely } from "../files/encoding";
import { checkLength, onFile, readBytes } from "../files/read";
import { toCsv, toJson } from "../formats/data";
import { toLatex } from "../formats/latex";
import { toMarkdown, withPlainFlags } from "../formats/markdown";
import { toSvg } from "../formats/svg";
import { toTerminal } from "../formats/terminal";
import { toText } from "../formats/text";
import { limits } from "../limits";
import { runReport } from "../reports";
import { namedFiles } from "../reports/named-files";

import type { Control, Controls, TypedOptions } from "../reports/parts/options";
import type { ReportInfo, Result } from "../reports/report";
import { fitsDocument, fitsFile } from "../reports/sizes";
import { foldKey } from "../scenario/fields";
import { scenarioIn } from "../scenario/parse";
import { readSource, type ParsedYaml } from "../scenario/source";
import { atFlag, flagName, withFlags } from "./flags";
import { complain, print, withProgress } from "./output";
import { addSaveFlags, saveProducts, type SaveFlags } from "./products";
import { applySettings } from "./settings";

const formats = {
  markdown: (result: Result): string[] => [`${withPlainFlags(toMarkdown(toText(result)))}\n`],
  text: (result: Result): string[] => [
    `${toTerminal(toText(result), process.stdout.columns || 80)}\n`,
  ],
  csv: toCsv,
  json: toJson,
  svg: (result: Result): string[] => [toSvg(result)],
  latex: (result: Result): string[] => [`${toLatex(toText(result))}\n`],
};

type Format = keyof typeof formats;

/** The formats that lay a result out for a reader. */
const PAGES: readonly Format[] = ["markdown", "text", "latex"];

type Flags = TypedOptions &
  SaveFlags & { readonly format?: Format; readonly set?: readonly string[] };

export function reportCommand(program: Command, info: ReportInfo): void {
  const { name, description, subject, controls } = info;
  const command = program.command(name).description(description);
  if (subject) command.argument(`<${subject}>`, controls[subject].help);
  else command.argument("[scenario]", "a scenario file, or - for standard input");
  const flags = Object.entries(controls).filter(([key]) => !["chart", "id", subject].includes(key));
  for (const [key, control] of flags) {
    if (!PAPER_OPTIONS.includes(key)) command.addOption(flagFor(key, control));
  }
  if (!subject) {
    command.option(
      "--set <key=value>",
      "change the scenario, as in servers=7 or High.reserved=1; null removes a key (repeatable)",
      (each: string, before: string[] | undefined) => [...(before ?? []), each],
    );
  }
  if (info.hasProducts) addSaveFlags(command);
  const example = EXAMPLES[name] ?? "bank.waitline.yaml --format csv";
  command
    .addOption(
      new Option(
        "--format <format>",
        "the output's format (default: text on a terminal, and otherwise markdown)",
      ).choices(Object.keys(formats)),
    )
    .addHelpText("after", `\nExample:\n  waitline ${name} ${example}`)
    .action(async (file: string | undefined, flags: Flags) => {
      try {
        if (subject) await printReport(info, undefined, { ...flags, [subject]: file ?? "" });
        else await printReport(info, readSource(await scenarioText(info, file)), flags);
      } catch (error) {
        if (!(error instanceof WaitlineError)) throw error;
        for (const problem of error.problems) {
          const source = file === undefined || file === "-" ? "stdin" : file;
          complain(problem.line === undefined ? "waitline" : source, [problem]);
        }
      }
    });
  // Headings are listed in the order of their first options.
  for (const [key, control] of flags) {
    if (PAPER_OPTIONS.includes(key)) {
      command.addOption(flagFor(key, control).helpGroup("The paper's methods:"));
    }
  }
}

const PAPER_OPTIONS = ["method", "rule", "tolerance", "asymptote", "parts", "laguerre"];

const EXAMPLES: Partial<Record<string, string>> = {
  fit: "calls.csv --days Mon-Fri --hours 10:00-11:00 --save-scenario calls.waitline.yaml",
  replay: 'ci-jobs.csv --target "90% within 1 min"',
  compare: 'emergency.waitline.yaml --set Urgent.arrivals=5/h --columns "servers, achieved, met"',
  plan: "call-centre.waitline.yaml --forecast monday.csv --shrinkage 30%",
};

function flagFor(key: string, { input, choices, initial, ...control }: Control): Option {
  const help = control.chartOnly ? `${control.help}, for --format svg` : control.help;
  if (input === "switch") return new Option(flagName(key), help);
  const among = choices ? `: ${Object.keys(choices).join(", ")}` : "";
  return new Option(
    `${flagName(key)} <value>`,
    `${help}${among}${initial ? ` (default: ${initial})` : ""}`,
  );
}

async function scenarioText(
  { name, defaultScenario }: ReportInfo,
  file: string | undefined,
): Promise<string> {
  if (file !== undefined && file !== "-") {
    return onFile(`read ${file}`, () => decodeSurely(readBytes(file, limits.scenarioBytes)));
  }
  if (file === undefined && defaultScenario) return JSON.stringify(defaultScenario);
  const bytes =
    file === undefined && process.stdin.isTTY ? Buffer.alloc(0) : await readStandardInput();
  if (file === undefined && bytes.length === 0) {
    refuse(
      `Name a scenario file, as in: waitline ${name} bank.waitline.yaml. See waitline --help.`,
    );
  }
  return decodeSurely(bytes);
}

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkLength((total += chunk.length), limits.scenarioBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Refuses the flags that a format would ignore. */
function optionsForFormat(typed: TypedOptions, format: Format, controls: Controls): TypedOptions {
  const idle = Object.keys(typed).find((key) => controls[key].chartOnly);
  if (idle && format !== "svg") {
    refuse(`${flagName(idle)} changes only the chart. Add --format svg.`);
  }
  if ("label" in typed && format !== "markdown" && format !== "latex") {
    refuse("--label names a table in a document. Use --format markdown or --format latex.");
  }
  if (!("only" in typed)) return typed;
  const { only, ...rest } = typed;
  if (foldKey(String(only)) === "chart") {
    // An SVG is the chart alone already, and needs no file named for it.
    return format === "svg" ? rest : refuse("--only chart gives a picture. Use --format svg.");
  }
  if (PAGES.includes(format)) return typed;
  return refuse(`--format ${format} cannot give --only ${String(only)}. Remove one of them.`);
}

async function printReport(
  info: ReportInfo,
  source: ParsedYaml | undefined,
  {
    format = process.stdout.isTTY ? "text" : "markdown",
    saveScenario,
    saveForecast,
    overwrite,
    set,
    ...typed
  }: Flags,
): Promise<void> {
  const { name, controls, subject } = info;
  const options = optionsForFormat(typed, format, controls);
  const given = source && scenarioIn(source, source.value);
  const variant = "variant" in options ? String(options.variant) : undefined;
  const changed =
    given && set && applySettings(given, set, { variant, usesVariants: name === "compare" });
  const request = { report: name, scenario: changed?.scenario ?? given, options };
  const fullPrecision = format === "csv" || format === "json";
  const context = {
    checkSize: PAGES.includes(format) ? fitsDocument : fitsFile,
    open: openDataFile,
    fullPrecision,
    wording: withFlags,
  };
  const run = (): Result =>
    withProgress(name, (progress) => runReport(request, { ...context, progress }));
  const result = amendProblems(
    () => (source ? source.locating(run) : run()),
    (problem) =>
      problem.path[0] === "options"
        ? atFlag(problem, controls, subject)
        : (changed?.blame(problem) ?? problem),
  );
  await saveProducts(result, { saveScenario, saveForecast, overwrite }, namedFiles(info, options));
  // These have no place for a warning, and a warning must not be lost.
  if (format === "csv" || format === "svg") {
    const { warnings, notes } = toText(result, { mostRows: 0 });
    // Nor must the account of how a file was read.
    const said = [
      ...warnings.map((each) => `Warning: ${each}`),
      ...(result.freshness?.source === undefined ? [] : notes),
    ];
    for (const each of said) process.stderr.write(`${each}\n`);
  }
  await print(formats[format](result));
}
