import { refuse } from "../../errors";
import { grouped, limits } from "../../limits";
import type { Progress, TextFile } from "../file";

export type Newline = "\n" | "\r";

export function newlineOf(head: string): Newline {
  return head.includes("\r") && !head.trimEnd().includes("\n") ? "\r" : "\n";
}

export interface LineReader {
  /** The number of the next line. */
  readonly line: number;
  /** Reads whole lines. It returns how many characters it is done with, or `undefined` to stop. */
  read(text: string, isLast: boolean): number | undefined;
}

export function feedLines(
  file: TextFile,
  newline: Newline,
  reader: LineReader,
  progress?: Progress,
): void {
  let pending = "";
  for (const { text, done } of file.pieces()) {
    pending += text;
    if (text.includes(newline)) {
      const used = reader.read(pending.slice(0, pending.lastIndexOf(newline) + 1), false);
      if (used === undefined) return;
      pending = pending.slice(used);
    }
    const { most } = limits.rowCharacters;
    if (pending.length > most && pending.length - pending.lastIndexOf(newline) - 1 > most) {
      refuseLong(reader.line + countOf(pending, newline));
    }
    progress?.(done);
  }
  if (pending !== "") reader.read(pending.replace(/\r?\n?$/, newline), true);
}

export function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export function refuseLong(line: number): never {
  const { most, of } = limits.rowCharacters;
  return refuse(`Line ${line} is past the limit of ${grouped(most)} ${of}.`);
}
