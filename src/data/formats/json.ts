import { greatest } from "d3-array";
import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import { isMapping } from "../../scenario/fields";
import type { EachRow, Progress, TextFile } from "../file";
import { RecordCutter } from "./json-records";

/** The keys under which an API's pages hold their records. */
const PAGE_KEYS = /\{(jobs|builds|calls|data|items|records|results|rows|value|workflow_runs)\[\{$/i;
/** The columns are the keys of this many records. */
const SAMPLED = 5000;

export function isJson(head: string): boolean {
  const afterComments = head.trimStart().replace(/^((\/\/|#|```).*\s+){1,20}/, "");
  return /^(\{\s*["}]|\[\s*[{[\]])/.test(afterComments);
}

/** A list of records, a list under a key, pages of those, or JSON Lines. */
export function jsonRows(file: TextFile, head: string): { names: string[]; each: EachRow } {
  const path = recordPath(head);
  const columns = new Map<string, number>();
  let seen = 0;
  eachRecord(file, path, (record) => {
    flatten(record, "", (name) => columns.set(name, columns.get(name) ?? columns.size));
    checkLimit(columns.size, limits.dataColumns);
    return ++seen < SAMPLED;
  });

  const each: EachRow = (visit, progress) => {
    const visitRecord = (record: unknown, line: number): boolean => {
      const cells = new Array<string>(columns.size).fill("");
      flatten(record, "", (name, cell) => {
        const column = columns.get(name);
        if (column !== undefined) cells[column] = cell;
      });
      return visit(cells, line);
    };
    eachRecord(file, path, visitRecord, progress);
  };
  return { names: [...columns.keys()], each };
}

/** The outermost objects are the records, unless they only wrap a list of others. */
function recordPath(head: string): string {
  const counts = new Map<string, number>();
  new RecordCutter({
    isRecord(path) {
      if (path === "{" || path.endsWith("[{")) counts.set(path, (counts.get(path) ?? 0) + 1);
      return false;
    },
    record: () => true,
  }).write(head);
  const [outer = refuse("This JSON holds no records. Give a list of objects, one for each row.")] =
    counts.keys();
  const lists = [...counts.keys()].filter(
    (path) => path.split("[").length === outer.split("[").length + 1 && !path.endsWith("steps[{"),
  );
  const longest = counts.get(outer) === 1 ? greatest(lists, (path) => counts.get(path)) : undefined;
  return lists.find((path) => PAGE_KEYS.test(path)) ?? longest ?? outer;
}

function eachRecord(
  file: TextFile,
  path: string,
  visit: (record: unknown, line: number) => boolean,
  progress?: Progress,
): void {
  const cutter = new RecordCutter({
    isRecord: (found) => found === path,
    record: (text, line) => visit(parsed(text, line), line),
  });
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
function flatten(value: unknown, name: string, put: (name: string, cell: string) => void): void {
  if (isMapping(value)) {
    if (name.split(".").length > 3) return;
    for (const key in value) flatten(value[key], name === "" ? key : `${name}.${key}`, put);
  } else if (!Array.isArray(value)) put(name, cellOf(value));
  else if (value.every((item) => typeof item !== "object")) put(name, value.join(", "));
}

function cellOf(value: unknown): string {
  return typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
}
