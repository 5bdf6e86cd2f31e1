import { refuse } from "../../errors";
import { quoted, say } from "../../sentence";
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
  /** Whether a grammar found a value said again as another, which explains a refusal. */
  contradictsItself = false;
  private at = 0;

  constructor(value: Typed, tokens?: readonly Token[]) {
    this.text = plain(value);
    this.tokens = tokens ?? tokenize(this.text);
  }

  /** Some of its tokens, to be read from their start. */
  slice(start: number, end?: number): Phrase {
    return new Phrase(this.text, this.tokens.slice(start, end));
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
    const fault = token ? say`is unclear at ${quoted(token.written)}` : "ends too soon";
    return refuse(say`${fault}. ${advice}`);
  }

  /** Every token must have been read, since any of them could change the meaning. */
  end(advice: string): void {
    if (!this.done) this.stuck(advice);
  }
}
