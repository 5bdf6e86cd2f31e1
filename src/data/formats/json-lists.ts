// Which of a JSON file's lists hold its rows. Paths are those of json-records.ts.

import { greatest, intersection } from "d3-array";
import { refuse } from "../../errors";
import { RecordCutter } from "./json-records";

/** The keys under which an API's pages hold their records. */
const PAGE_KEYS = /\{(jobs|builds|calls|data|items|records|results|rows|value|workflow_runs)\[\{$/i;
/** The keys by which a page leads to the next. */
const PAGING = /"(page|per_?page|next_?(page|cursor|token|link)\w*|has_?more|total_?count)"\s*:/i;
/** Two lists are of one kind if their records have this share of their keys in common. */
const ALIKE = 0.75;

/** The outermost objects are the records, unless they only wrap a list of others. */
export function recordPath(head: string): string {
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
  const longest = greatest(lists, (path) => counts.get(path)) ?? outer;
  const pages = counts.get(outer) ?? 0;
  const isWrapped = pages === 1 || (PAGING.test(head) && (counts.get(longest) ?? 0) > 5 * pages);
  return lists.find((path) => PAGE_KEYS.test(path)) ?? (isWrapped ? longest : outer);
}

/** Whether the object at `path` is a record of some list, where the rows are at `main`. */
export function isListed(path: string, main: string): boolean {
  return path === main || (path.endsWith("[{") && !main.startsWith(path));
}

/** A list, by its path and the keys of its first record. */
export interface List {
  readonly path: string;
  readonly keys: readonly string[];
}

/** Whether a second list holds more rows, and not things of another kind, such as users or links. */
export function continues(main: List, other: List): boolean {
  const shared = intersection(main.keys, other.keys).size;
  const share = shared / Math.max(main.keys.length, other.keys.length);
  const nameOf = ({ path }: List): string | undefined => /\{([^{[]+)\[\{$/.exec(path)?.[1];
  return share >= (nameOf(main) === nameOf(other) ? ALIKE / 2 : ALIKE);
}
