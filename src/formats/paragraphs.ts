// The order in which every view tells a result: the answer, the warnings, the table, and the notes.

import type { ResultText } from "./text";

const MOST_WORDS = 60;

/** What a reader is shown of a result. */
interface Parts {
  readonly answer: readonly string[];
  readonly warnings: readonly string[];
  readonly chart: ResultText["chart"];
  readonly hasTable: boolean;
  /** They end with the line of inputs, which by itself makes no list. */
  readonly notes: readonly string[];
  readonly isList: boolean;
}

/** The option `only` keeps one part. A table keeps its notes, and any part the warnings and inputs. */
export function chooseParts(text: ResultText): Parts {
  const shows = (part: ResultText["only"]): boolean => (text.only ?? part) === part;
  const inputs = shortParagraphs(text.basis);
  const notes = shows("table") ? noteItems(text) : inputs;
  return {
    answer: shows("answer") ? text.answer.flatMap(shortParagraphs) : [],
    warnings: text.warnings.flatMap(shortParagraphs),
    chart: shows("chart") ? text.chart : undefined,
    hasTable: shows("table"),
    notes,
    isList: notes.length > inputs.length,
  };
}

/** How the file was read and the answer was made, as the items of a short list. */
export function noteItems({
  notes,
  remark,
  basis,
}: Pick<ResultText, "notes" | "remark" | "basis">): string[] {
  return [...notes, ...(remark === undefined ? [] : [remark]), basis].flatMap(shortParagraphs);
}

export function shortParagraphs(text: string): string[] {
  return packed(sentencesIn(text));
}

function sentencesIn(text: string): string[] {
  return text.split(/(?<=[.?!]) (?=[\p{Lu}\d“])/u).filter(Boolean);
}

function packed(sentences: readonly string[]): string[] {
  const paragraphs: string[] = [];
  for (const sentence of sentences) {
    const longer = `${paragraphs.at(-1) ?? ""} ${sentence}`;
    // One word is spared for the label of a warning.
    const fits = paragraphs.length > 0 && longer.split(" ").length < MOST_WORDS;
    if (fits) paragraphs.splice(-1, 1, longer);
    else paragraphs.push(sentence);
  }
  return paragraphs;
}
