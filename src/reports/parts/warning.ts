import type { Sentence } from "./sentence";

/**
 * A block stays fresh when our wording changes, but not when it lacks a warning. So every kind of
 * warning that 0.2 did not have takes a name, which a block keeps in its seal. Never rename one.
 */
export interface NamedWarning {
  readonly name: string;
  readonly text: Sentence;
}

export type Warning = Sentence | NamedWarning;

export function warning(name: string, text: Sentence): NamedWarning {
  return { name, text };
}
