import { markdownTable } from "markdown-table";
import * as prettier from "prettier/standalone";
import { MOST_ACROSS } from "../reports/parts/table";
import { escapeMarkdown } from "./escape";
import type { ResultText } from "./text";
import { turned, type Grid } from "./turned";

// The browser build has this too, though its types leave it out.
const { getStringWidth: widthOf } = (prettier as unknown as typeof import("prettier")).util;

/** A caption and a table, without a final line end. */
export function toMarkdown(text: ResultText): string {
  return `${markdownCaption(text)}\n\n${markdownGrid(text)}`;
}

export function markdownCaption(text: ResultText): string {
  const { caption, headline, warnings, notes, remark, basis, isPaperModel } = text;
  const footnote = `(${isPaperModel ? "Model: M/M/c." : basis})`;
  const prose = [headline, ...warnings, ...notes, remark ?? [], footnote].flat();
  const image = text.chart
    ? `![${escapeMarkdown(text.chart.alt)}](${addressOf(text.chart.named)})\n\n`
    : "";
  return `${image}**${escapeMarkdown(caption)}** ${prose.map(escapeMarkdown).join(" ")}`;
}

function addressOf(path: string): string {
  const encoded = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return path
    .split(/[/\\]/)
    .map((part) => encodeURIComponent(part).replace(/[()*~!']/g, encoded))
    .join("/");
}

/** Laid out as Prettier would: by the width that it gives each character, and never under 3. */
export function markdownGrid(text: ResultText): string {
  const { header, rows, numeric } = text.isCompact ? compact(text) : text;
  const widened = header.map(escapeMarkdown).map((label, j) => {
    const padding = " ".repeat(Math.max(3 - widthOf(label), 0));
    return numeric[j] ? padding + label : label + padding;
  });
  return markdownTable([widened, ...rows.map((row) => row.map(escapeMarkdown))], {
    align: numeric.map((isNumeric) => (isNumeric ? "r" : "l")),
    stringLength: widthOf,
  });
}

/** A few levels go across, and no line breaks inside a value such as "1 min 3 s". */
function compact(text: ResultText): Grid {
  const unbroken = (cell: string): string =>
    cell.replace(/(?<=\d) (?=±|(µs|ms|s|min|h|d)\b)|(?<=±|\d (min|h|d)) (?=\d)/g, "\u00A0");
  const grid = { ...text, rows: text.rows.map(([name, ...rest]) => [name, ...rest.map(unbroken)]) };
  return text.rows.length <= MOST_ACROSS ? turned(grid) : grid;
}
