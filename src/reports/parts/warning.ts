import type { Sentence } from "../../sentence";

/**
 * A block stays fresh when our wording changes, but not when it lacks a warning. So every new kind
 * of warning takes a name, which a block keeps in its seal. The kinds that 0.2 had are only counted.
 * Never change a name, nor give one to those.
 */
export interface NamedWarning {
  readonly name: string;
  readonly text: Sentence;
}

export type Warning = Sentence | NamedWarning;

export function warning(name: string, text: Sentence): NamedWarning {
  return { name, text };
}
