// What we say stays in parts until a view shows it, and no code reads the words.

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
  | "money"
  | "digits";

/** A sign or a code, as the user wrote it. */
export interface Currency {
  readonly sign: string;
  readonly isAfter: boolean;
}

/** What money is counted in. It is for an hour, or else for a scenario's unnamed unit of time. */
export interface MoneyUnit {
  readonly currency?: Currency;
  readonly isHourly: boolean;
}

export interface Quantity {
  readonly kind: Kind;
  readonly value: number;
  /** Half the width of its 95% interval. A quantity has one exactly when it is simulated. */
  readonly margin?: number;
  /** The absolute error of an exact number that does not keep all its digits. None below it is shown. */
  readonly error?: number;
  /** Values that rounding must not make it look like, such as a target that it misses. */
  readonly apartFrom?: readonly number[];
  /** Whether it is a share known to fall short of 1, even if its value has rounded to that. */
  readonly isShortOfAll?: boolean;
}

/** What each view names in its own way, or must leave alone. */
export type Mention =
  | { readonly type: "option"; readonly name: string; readonly value?: string }
  | { readonly type: "key"; readonly name: string }
  | { readonly type: "report"; readonly name: string; readonly label: string }
  | { readonly type: "quoted"; readonly text: string }
  | { readonly type: "server"; readonly form: NounForm };

/** What a scenario calls its servers, such as "doctor" and "doctors". */
export interface Noun {
  readonly one: string;
  readonly many: string;
}

type NounForm = keyof Noun | "any" | "heading";

export const USUAL_NAME: Noun = { one: "server", many: "servers" };

/** The word for servers. A result shows the scenario's own in its place. */
export const SERVER: Mention = { type: "server", form: "one" };
export const A_SERVER: Mention = { type: "server", form: "any" };
export const SERVERS: Mention = { type: "server", form: "many" };
export const SERVERS_HEADING: Mention = { type: "server", form: "heading" };

export function inflect(form: NounForm, noun = USUAL_NAME): string {
  const { many } = noun;
  // Whether a name takes "a" or "an" depends on how it is said.
  if (form === "any") return noun.one === USUAL_NAME.one ? "a server" : `one ${noun.one}`;
  // A name such as vCPUs keeps its case.
  if (form === "heading") return many.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
  return noun[form];
}

/** A sentence with no numbers left to format. A string in it is shown as it is. */
export type Phrase = readonly (string | Mention)[];

/** Words and numbers. The numbers become text only when the sentence is shown. */
export type Sentence = readonly (string | Mention | Quantity)[];

/** Builds a sentence from a template. A bare number is a count. */
export function say(words: TemplateStringsArray, ...parts: (Phrase[number] | Phrase)[]): Phrase;
export function say(
  words: TemplateStringsArray,
  ...parts: (number | Sentence[number] | Sentence)[]
): Sentence;
export function say(
  words: TemplateStringsArray,
  ...parts: (number | Sentence[number] | Sentence)[]
): Sentence {
  const sentence = words.flatMap((word, i) => {
    const part = parts.at(i) ?? [];
    return [word, typeof part === "number" ? { kind: "count" as const, value: part } : part].flat();
  });
  return sentence.filter((part) => part !== "");
}

/** An option to set: "the option unit: min" in a block, "--unit min", or a field of the panel. */
export const option = (name: string, value?: string): Mention => ({ type: "option", name, value });

/** The bare key of a scenario, or of the option at fault. The panel shows its field's label. */
export const key = (name: string): Mention => ({ type: "key", name });

/** Another report: "a replay block", "waitline replay" or "the Replay tab". */
export function report({ name, label }: { name: string; label: string }): Mention {
  return { type: "report", name, label };
}

/** The user's own text, in quotes. */
export const quoted = (text: string): Mention => ({ type: "quoted", text });

/** The names of the options, or of the keys, that a phrase mentions. */
export function mentionsIn(phrase: Phrase, type: "option" | "key"): string[] {
  return phrase.flatMap((part) =>
    typeof part === "object" && part.type === type ? part.name : [],
  );
}

/** A phrase as the author of a file would read it. */
export function plainText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === "string" ? part : plainMention(part))).join("");
}

function plainMention(mention: Mention): string {
  switch (mention.type) {
    case "option":
      return `the option ${mention.name}${mention.value === undefined ? "" : `: ${mention.value}`}`;
    case "key":
      return mention.name;
    case "report":
      return `a ${mention.name} block`;
    case "quoted":
      return `"${mention.text}"`;
    case "server":
      return inflect(mention.form);
  }
}

export const share = (value: number): Quantity => ({ kind: "share", value });
export const duration = (value: number): Quantity => ({ kind: "duration", value });
export const amount = (value: number): Quantity => ({ kind: "number", value });

export function servers(count: number): Sentence {
  return count === 1 ? say`1 ${SERVER}` : say`${count} ${SERVERS}`;
}

export function joined<Part>(
  sentences: readonly (readonly Part[])[],
  separator: string,
): readonly (Part | string)[] {
  return sentences.flatMap<Part | string>((sentence, i) =>
    i === 0 ? sentence : [separator, ...sentence],
  );
}

/** "A", "A and B", "A, B and C", and from five names on "A, B, C and 2 more". */
export function listOf(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}
