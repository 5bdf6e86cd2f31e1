import { range, ticks } from "d3-array";
import type { TimeUnit } from "../../scenario/types";
import type { Kind } from "../../sentence";

/** A unit to show values in. `size` is in seconds, or per second. */
export interface Unit {
  readonly name: string;
  readonly size: number;
}

const TIMES: readonly Unit[] = [
  { name: "day", size: 86_400 },
  { name: "h", size: 3600 },
  { name: "min", size: 60 },
  { name: "s", size: 1 },
  { name: "ms", size: 1e-3 },
  { name: "µs", size: 1e-6 },
];

/** The unit in which a person would count values of this kind up to `largest`. */
export function unitFor(kind: Kind, largest: number, timeUnit: TimeUnit): Unit {
  if (kind === "share") return { name: "%", size: 0.01 };
  if (kind === "duration") {
    if (timeUnit !== "seconds") return { name: timeUnit, size: 1 };
    return TIMES.find(({ size }) => largest >= 3 * size) ?? TIMES[largest > 0 ? 5 : 3];
  }
  if (kind === "rate" || kind === "density") {
    if (timeUnit !== "seconds") return { name: `per ${timeUnit.slice(0, -1)}`, size: 1 };
    const period = TIMES.slice(0, 4).findLast(({ size }) => largest * size >= 5) ?? TIMES[1];
    return { name: `per ${period.name}`, size: 1 / period.size };
  }
  return { name: "", size: 1 };
}

/** `count` evenly spaced values or, with no count, about a dozen that are round in `unit`. */
export function gridOf(from: number, to: number, count: number | undefined, unit: Unit): number[] {
  if (count === undefined) {
    return ticks(from / unit.size, to / unit.size, 14).map((value) => value * unit.size);
  }
  return range(count).map((i) => from + ((to - from) * i) / Math.max(count - 1, 1));
}
