import { median } from "d3-array";
import { refuse } from "../errors";
import { suggestion } from "../scenario/fields";
import { key, quoted, say } from "../sentence";
import { Conventions, type Unit } from "./values/conventions";
import { countingOf } from "./values/counting";
import { durationReader } from "./values/duration";
import { MomentReader, UNDATED } from "./values/moment";
import { isNothing, readNumber } from "./values/number";

/** A moment has a date. A clock is a time of day, and a span a duration with colons or units. */
export type Nature = "empty" | "number" | "moment" | "clock" | "span" | "text";

export interface Column {
  readonly index: number;
  /** Its header, or else "column 3". */
  readonly name: string;
  /** Its header as plain words. */
  readonly words: string;
  readonly nature: Nature;
  /** Its first values, without the empty ones. */
  readonly values: readonly string[];
  /** Those of them that are numbers. */
  readonly numbers: readonly number[];
  /** The unit of its numbers, where the file's other columns prove it. */
  readonly unit?: Unit;
  /** The file's columns that it was joined from, if it is not one of them. */
  readonly parts?: readonly Column[];
}

/** "Queue.EnqueueTimestamp" is "queue enqueue timestamp", and "Não" is "nao". */
export function wordsOf(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** The same for two spellings of one name. */
export function keyOf(text: string): string {
  return text.normalize("NFC").replace(/\s+/g, " ").trim().replace(/^'/, "").toLowerCase();
}

export function natureOfCell(cell: string): Nature {
  if (isNothing(cell)) return "empty";
  if (!/\p{Nd}/u.test(cell)) return "text";
  const scratch = new Conventions();
  if (!Number.isNaN(readNumber(cell, scratch))) return "number";
  const moment = new MomentReader(scratch).read(cell.split(RANGE)[0]);
  if (moment === undefined) return "empty";
  if (!Number.isNaN(moment)) return moment < UNDATED ? "clock" : "moment";
  return Number.isNaN(durationReader(scratch, "s")(cell)) ? "text" : "span";
}

/** What stands between the two ends of "08:00-08:15" or "8 AM to 9 AM". */
export const RANGE =
  /(?<=(?:^|[\sT])\d{1,2}[:h]\d\d|^\d{1,2}:\d\d:\d\d|\d\s?[ap]m)\s*(?:[-–—]|to)\s*(?=\d)|\s(?:[-–—]|to)\s/i;

export function columnOf(index: number, header: string, cells: readonly string[]): Column {
  const scratch = new Conventions();
  const values = cells.map((cell) => cell.trim()).filter((cell) => !isNothing(cell));
  const numbers = values.map((cell) => readNumber(cell, scratch) ?? NaN).filter(Number.isFinite);
  const name = header.replace(/\s+/g, " ").trim().slice(0, 100) || `column ${index + 1}`;
  return {
    index,
    name,
    words: wordsOf(header),
    nature: natureOf(values, numbers),
    values,
    numbers,
  };
}

export function usualNature(natures: readonly Nature[]): Nature {
  const filled = natures.filter((nature) => nature !== "empty");
  const share = (...some: Nature[]): number =>
    filled.filter((nature) => some.includes(nature)).length / filled.length;
  if (filled.length === 0) return "empty";
  if (share("moment") >= 0.4) return "moment";
  if (share("clock", "span") >= 0.4) return share("span") > 0.1 ? "span" : "clock";
  return share("number") >= 0.4 ? "number" : "text";
}

function natureOf(values: readonly string[], numbers: readonly number[]): Nature {
  const stride = Math.ceil(values.length / 60);
  const some = values.filter((_, i) => i % stride === 0);
  const nature = usualNature(some.map(natureOfCell));
  if (nature === "clock") {
    // 0:03:05 is both. Few durations are mostly hours long, and few logs are all before 2 am.
    const reader = new MomentReader(new Conventions());
    const typical = median(some, (cell) => reader.read(cell) || undefined) ?? 0;
    return typical < 7200 && !some.some((cell) => /m\.?$/i.test(cell)) ? "span" : "clock";
  }
  if (nature !== "number" || numbers.every((value) => value === 0)) return nature;
  const counting = countingOf(numbers);
  const isSerial = counting === "serial" && !numbers.every(Number.isInteger);
  const isEpoch =
    counting === "epoch" && numbers.every((value) => /^(0|1|[6-9]\d{8}(\.|$))/.test(String(value)));
  return isSerial || isEpoch || counting === "packed" ? "moment" : "number";
}

/** The column that an option gives by name, or by number from 1. */
export function findColumn(columns: readonly Column[], named: string, option: string): Column {
  const found = lookUp(columns, named);
  if (found) return found;
  const names = columns.map(({ name }) => name);
  return refuse(
    say`${key(option)}: ${quoted(named.trim())} is not a column's name, or a number from 1 to ${String(columns.length)}. ${suggestion(named.trim(), names.slice(0, 40))}`,
    [option],
  );
}

export function lookUp(columns: readonly Column[], named: string): Column | undefined {
  const letters = (words: string): string => words.replaceAll(" ", "");
  return (
    columns.find(({ name }) => keyOf(name) === keyOf(named)) ??
    (/^\s*[1-9]\d*\s*$/.test(named) ? columns.at(Number(named) - 1) : undefined) ??
    columns.find(({ words }) => words !== "" && letters(words) === letters(wordsOf(named)))
  );
}

/** The column whose header has the earliest of these phrases. A whole header beats a part of one. */
export function columnCalled(
  columns: readonly Column[],
  phrases: readonly string[],
): Column | undefined {
  const runTogether = columns.map(({ words }) => words.replaceAll(" ", ""));
  for (const phrase of phrases) {
    const isWholeOnly = phrase.startsWith("=");
    const letters = phrase.slice(isWholeOnly ? 1 : 0).replaceAll(" ", "");
    const holding = columns.filter((_, j) => runTogether[j].includes(letters));
    const found =
      holding.find(({ words }) => words.replaceAll(" ", "") === letters) ??
      holding.find(({ words }) => !isWholeOnly && hasPhrase(words, phrase));
    if (found) return found;
  }
  return undefined;
}

export function isCalled(column: Column, phrases: readonly string[]): boolean {
  return column.words !== "" && columnCalled([column], phrases) !== undefined;
}

/** How many different values a column has among its first. */
export function distinctValues({ values }: Column): number {
  return new Set(values.map(keyOf)).size;
}

/** A header in one letter case runs its words together, so a long phrase may lie inside one. */
function hasPhrase(words: string, phrase: string): boolean {
  const letters = phrase.replaceAll(" ", "");
  const holds = (word: string): boolean =>
    word === letters || (word.length > letters.length + 2 && word.includes(letters));
  return (
    ` ${words} `.includes(` ${phrase} `) || (letters.length >= 7 && words.split(" ").some(holds))
  );
}

/** Phrases from a list with commas. One that starts with = must be the whole header. */
export function phrases(list: string): string[] {
  return list.split(",").map((phrase) => phrase.trim());
}

/** Whether a column only numbers the rows. */
export function isRowNumber({ numbers, words }: Column): boolean {
  if (/\b(id|no|nr|row|rownames|index|unnamed)\b/.test(words)) return true;
  const step = numbers[1] - numbers[0];
  return (
    numbers.length > 3 &&
    Math.abs(step) === 1 &&
    numbers.every((value, i) => value === numbers[0] + i * step)
  );
}
