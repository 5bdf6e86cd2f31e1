// The order in which every view tells a result: the answer, the warnings, the table, and the notes.

import type { ResultText } from "./text";

const MOST_WORDS = 60;

export function answerParagraphs({ answer }: Pick<ResultText, "answer">): string[] {
  return answer.flatMap(shortParagraphs);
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
