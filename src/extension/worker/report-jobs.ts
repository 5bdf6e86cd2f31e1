import { composeBlock } from "../../documents/compose";
import type { Inputs } from "../../documents/inputs";
import type { Syntax } from "../../documents/marker";
import { toCsv } from "../../formats/data";
import { toMarkdown } from "../../formats/markdown";
import { toText, type ResultText } from "../../formats/text";
import type { View } from "../../panel/protocol";
import { reports, runReport } from "../../reports";
import type { ReportInfo, Request } from "../../reports/report";
import { fitsDocument, fitsPanel } from "../../reports/sizes";
import { checkScenario } from "../../scenario/check";
import type { Progress } from "./progress";

const SHOWN = { mostRows: 200, mostColumns: 40 };

export function catalog(): ReportInfo[] {
  return reports.map(({ info }) => info);
}

export function view(
  { draft, ...request }: Request & { draft?: boolean },
  progress: Progress,
): View {
  const result = runReport(request, {
    draft,
    checkSize: fitsPanel,
    progress(fraction, charts) {
      progress(
        fraction,
        charts &&
          (() => ({ charts: charts(), timeUnit: checkScenario(request.scenario).timeUnit })),
      );
    },
  });
  const { report, table, timeUnit, suggestedServers } = result;
  return {
    report,
    timeUnit,
    suggestedServers,
    text: toText(result, SHOWN),
    size: { rows: table.rows, columns: table.columns.filter(({ dataOnly }) => !dataOnly).length },
    perLevel: table.perLevel ?? false,
    charts: result.charts(),
    isDraft: result.isDraft,
  };
}

export function table(request: Request, progress: Progress): string {
  return `${toMarkdown(documentText(request, progress))}\n`;
}

export function block(
  { inputs, syntax }: { inputs: Inputs; syntax: Syntax },
  progress: Progress,
): string {
  return composeBlock(inputs, documentText(inputs, progress), syntax);
}

export function documentText(request: Request, progress: Progress): ResultText {
  return toText(runReport(request, { checkSize: fitsDocument, progress: withoutCharts(progress) }));
}

export function csv(
  request: Request,
  progress: Progress,
): { text: string; warnings: readonly string[] } {
  const result = runReport(request, {
    checkSize: fitsPanel,
    progress: withoutCharts(progress),
    fullPrecision: true,
  });
  return { text: [...toCsv(result)].join(""), warnings: toText(result, { mostRows: 0 }).warnings };
}

function withoutCharts(progress: Progress): (fraction: number) => void {
  return (fraction) => progress(fraction);
}
