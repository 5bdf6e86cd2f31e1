import { bisectLeft } from "d3-array";
import type { Column } from "./column";
import type { DataTable } from "./data-table";
import type { EachRow } from "./file";

/** Two hashes for each row of a sheet: one of all its cells, and one of its times and labels. */
interface Hashes {
  readonly whole: number[];
  readonly identity: number[];
}

/**
 * For each row of each sheet, whether an earlier sheet has it. A sheet that mostly has the times and
 * labels of earlier rows is another version of them, so there its numbers need not match.
 */
export function findRepeats(
  sheets: readonly EachRow[],
  model: DataTable,
  days: readonly Column[],
): boolean[][] {
  const roles = sortColumns(model, days);
  const hashes = sheets.map((each) => hashRows(each, roles));
  // A sorted list takes a fraction of the memory of a set.
  const sorted = Float64Array.from(hashes.flatMap((own) => own.whole.concat(own.identity))).sort();
  const seen = new Uint8Array(sorted.length);
  const isSeen = (hash: number): boolean => seen[bisectLeft(sorted, hash)] === 1;
  return hashes.map(({ whole, identity }) => {
    const alike = identity.map(isSeen);
    const repeats = 2 * alike.filter(Boolean).length > alike.length ? alike : whole.map(isSeen);
    for (const hash of whole.concat(identity)) seen[bisectLeft(sorted, hash)] = 1;
    return repeats;
  });
}

interface Roles {
  readonly days: readonly Column[];
  /** What tells the rows of a day apart. */
  readonly labels: readonly Column[];
  readonly measures: readonly Column[];
}

/** Numbers measure, but the first of them may be needed to tell rows apart, as an hour is. */
function sortColumns({ columns, sample }: DataTable, days: readonly Column[]): Roles {
  const others = columns.filter((column) => !days.includes(column));
  const measures = others.filter(({ nature }) => ["number", "span", "empty"].includes(nature));
  const labels = others.filter((column) => !measures.includes(column));
  const distinct = (): number =>
    new Set(sample.map((cells) => textIn(cells, [...days, ...labels]))).size;
  while (measures.length > 0 && distinct() <= sample.length / 2) {
    labels.push(...measures.splice(0, 1));
  }
  return { days, labels, measures };
}

function textIn(cells: readonly string[], columns: readonly Column[]): string {
  return columns.map(({ index }) => cells[index]).join();
}

function hashRows(each: EachRow, { days, labels, measures }: Roles): Hashes {
  const hashes: Hashes = { whole: [], identity: [] };
  // A date is often written only on the first row of its day.
  let day = days.map(() => "");
  each((cells) => {
    day = days.map(({ index, values }, i) => cells[index] || (isDay(values[0]) ? day[i] : ""));
    const identity = `${day.join()},${textIn(cells, labels)}`;
    hashes.identity.push(hashText(identity));
    hashes.whole.push(hashText(`${identity};${textIn(cells, measures)}`));
    return true;
  });
  return hashes;
}

function isDay(value: string): boolean {
  return !value.includes(":");
}

/** 53 bits, so that among a million rows the chance that any two share a hash is 1 in 18,000. */
function hashText(text: string): number {
  let [high, low] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x9e3779b1);
    low = Math.imul(low ^ text.charCodeAt(at), 0x85ebca77);
    high ^= high >>> 15;
    low ^= low >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
