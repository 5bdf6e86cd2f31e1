// The order in which every view tells a result: the answer, the warnings, the table, and the notes.

import type { ResultText } from "./text";

const MOST_WORDS = 60;
const SENTENCES_IN_ANSWER = 2;

/** The answer in a sentence or two, and then whatever else its headline says. */
export function answerParagraphs({ headline }: Pick<ResultText, "headline">): string[] {
  const sentences = sentencesIn(headline);
  return [sentences.slice(0, SENTENCES_IN_ANSWER), sentences.slice(SENTENCES_IN_ANSWER)].flatMap(
    packed,
  );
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
    if (paragraphs.length > 0 && longer.split(" ").length < MOST_WORDS)
      paragraphs.splice(-1, 1, longer);
    else paragraphs.push(sentence);
  }
  return paragraphs;
}
