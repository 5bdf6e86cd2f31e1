// What a result asserts, apart from all wording and layout. A claim is a name and its value: one of
// the facts, one kind of column, the verdicts, or the kinds of warning. A seal keeps a checksum of
// each, so a claim that a later release adds leaves it valid.
//
// Stored seals depend on how a claim is named and rounded here. Neither may change.

import { groups, range } from "d3-array";
import { isQuantity, isSentence, type Cell, type Column } from "../reports/parts/table";
import type { Result } from "../reports/report";
import { isMapping } from "../scenario/fields";
import type { Quantity } from "../sentence";
import { claimChecksum } from "./seal";

/** A column with its cells worked out, and each bare number given its kind. */
export interface FilledColumn extends Pick<Column, "key" | "dataOnly" | "textOnly"> {
  readonly cells: readonly Exclude<Cell, number>[];
}

type Claim = [name: string, value: unknown];

const FACT_DIGITS = 3;
/** Beyond this many digits, two machines would too often round some cell of a table differently. */
const MOST_DIGITS = 8;
const MOST_SHARE_DECIMALS = 7;
/** Moves a tie, such as 0.125 to two digits, out of reach of another machine's last bits. */
const OFF_THE_TIE = 1 + 1e-10;

export function fillColumns({ table }: Result): FilledColumn[] {
  return table.columns.map(({ key, kind, dataOnly, textOnly, at }) => ({
    ...{ key, dataOnly, textOnly },
    cells: range(table.rows)
      .map((row) => at(row))
      .map((cell) => (typeof cell === "number" ? { kind, value: cell } : cell)),
  }));
}

/** The checksums of what a result asserts, with these columns for its table. */
export function listClaims(result: Result, columns: readonly FilledColumn[]): string[] {
  const { facts, freshness, verdicts, prose } = result;
  const kinds = (prose.warnings ?? []).map((each) => ("name" in each ? each.name : ""));
  const cells = columns
    .filter(({ textOnly }) => !textOnly)
    // The columns pmf_0 and pmf_1 make one claim.
    .map(({ key, cells }): Claim => [
      `|${key.replace(/(_\d+)+$/, "")}`,
      cells.map((cell) => roundCell(cell, Math.min(result.digits, MOST_DIGITS))),
    ]);
  const claims: Claim[] = [
    ["warnings", kinds.sort()],
    ...(verdicts ?? []).map(({ name, verdict }): Claim => ["verdicts", [name, verdict]]),
    ...flattenFact("", { ...freshness?.claims, ...facts }),
    ...cells,
  ];
  return groups(claims, ([name]) => name).map(([, alike]) => claimChecksum(JSON.stringify(alike)));
}

/** Each value under its path, so that a nested fact may gain a key too. A list's items share one. */
function flattenFact(path: string, fact: unknown): Claim[] {
  if (fact === undefined) return [];
  if (Array.isArray(fact)) {
    return [[path, fact.length], ...fact.flatMap((item) => flattenFact(path, item))];
  }
  if (typeof fact === "number") return flattenFact(path, { kind: "number", value: fact });
  if (!isMapping(fact)) return [[path, fact]];
  if ("kind" in fact && "value" in fact) {
    return [[path, roundQuantity(fact as unknown as Quantity, FACT_DIGITS)]];
  }
  return (
    Object.entries(fact)
      // Why rows were skipped is said in our words.
      .filter(([key]) => key !== "reason")
      .flatMap(([key, inner]) => flattenFact(`${path}.${key}`, inner))
  );
}

/** Text in a cell is our label, or a name from the inputs, to which the stamp ties a block. */
function roundCell(cell: FilledColumn["cells"][number], digits: number): unknown {
  if (typeof cell === "string" || isSentence(cell)) return "";
  return isQuantity(cell) ? roundQuantity(cell, digits) : cell;
}

/** To about the digits that a reader is shown. */
function roundQuantity({ kind, value, margin }: Quantity, digits: number): string {
  // Digits of agreement measure rounding itself, so they differ from machine to machine.
  if (kind === "digits") return "";
  if (margin === undefined) return roundNumber(value, digits, kind === "share");
  const spread = margin > 1e-9 * Math.abs(value) ? margin : 0;
  return `${roundNumber(value, FACT_DIGITS, kind === "share")}±${roundNumber(spread, 1, false)}`;
}

/** Whole numbers are kept whole, and a share near 1 keeps two digits of what it lacks. */
function roundNumber(value: number, digits: number, isShare: boolean): string {
  const nudged = value * OFF_THE_TIE;
  if (!isShare) {
    const whole = Math.floor(Math.log10(Math.abs(nudged))) + 1 || 0;
    return nudged.toPrecision(Math.min(Math.max(digits, whole), MOST_DIGITS));
  }
  const zeros = (share: number): number => -Math.ceil(Math.log10(Math.abs(share)));
  const decimals = Math.max(digits + zeros(nudged), 2 + zeros(1 - nudged), 0);
  return nudged.toFixed(Math.min(decimals, Math.max(digits, MOST_SHARE_DECIMALS)));
}
