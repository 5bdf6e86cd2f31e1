import { extent } from "d3-array";

/** What the bare numbers of a column of times count. */
export type Counting =
  "serial" | "epoch" | "packed" | "hhmmss" | "hhmm" | "dayFraction" | "elapsed";

/** `part` says that the column holds only a date, or only the time that goes with one. */
export function countingOf(numbers: readonly number[], part?: "date" | "clock"): Counting {
  const all = (holds: (value: number) => boolean): boolean =>
    numbers.filter((value) => value === 0 || holds(value)).length >= 0.9 * numbers.length;
  if (all((value) => value < 1)) return "dayFraction";
  if (part === "clock" && numbers.every((value) => isPackedClock(value, 2400))) return "hhmm";
  if (part === "clock" && numbers.every((value) => isPackedClock(value, 240_000))) return "hhmmss";

  // A spreadsheet's dates are from 1982 to 2064 here, and a log's lie within ten years or so.
  const [least = 0, most = 0] = extent(numbers.filter((value) => value > 0));
  const isSerial = all((value) => value > 30_000 && value < 60_000) && most - least < 4000;
  if (part !== "clock" && isSerial) return "serial";
  const isPacked = (value: number): boolean =>
    (value > 1.9e13 && value < 2.2e13) ||
    (value > 1.9e7 && value < 2.2e7) ||
    (part === "date" && value < 3.2e7);
  if (all(isPacked)) return "packed";
  if (all((value) => value > 1e8)) return "epoch";
  if (!skipsSixties(numbers)) return "elapsed";
  return most <= 2400 ? "hhmm" : "hhmmss";
}

/** Of 20 counts past 100, all would end in 00 to 59 by chance once in 27,000 files. Clocks do. */
function skipsSixties(numbers: readonly number[]): boolean {
  const telling = new Set(numbers.filter((value) => value > 100 && value % 50 !== 0));
  return telling.size >= 20 && numbers.every((value) => isPackedClock(value, 240_000));
}

function isPackedClock(value: number, most: number): boolean {
  return Number.isInteger(value) && value <= most && value % 100 < 60 && value % 10_000 < 6000;
}
