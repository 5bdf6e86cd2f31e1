// People often say a value twice: "3 min (180 s)", "120/h, i.e. 2/min". That is one value if the two
// agree, and is refused if they do not.

import { attempt, refuse, WaitlineError } from "../../errors";
import type { Typed } from "../types";
import { Phrase, wordings, words } from "./phrase";
import type { Token } from "./tokens";

const THAT_IS = wordings(`=, ==, ≈, or, i.e., ie, that is, which is, aka, equals, equal to,
  equivalent to, in other words, meaning, so`);
const ROUNDED = wordings("~, ≈, about, approx, roughly");

/** Reads a whole value with a grammar. */
export function readPhrase<T>(value: Typed, grammar: (phrase: Phrase) => T): T {
  const phrase = new Phrase(value);
  const result = readWithRestatements(phrase, grammar);
  if (!(result instanceof WaitlineError)) return result;
  if (isRange(phrase.tokens)) {
    refuse("is a range. Give one value, and try the others in What if (the sweep report).");
  }
  if (phrase.contradictsItself) {
    refuse("gives two values that differ in size or in unit. Keep the one to plan for.");
  }
  throw result;
}

function readWithRestatements<T>(
  phrase: Phrase,
  grammar: (phrase: Phrase) => T,
): T | WaitlineError {
  const whole = attempt(() => grammar(phrase));
  if (!(whole instanceof WaitlineError)) return whole;
  for (let end = 1; end < phrase.tokens.length; end++) {
    const after = phrase.slice(end);
    if (!takeLeadIn(after)) continue;
    const first = attempt(() => grammar(phrase.slice(0, end)));
    if (first instanceof WaitlineError) continue;
    const rest = after.slice(after.position);
    const second = readWithRestatements(rest, grammar);
    if (second instanceof WaitlineError) {
      phrase.contradictsItself ||= rest.contradictsItself;
      break;
    }
    if (agree(first, second, roundingIn(rest.tokens))) return first;
    phrase.contradictsItself = true;
    break;
  }
  return whole;
}

/** Moves past whatever says `value` again, within a longer phrase, and returns `value`. */
export function skipRestatements<T extends number | undefined>(
  phrase: Phrase,
  value: T,
  take: () => number | undefined,
): T {
  const takeOne = (): true | undefined => {
    const isBracketed = phrase.peek()?.opens;
    const hasOnlyComma = !takeLeadIn(phrase);
    if (hasOnlyComma && !phrase.take(",")) return undefined;
    const start = phrase.position;
    const again = attempt(take);
    if (typeof again !== "number") return undefined;
    if (isBracketed ? !phrase.peek(-1)?.closes : hasOnlyComma && !phrase.done) return undefined;
    if (agree(value, again, roundingIn(phrase.tokens.slice(start, phrase.position)))) return true;
    // It may yet restate something longer, as in "150 s + 30 s (3 min)".
    phrase.contradictsItself = true;
    return undefined;
  };
  while (value !== undefined && phrase.maybe(takeOne));
  return value;
}

function takeLeadIn(phrase: Phrase): boolean {
  const found = phrase.maybe(() => {
    const isBracketed = phrase.peek()?.opens;
    phrase.take(",");
    if (!phrase.take(THAT_IS) && !isBracketed) return undefined;
    phrase.take(",");
    phrase.take(ROUNDED);
    // "3 min (+30 s)" is a sum.
    return phrase.next() === "+" ? undefined : true;
  });
  return found ?? false;
}

const EXACTLY = 1e-12;

/** The relative error that a restatement's decimals allow, as in "200 s (3.33 min)". At most 2%. */
function roundingIn(tokens: readonly Token[]): number {
  const digits = tokens.find(({ kind }) => kind === "number")?.text ?? "";
  const decimals = /^\d*\.(\d+)$/.exec(digits)?.[1].length;
  return decimals ? Math.min(0.5 / 10 ** decimals / Number(digits), 0.02) : EXACTLY;
}

/** Whether two readings are the same. A list of targets holds several numbers, so none is rounded. */
export function agree(a: unknown, b: unknown, rounding = EXACTLY): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= rounding * b;
  if (!(a instanceof Object && b instanceof Object)) return a === b;
  const [these, those] = [a, b].map((each) => new Map(Object.entries(each)));
  return [...these.keys(), ...those.keys()].every((key) =>
    agree(these.get(key), those.get(key), Array.isArray(a) ? EXACTLY : rounding),
  );
}

const RANGE_SIGNS = words("- – — .. ... … to or ± +/- +- ~");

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
