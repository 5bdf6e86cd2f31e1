import { markdownTable } from "markdown-table";
import * as prettier from "prettier/standalone";
import { escapeMarkdown } from "./escape";
import type { ResultText } from "./text";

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
  return `**${escapeMarkdown(caption)}** ${prose.map(escapeMarkdown).join(" ")}`;
}

/** Laid out as Prettier would: by the width that it gives each character, and never under 3. */
export function markdownGrid({ header, rows, numeric }: ResultText): string {
  const widened = header.map(escapeMarkdown).map((label, j) => {
    const padding = " ".repeat(Math.max(3 - widthOf(label), 0));
    return numeric[j] ? padding + label : label + padding;
  });
  return markdownTable([widened, ...rows.map((row) => row.map(escapeMarkdown))], {
    align: numeric.map((isNumeric) => (isNumeric ? "r" : "l")),
    stringLength: widthOf,
  });
}
