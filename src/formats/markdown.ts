import { markdownTable } from "markdown-table";
import { escapeMarkdown, escapeParagraph } from "./escape";
import { answerParagraphs, noteItems, shortParagraphs } from "./paragraphs";
import type { ResultText } from "./text";
import { gridOf, widthOf } from "./grid";

/** The answer, its warnings, the table and its notes, without a final line end. */
export function toMarkdown(text: ResultText): string {
  const { chart } = text;
  return [
    ...answerParagraphs(text).map(escapeParagraph),
    ...text.warnings.flatMap(shortParagraphs).map((each) => `**Warning:** ${escapeMarkdown(each)}`),
    ...(chart ? [`![${escapeMarkdown(chart.alt)}](${addressOf(chart.named)})`] : []),
    `**${escapeMarkdown(text.caption)}**`,
    markdownGrid(text),
    noteItems(text)
      .map((item) => `- ${escapeParagraph(item)}`)
      .join("\n"),
  ].join("\n\n");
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
