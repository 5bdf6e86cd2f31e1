import { Option, type Command } from "commander";
import { WaitlineError, amendProblems, refuse } from "../errors";
import { decodeScenario } from "../files/encoding";
import { checkLength, onFile, readBytes } from "../files/read";
import { toCsv, toJson } from "../formats/data";
import { toMarkdown } from "../formats/markdown";
import { toText } from "../formats/text";
import { limits } from "../limits";
import { runReport } from "../reports";
import type { Control, TypedOptions } from "../reports/parts/options";
import type { ReportInfo, Result } from "../reports/report";
import { fitsDocument, fitsFile } from "../reports/sizes";
import { scenarioIn } from "../scenario/parse";
import { readSource } from "../scenario/source";
import { complain, print, withProgress } from "./output";

const formats = {
  markdown: (result: Result): string[] => [`${toMarkdown(toText(result))}\n`],
  csv: toCsv,
  json: toJson,
};

type Flags = TypedOptions & { readonly format: keyof typeof formats };

export function reportCommand(program: Command, info: ReportInfo): void {
  const command = program
    .command(info.name)
    .description(info.description)
    .argument("[scenario]", "a scenario file, or - for standard input");
  for (const [key, control] of Object.entries(info.controls)) {
    if (!control.chartOnly) command.addOption(flagFor(key, control));
  }
  command
    .addOption(
      new Option("--format <format>", "the output's format")
        .choices(Object.keys(formats))
        .default("markdown"),
    )
    .addHelpText("after", `\nExample:\n  waitline ${info.name} bank.waitline.yaml --format csv`)
    .action(async (file: string | undefined, flags: Flags) => {
      try {
        await printReport(info, await scenarioText(info, file), flags);
      } catch (error) {
        if (!(error instanceof WaitlineError)) throw error;
        for (const problem of error.problems) {
          const source = file === undefined || file === "-" ? "stdin" : file;
          complain(problem.line === undefined ? "waitline" : source, [problem]);
        }
      }
    });
}

function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function flagFor(key: string, { input, help, choices, initial }: Control): Option {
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
    return onFile(`read ${file}`, () => decodeScenario(readBytes(file, limits.scenarioBytes)));
  }
  if (file === undefined && defaultScenario) return JSON.stringify(defaultScenario);
  const bytes =
    file === undefined && process.stdin.isTTY ? Buffer.alloc(0) : await readStandardInput();
  if (file === undefined && bytes.length === 0) {
    refuse(
      `Name a scenario file, as in: waitline ${name} bank.waitline.yaml. See waitline --help.`,
    );
  }
  return decodeScenario(bytes);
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

async function printReport(
  { name }: ReportInfo,
  text: string,
  { format, ...options }: Flags,
): Promise<void> {
  const source = readSource(text);
  const request = { report: name, scenario: scenarioIn(source, source.value), options };
  const fullPrecision = format !== "markdown";
  const checkSize = fullPrecision ? fitsFile : fitsDocument;
  const run = (): Result =>
    withProgress(name, (progress) => runReport(request, { checkSize, progress, fullPrecision }));
  // A flag has no place in the scenario's text.
  const result = amendProblems(
    () => source.locating(run),
    (problem) =>
      problem.path[0] === "options" ? { message: problem.message, path: problem.path } : problem,
  );
  // CSV has no place for a warning, and a warning must not be lost.
  if (format === "csv") {
    for (const note of toText(result, { mostRows: 0 }).warnings) process.stderr.write(`${note}\n`);
  }
  await print(formats[format](result));
}
