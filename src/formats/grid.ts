import * as prettier from "prettier/standalone";
import { MOST_ACROSS } from "../reports/parts/table";
import type { ResultText } from "./text";
import { turned, type Grid } from "./turned";

// The browser build has this too, though its types leave it out.
export const { getStringWidth: widthOf } = (prettier as unknown as typeof import("prettier")).util;

/** A table as it is laid out for a reader. */
export function gridOf(text: ResultText): Grid {
  return text.isCompact ? compact(text) : text;
}

/** A few levels go across, and no line breaks inside a value such as "1 min 3 s". */
function compact(text: ResultText): Grid {
  const unbroken = (cell: string): string =>
    cell.replace(/(?<=\d) (?=±|(µs|ms|s|min|h|d)\b)|(?<=±|\d (min|h|d)) (?=\d)/g, "\u00A0");
  const grid = { ...text, rows: text.rows.map(([name, ...rest]) => [name, ...rest.map(unbroken)]) };
  return text.rows.length <= MOST_ACROSS ? turned(grid) : grid;
}
