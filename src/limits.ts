import { saying, WaitlineError, type Path } from "./errors";
import { option, say, type Phrase } from "./sentence";

export interface Limit {
  readonly most: number;
  readonly of: string;
  /** What to do instead. */
  readonly advice?: string | Phrase;
}

export const limits = {
  servers: { most: 1_000_000, of: "servers" },
  levels: { most: 100, of: "levels" },
  variants: { most: 20, of: "variants" },
  targets: { most: 10, of: "targets for one level" },
  queueLimit: {
    most: 1_000_000,
    of: "places in a queue",
    advice: "For a queue with no limit, leave the key out.",
  },
  terms: { most: 10_000_000, of: "terms of one queue distribution" },
  jointCells: { most: 25_000_000, of: "cells of one joint distribution" },
  seriesTerms: { most: 10_000, of: "terms of a series" },
  patienceWork: { most: 1e9, of: "steps of work for one level whose clients leave" },
  patienceJointWork: { most: 3e10, of: "steps of work for a joint distribution with patience" },
  sharedLimitWork: { most: 2e9, of: "steps of work for two levels that share a limit" },
  reservedWork: { most: 10_000, of: "steps of work for one value with reserved servers" },
  documentRows: { most: 2_000, of: "rows of a table in a document" },
  documentColumns: { most: 100, of: "columns of a table in a document" },
  panelCells: { most: 2_000_000, of: "cells of a table in the panel" },
  fileCells: { most: 80_000_000, of: "cells of a table in CSV or JSON" },
  fileColumns: { most: 100_000, of: "columns of a table" },
  scenarioBytes: { most: 1_000_000, of: "bytes (1 MB) of scenario text" },
  scenarioTokens: { most: 20_000, of: "keys, values and punctuation marks in a scenario" },
  nesting: { most: 20, of: "levels of nesting in a scenario" },
  aliases: { most: 200, of: "YAML aliases in a scenario" },
  characters: { most: 200, of: "characters in one value" },
  documentBytes: { most: 50_000_000, of: "bytes (50 MB) of a Markdown document" },
  dataBytes: { most: 4e9, of: "bytes (4 GB) of a log or a forecast" },
  dataRows: { most: 20_000_000, of: "rows of a log" },
  forecastRows: { most: 2_000_000, of: "rows of a forecast" },
  intervals: {
    most: 5_000,
    of: "intervals in one plan",
    advice: say`Plan in longer steps with ${option("interval")}, or plan a typical day, with ${option("period", "day")}.`,
  },
  periodArrivals: {
    most: 1_000_000,
    of: "arrivals in a period that is simulated",
    advice: say`Plan a shorter period, or use ${option("steady")}.`,
  },
  dataColumns: { most: 2_000, of: "columns of a log or a forecast" },
  rowCharacters: { most: 2_000_000, of: "characters in one row" },
  workbookBytes: { most: 300_000_000, of: "bytes (300 MB) of an unpacked workbook" },
  workbookEntries: { most: 100_000, of: "sheets, links or styles in a workbook" },
  clients: { most: 100_000_000, of: "simulated clients" },
  seed: { most: 2 ** 31 - 1, of: "for a seed" },
} as const satisfies Record<string, Limit>;

export function checkLimit(amount: number, limit: Limit, path: Path = []): void {
  if (amount <= limit.most) return;
  const fault = `${grouped(Math.round(amount))} is past the limit of ${grouped(limit.most)} ${limit.of}.`;
  const text = limit.advice ? say`${fault} ${limit.advice}` : fault;
  throw new WaitlineError([{ ...saying(text), path, code: "pastLimit" }]);
}

export function grouped(count: number): string {
  return count < 1e21 ? count.toLocaleString("en-US") : String(count);
}
