// How the command line's sentences name its flags.

import { said, type Problem } from "../errors";
import type { Controls } from "../reports/parts/options";
import { mentionsIn, plainText, type Phrase } from "../sentence";

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function withFlags(phrase: Phrase, controls: Controls): string {
  return plainText(
    phrase.map((part) => {
      if (typeof part === "string") return part;
      if (part.type === "report") return `waitline ${part.name}`;
      if (part.type !== "option" || !Object.hasOwn(controls, part.name)) return part;
      const flag = flagName(part.name);
      return part.value === undefined ? flag : `${flag} ${forShell(part.value)}`;
    }),
  );
}

export function forShell(value: string): string {
  return /^[\w%.,:/+=-]+$/.test(value) ? value : `"${value}"`;
}

/** A flag has no place in the scenario's text, so a problem with it names it. */
export function atFlag(problem: Problem, controls: Controls, subject: string | undefined): Problem {
  const { message, path } = problem;
  const name = String(path[1]);
  if (path.length < 2 || name === subject) return { path, message };
  const [first, ...rest] = said(problem);
  if (typeof first === "object" && first.type === "key" && first.name === name) {
    return { path, message: flagName(name) + withFlags(rest, controls) };
  }
  const namesFlag = mentionsIn(said(problem), "option").some((each) => each in controls);
  return { path, message: namesFlag ? message : `${flagName(name)}: ${message}` };
}
