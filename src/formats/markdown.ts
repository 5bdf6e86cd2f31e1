import { markdownTable } from "markdown-table";
import { escapeMarkdown } from "./escape";
import type { ResultText } from "./text";

/** A caption and a table, without a final line end. */
export function toMarkdown(text: ResultText): string {
  return `${markdownCaption(text)}\n\n${markdownGrid(text)}`;
}

export function markdownCaption({ caption, headline, warnings, notes }: ResultText): string {
  const prose = [headline, ...warnings, ...notes].map(escapeMarkdown).join(" ");
  return `**${escapeMarkdown(caption)}** ${prose} (Model: M/M/c.)`;
}

export function markdownGrid({ header, rows, numeric }: ResultText): string {
  return markdownTable(
    [header, ...rows].map((row) => row.map(escapeMarkdown)),
    { align: numeric.map((isNumeric) => (isNumeric ? "r" : "l")) },
  );
}
