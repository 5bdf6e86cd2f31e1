import { markdownTable } from "markdown-table";
import { escapeMarkdown, escapeParagraph } from "./escape";
import { chooseParts } from "./paragraphs";
import type { ResultText } from "./text";
import { gridOf, widthOf } from "./grid";

/** The answer, its warnings, the table and its notes, without a final line end. */
export function toMarkdown(text: ResultText): string {
  const { answer, warnings, chart, hasTable, notes, isList } = chooseParts(text);
  const escaped = notes.map(escapeParagraph);
  return [
    ...answer.map(escapeParagraph),
    ...warnings.map((each) => `**Warning:** ${escapeMarkdown(each)}`),
    ...(chart ? [`![${escapeMarkdown(chart.alt)}](${addressOf(chart.named)})`] : []),
    ...(hasTable ? captionedTable(text) : []),
    ...(isList ? [escaped.map((item) => `- ${item}`).join("\n")] : escaped),
  ].join("\n\n");
}

/** With a label, the caption is in Pandoc's form. */
function captionedTable(text: ResultText): string[] {
  const { caption, label } = text;
  if (label === undefined) return [`**${escapeMarkdown(caption)}**`, markdownGrid(text)];
  // Quarto takes the first word that starts with a brace for the label. A zero-width space hides it.
  const words = escapeParagraph(caption).replaceAll("&#123;", "&#8203;&#123;");
  return [markdownGrid(text), `: ${words} {#${label}}`];
}

/** A flag in a sentence is there to be copied, so its dashes stay as they are typed. */
export function withPlainFlags(markdown: string): string {
  return markdown.replace(/^(?!\|).*/gm, (line) => line.replace(/(?<= )-&#45;(?=[a-z])/g, "--"));
}

function addressOf(path: string): string {
  const encoded = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return path
    .split(/[/\\]/)
    .map((part) => encodeURIComponent(part).replace(/[()*~!']/g, encoded))
    .join("/");
}

/** Laid out as Prettier would: by the width that it gives each character, and never under 3. */
function markdownGrid(text: ResultText): string {
  const { header, rows, numeric } = gridOf(text);
  const widened = header.map(escapeMarkdown).map((label, j) => {
    const padding = " ".repeat(Math.max(3 - widthOf(label), 0));
    return numeric[j] ? padding + label : label + padding;
  });
  return markdownTable([widened, ...rows.map((row) => row.map(escapeMarkdown))], {
    align: numeric.map((isNumeric) => (isNumeric ? "r" : "l")),
    stringLength: widthOf,
  });
}
