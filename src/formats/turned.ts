import type { ResultText } from "./text";

export type Grid = Pick<ResultText, "header" | "rows" | "numeric">;

export function turned({ header, rows }: Grid): Grid {
  const [top, ...rest] = header.map((label, j) => [label, ...rows.map((row) => row[j])]);
  return { header: top, rows: rest, numeric: top.map((_, j) => j > 0) };
}
