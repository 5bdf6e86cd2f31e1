import { range } from "d3-array";
import { cached } from "../engine/lazy";
import { knownDigits } from "../reports/parts/known-digits";
import { isQuantity, isSentence, type Column } from "../reports/parts/table";
import type { Grounds, LevelVerdict, Result } from "../reports/report";
import type { TimeUnit } from "../scenario/types";
import { inflect, type Kind, type Phrase, type Quantity, type Sentence } from "../sentence";
import { chooseColumnUnits, type ColumnUnits } from "./column-units";
import { formatEstimate } from "./margins";
import { formatMoney, perPeriod } from "./money";
import { formatNumber, LEAST_SHARE } from "./numbers";

/** A result in plain words, for a reader. */
export interface ResultText extends Pick<Result, "only" | "label"> {
  readonly caption: string;
  /** The answer, and then its details. */
  readonly answer: readonly string[];
  /** All of that on one line. */
  readonly headline: string;
  /** What the reader must know before trusting the numbers. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The same three with their mentions still in parts, for a view that acts on those. */
  readonly phrases: Readonly<Record<"answer" | "warnings" | "notes", readonly Phrase[]>>;
  readonly verdicts: readonly LevelVerdict<string>[];
  /** What the targets or the columns measure, where the table does not say. */
  readonly remark?: string;
  /** What it was worked out from, and whether it is exact. */
  readonly basis: string;
  /** The file of a chart that goes above the caption. */
  readonly chart?: { readonly named: string; readonly alt: string };
  /** Whether a document lays the table out for a narrow page. */
  readonly isCompact: boolean;
  readonly header: readonly string[];
  readonly numeric: readonly boolean[];
  readonly rows: readonly (readonly string[])[];
}

interface TextOptions {
  readonly mostRows?: number;
  readonly mostColumns?: number;
  /** Changes each number just before it is printed. */
  readonly adjust?: (value: number, kind: Kind) => number;
}

const LET_IN = "Waits are of those who were let in.";
const SENTENCE_DIGITS = 3;
const INPUT_DIGITS = 6;
const MOST_DIGITS = 15;
const NEARLY_ALL = 1 - Number.EPSILON;

export function toText(result: Result, options: TextOptions = {}): ResultText {
  const { mostRows = Infinity, mostColumns = Infinity, adjust } = options;
  const { table, timeUnit, moneyUnit, serverName } = result;
  const { headline, details = [], warnings = [], notes = [], remark } = result.prose;
  const print = (quantity: Quantity, usual: number, units: ColumnUnits = {}): string => {
    const { kind, value, margin, ...own } = quantity;
    if (Number.isNaN(value + (margin ?? 0))) return "an unknown amount";
    const most = Math.min(Math.max(knownDigits(quantity), 1), MOST_DIGITS);
    const rounded = own.error ? Number(value.toPrecision(most)) : value;
    // With an error, a share that has rounded to 1 is not known to be all.
    const isShort = own.isShortOfAll ?? (kind === "share" && own.error !== undefined);
    const known = isShort && margin === undefined ? Math.min(rounded, NEARLY_ALL) : rounded;
    const format = (number: number, digits: number): string => {
      if (kind === "money") {
        return formatMoney({ value: number, margin }, digits, moneyUnit?.currency);
      }
      return margin === undefined
        ? formatNumber(kind, number, {
            digits: Math.min(digits, most),
            timeUnit,
            unit: units[kind],
          })
        : formatEstimate(kind, number, margin, timeUnit, digits, units[kind]);
    };
    const least = margin === undefined ? usual : SENTENCE_DIGITS;
    const tellsApart = (digits: number): boolean =>
      (own.apartFrom ?? []).every((other) => {
        const text = format(known, digits);
        return text !== format(other, digits) && !(text.includes("<") && other < LEAST_SHARE);
      });
    const digits = range(least, MOST_DIGITS + 1).find(tellsApart) ?? least;
    return format(adjust?.(known, kind) ?? known, digits);
  };
  const phrase = (parts: Sentence, digits = SENTENCE_DIGITS): Phrase =>
    parts.map((part) => {
      if (typeof part === "string") return part;
      if ("kind" in part) return print(part, digits);
      return part.type === "server" ? inflect(part.form, serverName) : part;
    });
  const sentence = (parts: string | Sentence, digits?: number): string =>
    typeof parts === "string" ? parts : result.forView(phrase(parts, digits));
  const unitsIn = cached((column: Column) => chooseColumnUnits(result, column));
  const cell = (column: Column, row: number): string => {
    const { at, kind, isInput, blank = "" } = column;
    const value = at(row);
    if (value === null) return typeof blank === "string" ? blank : blank(row);
    if (typeof value === "boolean") return value ? "yes" : "no";
    const digits = Math.max(result.digits, isInput ? INPUT_DIGITS : 0);
    if (typeof value === "string" || isSentence(value)) return sentence(value, digits);
    return print(typeof value === "number" ? { kind, value } : value, digits, unitsIn(column));
  };

  const phrases = {
    answer: [headline, ...details].map((each) => phrase(withUnits(each, timeUnit))),
    warnings: warnings.map((each) => phrase("name" in each ? each.text : each)),
    notes: [...notes.map((each) => phrase(each)), ...unitNotes(result).map((each) => [each])],
  };
  const caption = sentence(result.prose.caption);
  const answer = phrases.answer.map(result.forView);
  const columns = table.columns.filter(({ dataOnly }) => !dataOnly).slice(0, mostColumns);
  return {
    caption: [result.title?.replace(/(?<![.?!:]|^)$/, "."), `${caption}.`]
      .filter(Boolean)
      .join(" "),
    answer,
    headline: answer.join(" "),
    warnings: phrases.warnings.map(result.forView),
    notes: phrases.notes.map(result.forView),
    phrases,
    verdicts: (result.verdicts ?? []).map((each) => ({
      ...each,
      details: each.details.map((detail) => sentence(detail)),
    })),
    remark: [remark, result.basis.omitsBlocked && LET_IN].filter(Boolean).join(" ") || undefined,
    chart:
      result.chart === undefined ? undefined : { named: result.chart, alt: `Chart: ${caption}` },
    only: result.only,
    label: result.label,
    isCompact: table.isCompact ?? false,
    basis: `${sentence(withUnits(result.inputs, timeUnit), INPUT_DIGITS)}. ${basisInWords(result.basis)}`,
    header: columns.map(({ label, kind }) => sentence(label) + unitInHeader(kind, result)),
    numeric: columns.map(({ kind }) => kind !== "text" && kind !== "flag"),
    rows: range(Math.min(table.rows, mostRows)).map((row) =>
      columns.map((column) => cell(column, row)),
    ),
  };
}

/** A time with no unit of the clock is a bare number in a table, but a sentence names its unit. */
function withUnits(parts: Sentence, timeUnit: TimeUnit): Sentence {
  if (timeUnit === "seconds") return parts;
  return parts.flatMap((part): Sentence => {
    if (typeof part === "string" || !("kind" in part) || part.kind !== "duration") return [part];
    return [part, ` ${part.value === 1 ? timeUnit.slice(0, -1) : timeUnit}`];
  });
}

function unitInHeader(kind: Kind, { timeUnit, moneyUnit }: Result): string {
  if (kind === "money") return ` ${perPeriod(moneyUnit)}`;
  return kind === "density" && timeUnit === "seconds" ? " (per s)" : "";
}

function basisInWords({ model, seed, isMixed }: Grounds): string {
  if (model === "replay") {
    const how =
      seed === undefined
        ? "Nothing in it is random"
        : `Simulated from seed ${seed}, with 95% margins`;
    return `A replay, and no forecast of other days. ${how}.`;
  }
  if (seed === undefined) return "Exact.";
  const what = isMixed
    ? "Waits and means are exact. Queue figures with a margin or ≈ are simulated"
    : "Simulated";
  return `${what} from seed ${seed}, with 95% margins.`;
}

function unitNotes({ table, timeUnit }: Result): string[] {
  const hasTimes = table.columns.some(({ kind, at }) => {
    const first = table.rows > 0 ? at(0) : null;
    return (isQuantity(first) ? first.kind : kind) === "duration";
  });
  if (timeUnit === "seconds" || !hasTimes) return [];
  return [
    timeUnit === "time units"
      ? "Times are in the same unit as the scenario's numbers, which name none."
      : "Times are in mean service times.",
  ];
}
