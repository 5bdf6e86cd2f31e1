import { bisectLeft } from "d3-array";
import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import { isMapping } from "../../scenario/fields";
import { keptText, numberCell } from "../cell";
import type { EachRow, Progress, TextFile } from "../file";
import { continues, isListed, recordPath, type List } from "./json-lists";
import { RecordCutter, type Listener } from "./json-records";

/** The columns are the keys of this many records, counted from the first that has a time. */
const SAMPLED = 5000;
const TIME_LIKE = /\d[-/:]\d\d\b|^\d{9}/;
/** Objects within objects give columns to this depth. */
const DEEPEST = 3;
/** The kind of this many lists is remembered. A file may have a list for each day or each caller. */
const LISTS_KEPT = 10_000;

export function isJson(head: string): boolean {
  const afterComments = head.trimStart().replace(/^((\/\/|#|```).*\s+){1,20}/, "");
  return /^(\{\s*["}]|\[\s*[{[\]])/.test(afterComments);
}

/** A list of records, lists under keys, pages of those, or JSON Lines. */
export function jsonRows(file: TextFile, head: string): { names: string[]; each: EachRow } {
  const path = recordPath(head);
  const { columns, main } = surveyed(file, path);
  const cellsOf = (record: unknown): string[] => {
    const cells = new Array<string>(columns.size).fill("");
    let count = 0;
    flatten(record, (name, cell) => {
      checkLimit(++count, limits.dataColumns);
      const column = columns.get(name);
      if (column !== undefined) cells[column] = cell;
    });
    return cells;
  };

  const kinds = new Map<string, boolean>();
  const holdsRows = (found: string, record: unknown): boolean => {
    const isAlike = kinds.get(found) ?? continues(main, listOf(found, record));
    if (kinds.size < LISTS_KEPT) kinds.set(found, isAlike);
    return isAlike;
  };

  // A second list may only pick from the first, as "failed" does from "jobs".
  let mainHashes: Float64Array | undefined;
  const repeatsMain = (cells: readonly string[]): boolean => {
    mainHashes ??= sortedHashes(file, path, cellsOf);
    const hash = hashOf(cells);
    return mainHashes[bisectLeft(mainHashes, hash)] === hash;
  };

  const each: EachRow = (visit, progress, passOver) => {
    const pass = (reason: string, line: number): true => {
      passOver?.(reason, line);
      return true;
    };
    const listener: Listener = {
      isRecord: (found) => isListed(found, path),
      listless: (line) => pass("outside any list of records", line),
      record(text, line, found) {
        const record = parsed(text, line);
        const isMain = found === path;
        if (!isMain && !holdsRows(found, record)) return pass("in a list of another kind", line);
        const cells = cellsOf(record);
        if (cells.every((cell) => cell === "")) return pass("has nothing in any column", line);
        if (!isMain && repeatsMain(cells)) return pass("a repeat from another list", line);
        return visit(cells, line);
      },
    };
    cut(file, listener, progress);
  };
  return { names: [...columns.keys()], each };
}

function surveyed(file: TextFile, path: string): { columns: Map<string, number>; main: List } {
  const columns = new Map<string, number>();
  let main: List = { path, keys: [] };
  let seen = 0;
  eachRecord(file, path, (record) => {
    if (main.keys.length === 0) main = listOf(path, record);
    flatten(record, (name, cell) => {
      if (seen === 0 && TIME_LIKE.test(cell)) seen = 1;
      if (!columns.has(name)) columns.set(keptText(name), columns.size);
      checkLimit(columns.size, limits.dataColumns);
    });
    return seen === 0 || seen++ < SAMPLED;
  });
  return { columns, main };
}

function listOf(path: string, record: unknown): List {
  return { path, keys: isMapping(record) ? Object.keys(record) : [] };
}

function sortedHashes(
  file: TextFile,
  path: string,
  cellsOf: (record: unknown) => string[],
): Float64Array {
  const hashes: number[] = [];
  eachRecord(file, path, (record) => hashes.push(hashOf(cellsOf(record))) <= limits.dataRows.most);
  return Float64Array.from(hashes).sort();
}

/** 53 bits, from two runs of FNV-1a with different multipliers. */
function hashOf(cells: readonly string[]): number {
  const text = cells.join("\0");
  let [high, low] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x9e3779b1);
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function eachRecord(file: TextFile, path: string, visit: (record: unknown) => boolean): void {
  cut(file, {
    isRecord: (found) => found === path,
    record: (text, line) => visit(parsed(text, line)),
  });
}

function cut(file: TextFile, listener: Listener, progress?: Progress): void {
  const cutter = new RecordCutter(listener);
  for (const { text, done } of file.pieces()) {
    if (!cutter.write(text)) return;
    progress?.(done);
  }
  cutter.end();
}

function parsed(text: string, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(`The record that starts on line ${line} is not valid JSON.`);
  }
}

/** Nested keys are joined by dots, and a list of words by commas. A list of objects is left out. */
function flatten(
  value: unknown,
  put: (name: string, cell: string) => void,
  name = "",
  depth = 0,
): void {
  if (isMapping(value)) {
    if (depth > DEEPEST) return;
    for (const key in value) {
      const short = key.slice(0, limits.characters.most);
      flatten(value[key], put, name === "" ? short : `${name}.${short}`, depth + 1);
    }
  } else if (!Array.isArray(value)) put(name, cellOf(value));
  else if (value.every((item) => typeof item !== "object")) put(name, keptText(value.join(", ")));
}

function cellOf(value: unknown): string {
  if (typeof value === "string") return keptText(value);
  if (typeof value === "number") return numberCell(value);
  return value === null ? "" : JSON.stringify(value);
}
