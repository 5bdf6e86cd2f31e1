import { attempt, refuse, WaitlineError } from "../../errors";
import type { Typed } from "../types";
import { plain, tokenize, type Token } from "./tokens";

// Each reader's message completes a sentence that starts with the field's name and its value.

/** Wordings that mean the same, each as its tokens, the longest first. */
export type Wordings = readonly (readonly string[])[];

/** Takes a list with commas between its entries. */
export function wordings(list: string): Wordings {
  return list
    .split(",")
    .map((wording) => tokenize(plain(wording)).map(({ text }) => text))
    .sort((a, b) => b.length - a.length);
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** A test of whether any of some words is among the tokens. */
export function saidIn(tokens: readonly Token[]): (wanted: ReadonlySet<string>) => boolean {
  return (wanted) => tokens.some(({ text }) => wanted.has(text));
}

/** A value's tokens, and how far a grammar has read them. */
export class Phrase {
  readonly text: string;
  readonly tokens: readonly Token[];
  private at = 0;

  constructor(value: Typed) {
    this.text = plain(value);
    this.tokens = tokenize(this.text);
  }

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** How many tokens have been read. */
  get position(): number {
    return this.at;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  /** The text of a coming token, or "" past the end. */
  next(ahead = 0): string {
    return this.peek(ahead)?.text ?? "";
  }

  /** Moves past a token, and returns its text. */
  skip(): string {
    this.at++;
    return this.next(-1);
  }

  /** Moves past one of the wordings, if it comes next. */
  take(wanted: Wordings | string): boolean {
    const options = typeof wanted === "string" ? [wanted.split(" ")] : wanted;
    const found = options.find((option) => option.every((text, i) => this.next(i) === text));
    this.at += found?.length ?? 0;
    return found !== undefined;
  }

  takeAll(wanted: Wordings): void {
    while (this.take(wanted));
  }

  /** Tries a rule, and goes back if it does not apply. */
  maybe<T>(rule: () => T | undefined): T | undefined {
    const start = this.at;
    const result = rule();
    if (result === undefined) this.at = start;
    return result;
  }

  /** Whether a rule applies here. Nothing is taken. */
  sees(rule: () => unknown): boolean {
    const start = this.at;
    const result = rule();
    this.at = start;
    return result !== undefined && result !== false;
  }

  /** Refuses the value at the token that no rule could read. */
  stuck(advice: string): never {
    const token = this.peek();
    return refuse(`${token ? `is unclear at "${token.written}"` : "ends too soon"}. ${advice}`);
  }

  /** Every token must have been read, since any of them could change the meaning. */
  end(advice: string): void {
    if (!this.done) this.stuck(advice);
  }
}

const RANGE_SIGNS = words("- – — .. ... … to or ± +/- +- ~");

/** Reads a value with a grammar. Whatever stops it in a range, the range is the cause. */
export function readPhrase<T>(value: Typed, grammar: (phrase: Phrase) => T): T {
  const phrase = new Phrase(value);
  const result = attempt(() => grammar(phrase));
  if (!(result instanceof WaitlineError)) return result;
  if (isRange(phrase.tokens)) {
    refuse("is a range. Give one value, and try the others in What if (the sweep report).");
  }
  throw result;
}

function isRange(tokens: readonly Token[]): boolean {
  const isNumber = (token?: Token): boolean => token?.kind === "number" || token?.kind === "clock";
  const first = tokens.findIndex(isNumber);
  if (first < 0) return false;
  if (tokens[0].text === "between") return true;
  return tokens.some(
    ({ text }, i) =>
      i > first && RANGE_SIGNS.has(text) && tokens[i - 1].text !== "up" && isNumber(tokens[i + 1]),
  );
}
