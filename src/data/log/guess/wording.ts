import { mean } from "d3-array";
import type { Column } from "../../column";
import type { Lengths } from "./series";

const MOST_LISTED = 20;

export function columnList(columns: readonly Column[]): string {
  const names = columns.slice(0, MOST_LISTED).map(({ name }) => name);
  return `The columns are ${names.join(", ")}${columns.length > MOST_LISTED ? " and more" : ""}.`;
}

/** "a, b or c". */
export function anyOf(columns: readonly Column[]): string {
  const names = columns.slice(0, 5).map(({ name }) => name);
  return [names.slice(0, -1).join(", "), ...names.slice(-1)].filter(Boolean).join(" or ");
}

/** The mean of some lengths, to about two digits. */
export function roughMean({ values }: Lengths): string {
  const seconds = mean(values) ?? 0;
  const [size, unit] = seconds < 120 ? [1, "s"] : seconds < 7200 ? [60, "min"] : [3600, "h"];
  const count = seconds / size;
  return `${count < 10 ? Number(count.toPrecision(2)) : Math.round(count)} ${unit}`;
}
