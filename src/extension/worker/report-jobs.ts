import type { DataFile } from "../../data/file";
import { toBlockText, type BlockText } from "../../documents/body";
import { pictureOf, type Picture } from "../../documents/chart";
import { composeBlock, keptInBlock } from "../../documents/compose";
import type { Inputs } from "../../documents/inputs";
import type { Syntax } from "../../documents/marker";
import { attempt, refuse, WaitlineError } from "../../errors";
import { resolveFile, routeTo, type DocumentLocation } from "../../files/bounds";
import { openDataFile } from "../../files/data-files";
import { accessFiles } from "../../files/document-files";
import { toCsv } from "../../formats/data";
import { toLatex } from "../../formats/latex";
import { toMarkdown } from "../../formats/markdown";
import { productText } from "../../formats/products";
import { toText } from "../../formats/text";
import { toSpans, withFields, type Span } from "../../panel/field-names";
import type { View } from "../../panel/protocol";
import { reportNamed, reports, runReport, sampleFor } from "../../reports";
import { withPaths } from "../../reports/named-files";
import type { Sample } from "../../reports/parts/sample";
import type { Context, Products, ReportInfo, Request, Result } from "../../reports/report";
import { fitsDocument, fitsPanel } from "../../reports/sizes";
import { checkScenario } from "../../scenario/check";
import type { Progress } from "./progress";

const SHOWN = { mostRows: 200, mostColumns: 40 };

export function catalog(): ReportInfo[] {
  return reports.map(({ info }) => info);
}

/** The panel's requests name their files by whole paths. */
function run(request: Request, progress: Progress, context: Partial<Context> = {}): Result {
  const usual = { checkSize: fitsPanel, open: openDataFile };
  return runReport(request, { ...usual, progress: (fraction) => progress(fraction), ...context });
}

export function view(
  { draft, ...request }: Request & { draft?: boolean },
  progress: Progress,
): View {
  const timeUnitOf = (): View["timeUnit"] => checkScenario(request.scenario).timeUnit;
  const result = run(request, progress, {
    draft,
    wording: withFields,
    progress: (fraction, charts) =>
      progress(fraction, charts && (() => ({ charts: charts(), timeUnit: timeUnitOf() }))),
  });
  const { report, table, timeUnit, basis, next = {} } = result;
  const text = toText(result, SHOWN);
  const { controls } = reportNamed(result.report).info;
  const spans = (part: keyof View["spans"]): Span[][] =>
    text.phrases[part].map((each) => toSpans(each, controls));
  return {
    report,
    timeUnit,
    suggestedServers: next.servers,
    suggestedScenario: next.scenario,
    suggestedReport: next.report,
    isDraft: basis.isDraft,
    text,
    spans: { answer: spans("answer"), warnings: spans("warnings"), notes: spans("notes") },
    size: { rows: table.rows, columns: table.columns.filter(({ dataOnly }) => !dataOnly).length },
    perLevel: table.perLevel ?? false,
    charts: result.charts(),
  };
}

/** What is wrong with a file is for `view` to say. */
export function sample(request: Request): Sample | undefined {
  const found = attempt(() => keptSample(request));
  return found instanceof WaitlineError ? undefined : found;
}

const lastSampled = new WeakMap<DataFile, { key: string; sample: Sample | undefined }>();

/** A log is sampled again only if it changes, or the options on reading it do. */
function keptSample(request: Request): Sample | undefined {
  const { subject, controls } = reportNamed(request.report).info;
  const path = subject && request.options[subject];
  if (typeof path !== "string") return sampleFor(request, openDataFile);
  const file = openDataFile(path);
  const reading = Object.keys(controls).filter((name) => controls[name].place === "reading");
  const key = JSON.stringify(request.options, reading.sort());
  if (lastSampled.get(file)?.key !== key) {
    lastSampled.set(file, { key, sample: sampleFor(request, openDataFile) });
  }
  return lastSampled.get(file)?.sample;
}

const WRITERS = { markdown: toMarkdown, latex: toLatex };

export type TableFormat = keyof typeof WRITERS;

export function table(
  { format = "markdown", ...request }: Request & { format?: TableFormat },
  progress: Progress,
): string {
  return `${WRITERS[format](toText(run(request, progress, { checkSize: fitsDocument })))}\n`;
}

/** A request as a block holds it, with all that follows from it. */
export interface Prepared {
  readonly inputs: Inputs;
  readonly result: BlockText;
  readonly picture: Picture | undefined;
}

export function prepare(
  { inputs: given, location }: { inputs: Inputs; location: DocumentLocation },
  progress: Progress,
): Prepared {
  const relative = (path: string): string => {
    const named = location.path === undefined ? path : routeTo(path, location.path);
    resolveFile(location, named);
    return named;
  };
  const options = withPaths(reportNamed(given.report).info, given.options, relative);
  const inputs = keptInBlock({ ...given, options });
  const files = accessFiles(location);
  const result = run(inputs, progress, { checkSize: fitsDocument, open: files.data });
  const picture = pictureOf(result, inputs);
  // A chart that could not be written is refused before the document is touched.
  if (picture) files.chart(picture.named);
  return { inputs, result: toBlockText(result), picture };
}

export function compose({ inputs, result, syntax }: Prepared & { syntax: Syntax }): string {
  return composeBlock(inputs, result, syntax);
}

export function csv(
  request: Request,
  progress: Progress,
): { text: string; warnings: readonly string[] } {
  const result = run(request, progress, { fullPrecision: true });
  return { text: [...toCsv(result)].join(""), warnings: toText(result, { mostRows: 0 }).warnings };
}

export function product(
  { request, which, path }: { request: Request; which: keyof Products; path: string },
  progress: Progress,
): string {
  const { next } = run(request, progress);
  const products = next?.products ?? refuse(`${request.report} has no ${which} to save.`);
  return productText(products, which, path);
}
