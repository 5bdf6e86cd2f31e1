// Blocks of 0.1, 0.2 and 0.3, whose seals do not say what they assert. That is guessed here from
// their text, and set against a result's values. Today's words can only show a block to be wrong, so
// no new wording or layout needs a change here. Nothing is to be added to this file.

import { range, sum, transpose } from "d3-array";
import type { ResultText } from "../formats/text";
import { isQuantity, isSentence } from "../reports/parts/table";
import type { Reading, Request, Result } from "../reports/report";
import { isMapping } from "../scenario/fields";
import { shapedLike } from "../scenario/flat";
import type { Scenario } from "../scenario/types";
import type { Kind, Quantity } from "../sentence";
import { cellsOf, isPartOf, type BlockText, type Body } from "./body";
import type { FilledColumn } from "./claims";
import { checksum, checksumShape, stampOf, type Cells, type Shape } from "./seal";

/** 0.1 wrote no stamp. 0.3 added a checksum of the names of its warnings, where it had any. */
interface Seal extends Shape {
  readonly stamp?: string;
  readonly warnings?: string;
}

/** What an old block is judged against. */
export interface Evidence {
  readonly text: BlockText;
  readonly title: string | undefined;
  readonly conditional: boolean;
  readonly digits: number;
  readonly columns: readonly FilledColumn[];
  readonly facts: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  readonly reading: Reading | undefined;
}

export function gatherEvidence(
  { title, basis, digits, facts, prose, freshness }: Result,
  columns: readonly FilledColumn[],
  text: BlockText,
): Evidence {
  return {
    ...{ text, title, digits, conditional: basis.conditional, reading: freshness?.reading },
    columns: columns.filter(({ dataOnly }) => !dataOnly),
    facts: { ...freshness?.claims, ...facts },
    warnings: (prose.warnings ?? []).flatMap((each) => ("name" in each ? each.name : [])),
  };
}

export function parseSeal(code: string): Seal | undefined {
  const parts = code.match(/\w{5}/g);
  if (!parts) return undefined;
  return { prose: parts[0], table: parts[1], stamp: parts.at(2), warnings: parts.at(3) };
}

export function isFresh(body: Body, now: Evidence, request: Request): boolean {
  const seal = parseSeal(body.code);
  if (!seal) return false;
  const [[prose], ...table] = body.cells;
  const isTied =
    seal.stamp === undefined
      ? seal.prose === checksumShape(body.cells).prose && fitsInputs(body.cells, now, request)
      : wasWrittenFor(body, now, request);
  if (!isTied) return false;
  if (seal.stamp !== undefined && wasCloseCall(prose, request)) return true;
  const warnings = [...new Set(now.warnings)].sort().join();
  return (
    seal.warnings === (warnings === "" ? undefined : checksum(warnings)) &&
    !disprovedWords(now).some((words) => prose.includes(words)) &&
    tableHolds(table, now) &&
    sentencesHold(prose, now.text) &&
    answerHolds(body.cells, now, seal.stamp !== undefined)
  );
}

/** The stamp is of the numbers in a file, so the names and the unused rows are read from the text. */
export function wasWrittenFor(body: Body, { text, reading }: Evidence, request: Request): boolean {
  // A block with one level may have been stamped in the flat form.
  const flat = request.scenario && (shapedLike({ arrivals: 0 }, request.scenario) as Scenario);
  const isStampedFor = (scenario: Scenario | undefined): boolean =>
    parseSeal(body.code)?.stamp === stampOf(body.cells, { ...request, scenario }, text.source);
  if (!isStampedFor(request.scenario) && !isStampedFor(flat)) return false;
  if (!reading) return true;
  const whole = body.cells.flat().join(" | ");
  const unused = /Rows not used: (.*?line \d+\))\./.exec(whole)?.[1] ?? "";
  const counts = Array.from(unused.matchAll(/(?<=^|line \d+\), )[\d,]+(?= \()/g), ([count]) =>
    parseNumber(count),
  );
  return (
    sum(counts) === sum(reading.leftOut, ({ count }) => count) &&
    reading.columns.every(([first, ...rest]) =>
      [`from ${first}`, ...rest].every((name) => mentions(whole, name)),
    ) &&
    (reading.levels.length < 2 || reading.levels.every((name) => mentions(whole, name)))
  );
}

/** How each caption of 0.1 opens, after the title. */
const CAPTION =
  /^(Chance |Joint queue|Waits and queues|Share within|Simulated and|Mean \w+ of|p[\d.]+ \w+ of|\w+ test:|[^.]* against )/;

/** With no stamp, a block's title, view, names and number of columns must be those of its inputs. */
function fitsInputs(cells: Cells, now: Evidence, { scenario }: Request): boolean {
  const [[prose], header = []] = cells;
  const title = squeeze(now.title?.replace(/(?<![.?!:]|^)$/, ".") ?? "");
  const caption = prose.slice(`**${title}`.length).trim().split(".**")[0];
  const shown = [now.text.caption, now.text.headline, now.text.header, now.text.rows].flat(2);
  const levels: unknown[] = scenario && "levels" in scenario ? [scenario.levels].flat() : [];
  const names = levels.map((level, i) =>
    isMapping(level) && typeof level.name === "string" ? level.name : `Level ${i + 1}`,
  );
  const [before, after] = [cells.flat(), shown].map((texts) => squeeze(texts.join(" | ")));
  return (
    prose.startsWith(`**${title}`) &&
    CAPTION.test(caption) &&
    caption.endsWith("wait-conditional") === now.conditional &&
    header.length === now.columns.length &&
    names.every((name) => mentions(before, name) || !mentions(after, name))
  );
}

/** A summary that was too close to call is true of its run, though a longer one may call it. */
function wasCloseCall(prose: string, { report }: Request): boolean {
  return (
    report === "summary" && prose.includes("too close to call") && !prose.includes("too short")
  );
}

const FIT_VERDICTS = {
  fits: "The model fits this log",
  misfit: "The model does not fit this log",
  "too few": "There are too few rows to tell whether the model fits",
  "too coarse": "The log's times are too coarse to tell whether the model fits",
  "no waits": "The rates are measured, but the log has no waits to check the model against",
};

/** The words of answers that a fit, a replay or a sweep shows to be wrong. */
function disprovedWords({ facts }: Evidence): string[] {
  const { fitVerdict, hardlyAnybodyWaits, closure, shortest } = facts;
  const others = Object.entries(FIT_VERDICTS).filter(([verdict]) => verdict !== fitVerdict);
  return [
    ...(fitVerdict === undefined ? [] : others.map(([, words]) => words)),
    ...(hardlyAnybodyWaits === false ? ["hardly anybody would", "Hardly anybody would"] : []),
    ...(closure ? ["since the pick-up or the service itself takes too long"] : []),
    ...(typeof shortest === "number" ? ["No queue limit tried", "No time-out tried"] : []),
  ];
}

/** Each old column, or each row of a turned table, must hold the values of a column, in order. */
function tableHolds(table: Cells, { columns, digits }: Evidence): boolean {
  const holdsAll = (lines: Cells): boolean => {
    const rest = columns.values();
    return lines.every((line) => {
      for (const { cells } of rest) {
        const holds = (text: string, i: number): boolean => cellHolds(text, cells[i], digits);
        if (line.length === cells.length && line.every(holds)) return true;
      }
      return false;
    });
  };
  const turn = (rows: Cells): Cells => transpose<string>(rows);
  const withoutLabels = (lines: Cells): Cells => lines.map((line) => line.slice(1));
  return (
    table.length > 0 &&
    (holdsAll(withoutLabels(turn(table))) || (table.length > 1 && holdsAll(withoutLabels(table))))
  );
}

function cellHolds(text: string, cell: FilledColumn["cells"][number], digits: number): boolean {
  if (typeof cell === "string") return true;
  if (typeof cell === "boolean") return text === (cell ? "yes" : "no");
  if (cell === null) return !/^(yes$|no$|[≈+-]?\d)/.test(text);
  const amounts = parseAmounts(text, digits);
  const quantities = isSentence(cell) ? findQuantities(cell) : isQuantity(cell) ? [cell] : [];
  return quantities.every((quantity) => amounts.some((amount) => isAmountOf(amount, quantity)));
}

/** A sentence that we would still write in the same words must have the same numbers. */
function sentencesHold(prose: string, text: ResultText): boolean {
  const wordsIn = (sentence: string): string => sentence.replace(AMOUNT, "#");
  const today = splitSentences(proseOf(text));
  return splitSentences(prose).every((sentence) => {
    const alike = today.filter((other) => wordsIn(other) === wordsIn(sentence));
    const amounts = parseAmounts(sentence);
    const agrees = (other: string): boolean =>
      parseAmounts(other).every((amount, i) => overlap(amount, amounts[i]));
    return alike.length === 0 || alike.some(agrees);
  });
}

/** Notes of 0.1 whose numbers no result need give. */
const ASIDE =
  /agrees with direct|^(With no priorities|Add one|Service times here|The exact values)/;

/**
 * Other words for an answer may add numbers to it, or drop some. A corrected result changes one.
 * With no stamp to show an edit, each number must still be one of the result's.
 */
function answerHolds(cells: Cells, { text, facts }: Evidence, isStamped: boolean): boolean {
  const amountsIn = (texts: readonly string[]): Amount[] =>
    texts.flatMap((each) => parseAmounts(each));
  const [before, today] = [amountsIn(cells.flat()), parseAmounts(proseOf(text))];
  const quantities = findQuantities(facts);
  const isKnown = (amount: Amount): boolean =>
    today.some((other) => overlap(amount, other)) ||
    quantities.some((quantity) => isAmountOf(amount, quantity));
  // Before 0.3, the caption came first.
  const sentences = splitSentences(cells[0][0].replace(/^\*\*.*?\.\*\* /, ""));
  if (!isStamped) return amountsIn(sentences.filter((each) => !ASIDE.test(each))).every(isKnown);
  return (
    parseAmounts(sentences[0]).every(isKnown) ||
    parseAmounts(text.answer[0]).every((amount) => before.some((other) => overlap(amount, other)))
  );
}

function proseOf(text: ResultText): string {
  return cellsOf({ ...text, rows: [] })[0][0];
}

function findQuantities(value: unknown): Quantity[] {
  if (typeof value === "number") return [{ kind: "number", value }];
  if (typeof value !== "object" || value === null) return [];
  if ("kind" in value && "value" in value) return [value as Quantity];
  return Object.values(value).flatMap(findQuantities);
}

/** The values that a printed number stands for, in seconds, per second, or as a fraction. */
interface Amount {
  readonly low: number;
  readonly high: number;
  readonly margin?: Amount;
}

const SECONDS: Partial<Record<string, number>> = {
  ...{ µs: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600 },
  ...{ d: 86_400, day: 86_400 },
};
/** "2 min" is 2 min 0 s, so it is as precise as the next unit down. */
const MINOR_SECONDS: Partial<Record<string, number>> = { min: 1, h: 60, d: 3600 };
const NUMBER = String.raw`\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]\d+)?`;
const TIME = String.raw`(?:µs|ms|s|min|h|day|d)\b`;
/** A level's number and a percentile are names, and no amounts. */
const AMOUNT = new RegExp(
  String.raw`(?<![\w.]|Level )(?<sign>[≈<>-]?)(?<first>${NUMBER})(?:–(?<to>${NUMBER})| ± (?<margin>${NUMBER})|:(?<minutes>\d\d))?` +
    String.raw`(?:(?<percent>%)| per (?<period>${TIME})| (?<unit>${TIME})(?: (?<minor>${NUMBER}) (?<minorUnit>${TIME}))?)?`,
  "g",
);

/** Zeros at the end were left off, so an exact number is good to `digits`, however few it shows. */
function parseAmounts(text: string, digits = 3): Amount[] {
  return Array.from(text.matchAll(AMOUNT), (match): Amount => {
    const parts: Partial<Record<string, string>> = match.groups ?? {};
    const { sign, first = "", to, margin, minutes, percent, minor } = parts;
    const { unit = "", period = "", minorUnit = "" } = parts;
    const size = percent ? 0.01 : (SECONDS[unit] ?? 1 / (SECONDS[period] ?? 1));
    const value = parseNumber(first) * size * (sign === "-" ? -1 : 1);
    const step = lastPlace(first) * size;
    if (minutes) return around(3600 * value + 60 * Number(minutes), 60);
    if (to) return { low: value, high: parseNumber(to) * size };
    if (sign === "<") return { low: 0, high: value };
    if (sign === ">") return { low: value, high: percent ? 1 : Infinity };
    if (margin) {
      // A margin was rounded up, and "140 ± 40" is to the nearest ten.
      const spread = parseNumber(margin);
      const place = Math.max(step, 10 ** Math.floor(Math.log10(spread / 2)) * size);
      return { ...around(value, place), margin: around(spread * size - place / 2, place) };
    }
    if (minor) {
      const minorSize = SECONDS[minorUnit] ?? 1;
      return around(value + parseNumber(minor) * minorSize, lastPlace(minor) * minorSize);
    }
    // Releases differ in how they write a share that is all but 0 or 100%.
    if (percent && (value === 0 || value === 1)) return around(value, value === 0 ? 2e-6 : 1e-2);
    const significant = Math.abs(value) * 10 ** (1 - (sign === "≈" ? 3 : digits));
    return around(value, Math.min(step, Math.max(significant, MINOR_SECONDS[unit] ?? 0)));
  });
}

function around(value: number, width: number): Amount {
  const reach = width / 2 + 1e-12 * Math.abs(value);
  return { low: value - reach, high: value + reach };
}

function parseNumber(text: string): number {
  return Number(text.replaceAll(",", ""));
}

function lastPlace(number: string): number {
  const [mantissa, exponent = "0"] = number.split("e");
  return 10 ** (Number(exponent) - (mantissa.split(".").at(1)?.length ?? 0));
}

function overlap(one: Amount, other: Amount): boolean {
  return one.low <= other.high && other.low <= one.high;
}

/** Digits of agreement differ between machines, and a count was rounded. */
const WIDTHS: Partial<Record<Kind, number>> = { digits: 2, count: 1 };

function isAmountOf(amount: Amount, { kind, value, margin }: Quantity): boolean {
  const isAtAnEnd = kind === "share" && (amount.low <= 0 || amount.high >= 1);
  return (
    overlap(amount, around(kind === "clock" ? value % 86_400 : value, WIDTHS[kind] ?? 0)) &&
    (!amount.margin || isAtAnEnd || overlap(amount.margin, around(margin ?? 0, 0)))
  );
}

function splitSentences(prose: string): string[] {
  return prose.replaceAll("**", "").split(/(?<=[.?!]) /);
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** Whether a text has a name whole, and not as a part of a longer one. */
function mentions(text: string, name: string): boolean {
  const escaped = squeeze(name).replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return new RegExp(String.raw`(?<![\p{L}\d_])${escaped}(?![\p{L}\d_])`, "u").test(text);
}

/** Whether a user has added to a table. Its checksum was of its words, and so is blind to numbers. */
export function hasAddedCells(body: Body, replacement: BlockText, request: Request): boolean {
  const seal = parseSeal(body.code);
  const [prose, ...table] = body.cells;
  if (!seal || table.some((row) => row.length < table[0].length)) return true;

  // While the inputs are unchanged, the stamp shows added numbers, by fitting a table without them.
  const newTable = cellsOf(replacement).slice(1);
  const written = [newTable, ...withOneLess(table)].find(
    (each) => seal.stamp === stampOf([prose, ...each], request, replacement.source),
  );
  if (written) return checksumShape([prose, ...written]).table !== checksumShape(body.cells).table;
  if (seal.table !== checksumWords(table)) return true;
  // With no stamp, numbers beyond the new table may be anybody's.
  const isInDoubt = seal.stamp === undefined && seal.table === checksumWords(newTable);
  return isInDoubt && isPartOf(newTable, table);
}

/** What a cell may hold besides numbers and names. */
const CELL_WORDS = ["e", "µs", "ms", "s", "min", "h", "d", "yes", "no", "unbounded"];

function checksumWords(rows: Cells): string {
  const words =
    rows
      .flat()
      .join(" ")
      .match(/[^\d\s.,%>+-]+/g) ?? [];
  return checksum(words.filter((word) => !CELL_WORDS.includes(word)).join(""));
}

/** How many rows and columns, from the end, are each tried as an addition. */
const SUSPECTS = 30;

function withOneLess(table: Cells): Cells[] {
  const suspects = (length = 0): number[] => range(length).slice(-SUSPECTS);
  return [
    ...suspects(table.length).map((i) => table.toSpliced(i, 1)),
    ...suspects(table.at(0)?.length).map((j) => table.map((row) => row.toSpliced(j, 1))),
  ];
}
