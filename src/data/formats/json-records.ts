// Cuts JSON text into its records without holding all of it, which JSON.parse cannot do. A path
// names the brackets and keys that lead to a value: "{" in JSON Lines, "[{" in a list, and
// "{jobs[{" in a list under a key.

import { refuse } from "../../errors";
import { limits } from "../../limits";
import { refuseLong } from "./lines";

const [QUOTE, BACKSLASH, NEWLINE] = ['"', "\\", "\n"].map((mark) => mark.charCodeAt(0));
const isOpening = (code: number): boolean => code === 0x7b || code === 0x5b;
const isClosing = (code: number): boolean => code === 0x7d || code === 0x5d;
const DEEPEST = 100;

export interface Listener {
  /** Whether the object that opens at this path is a record. */
  isRecord(path: string): boolean;
  /** Returns false to stop. */
  record(text: string, line: number, path: string): boolean;
  /** Is told of an object that stands where a page of records would, but holds no list. */
  listless?(line: number): void;
}

export class RecordCutter {
  private readonly paths: string[] = [];
  private line = 1;
  private inString = false;
  private isEscaped = false;
  /** The last string outside a record, which is the key of a bracket that follows it. */
  private key = "";
  private record: { text: string; line: number; depth: number; path: string } | undefined;
  /** The page that is open, until a list opens in it. */
  private listless: { line: number; path: string } | undefined;

  constructor(private readonly listener: Listener) {}

  /** Reads on through a piece of the text, and returns whether to go on. */
  write(text: string): boolean {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) this.line++;
      if (this.inString) this.readInString(code);
      else if (code === QUOTE) [this.inString, this.key] = [true, ""];
      else if (this.record) {
        if (isOpening(code)) this.record.depth++;
        if (!isClosing(code) || --this.record.depth > 0) continue;
        const { text: start, line, path } = this.record;
        this.record = undefined;
        if (!this.listener.record(start + text.slice(from, at + 1), line, path)) return false;
      } else if (isClosing(code)) this.close();
      else if (isOpening(code)) {
        this.open(text[at]);
        from = at;
      }
    }
    if (!this.record) return true;
    this.record.text += text.slice(from);
    return this.record.text.length <= limits.rowCharacters.most || refuseLong(this.record.line);
  }

  end(): void {
    if (!this.record && this.paths.length === 0) return;
    refuse(
      `The JSON stops short, or a bracket is not closed, after line ${this.record?.line ?? this.line}.`,
    );
  }

  private readInString(code: number): void {
    if (this.isEscaped) this.isEscaped = false;
    else if (code === BACKSLASH) this.isEscaped = true;
    else if (code === QUOTE) this.inString = false;
    else if (!this.record && this.key.length < 50) this.key += String.fromCharCode(code);
  }

  private close(): void {
    const path = this.paths.pop();
    if (!this.listless || path !== this.listless.path) return;
    this.listener.listless?.(this.listless.line);
    this.listless = undefined;
  }

  private open(bracket: string): void {
    const parent = this.paths.at(-1) ?? "";
    const path = parent + (parent.endsWith("{") ? this.key : "") + bracket;
    if (bracket === "{" && this.listener.isRecord(path)) {
      this.record = { text: "", line: this.line, depth: 1, path };
      return;
    }
    if (bracket === "[") this.listless = undefined;
    else if (!parent.endsWith("{")) this.listless = { line: this.line, path };
    if (this.paths.push(path) > DEEPEST) {
      refuse(`The JSON on line ${this.line} is nested more than ${DEEPEST} deep.`);
    }
  }
}
