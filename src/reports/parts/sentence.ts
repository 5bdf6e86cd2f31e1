export type Kind =
  | "text"
  | "flag"
  | "count"
  | "number"
  | "probability"
  | "share"
  | "duration"
  | "clock"
  | "rate"
  | "density"
  | "digits";

export interface Quantity {
  readonly kind: Kind;
  readonly value: number;
  /** Half the width of its 95% interval. A quantity has one exactly when it is simulated. */
  readonly margin?: number;
  /** Values that rounding must not make it look like, such as a target that it misses. */
  readonly apartFrom?: readonly number[];
  /** Whether it is a share known to fall short of 1, even if its value has rounded to that. */
  readonly isShortOfAll?: boolean;
}

/** Words and numbers. The numbers become text only when the sentence is shown. */
export type Sentence = readonly (string | Quantity)[];

/** Builds a sentence from a template. A bare number is a count. */
export function say(
  words: TemplateStringsArray,
  ...parts: (string | number | Quantity | Sentence)[]
): Sentence {
  return words.flatMap((word, i) => {
    const part = parts.at(i) ?? [];
    return [word, typeof part === "number" ? { kind: "count" as const, value: part } : part].flat();
  });
}

export const share = (value: number): Quantity => ({ kind: "share", value });
export const duration = (value: number): Quantity => ({ kind: "duration", value });
export const amount = (value: number): Quantity => ({ kind: "number", value });

export function servers(count: number): Sentence {
  return count === 1 ? say`1 server` : say`${count} servers`;
}

export function joined(sentences: readonly Sentence[], separator: string): Sentence {
  return sentences.flatMap((sentence, i) => (i === 0 ? sentence : [separator, ...sentence]));
}

/** "A", "A and B", "A, B and C", and from five names on "A, B, C and 2 more". */
export function listOf(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}
