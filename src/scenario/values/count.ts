import { refuse } from "../../errors";
import { takeDigits, valueOfDigits, withinLimit, withRoundThousands } from "./digits";
import { wordings, words, type Phrase } from "./phrase";
import { skipRestatements } from "./restatement";

const SMALL = [
  ...words(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen`),
];
const TENS = [...words("twenty thirty forty fifty sixty seventy eighty ninety")];

const POWERS_OF_TEN = new Map(
  Object.entries({
    2: "hundred",
    3: "k thousand",
    5: "lakh lakhs",
    6: "million millions mn mio mln",
    7: "crore crores",
    9: "billion billions bn",
  }).flatMap(([power, names]) => [...words(names)].map((name) => [name, Number(power)] as const)),
);
const CAPITAL_POWERS = new Map(Object.entries({ M: 6, B: 9 }));

/** Words that say that a value is a mean or an estimate, as every input is. */
export const ROUGHLY = wordings(`~, ≈, about, around, approx, approximately, roughly, circa, ca,
  typically, usually, avg, average, average of, an average of, on average, mean, or so`);

const BOUNDS = wordings(`<, <=, ≤, >, >=, ≥, up to, at most, at least, under, over, below, above,
  max, maximum, minimum, less than, fewer than, more than, no more than, or more, or less`);

/** A bound says too little of a value that must be one number. */
export function refuseBound(phrase: Phrase, example: string): void {
  const isOpenEnded = phrase.next() === "+" && phrase.peek(1)?.kind !== "number";
  if (phrase.take(BOUNDS) || isOpenEnded) {
    refuse(`is a bound, and not one value. Give the value to plan for, such as ${example}.`);
  }
}

export function isNumberWord(word: string): boolean {
  return SMALL.includes(word) || TENS.includes(word) || POWERS_OF_TEN.has(word);
}

/** Takes a number, in digits or in words up to ninety-nine, and returns it in digits. */
export function takeNumeral(phrase: Phrase): string | undefined {
  if (SMALL.includes(phrase.next())) return String(SMALL.indexOf(phrase.skip()));
  if (TENS.includes(phrase.next())) {
    const tens = 10 * (TENS.indexOf(phrase.skip()) + 2);
    const hasOnes = SMALL.slice(1, 10).includes(phrase.next());
    return String(tens + (hasOnes ? SMALL.indexOf(phrase.skip()) : 0));
  }
  const digits = takeDigits(phrase);
  return digits && withRoundThousands(digits);
}

/** count = (numeral | "a") ["k" | "M" | "million" | "dozen" …] */
export function takeCount(
  phrase: Phrase,
  respell = (digits: string) => digits,
): number | undefined {
  const take = (): number | undefined => takeOnce(phrase, respell);
  return skipRestatements(phrase, take(), take);
}

function takeOnce(phrase: Phrase, respell: (digits: string) => string): number | undefined {
  const isOne = phrase.next(1) === "dozen" || POWERS_OF_TEN.has(phrase.next(1));
  const numeral = isOne && phrase.take("a") ? "1" : takeNumeral(phrase);
  if (numeral === undefined) return undefined;
  if (phrase.take("dozen")) return withinLimit(12 * valueOfDigits(numeral, phrase));
  const power = takePower(phrase);
  return valueOfDigits(power === 0 ? respell(numeral) : numeral, phrase, power);
}

function takePower(phrase: Phrase): number {
  const [token, after] = [phrase.peek(), phrase.peek(1)];
  // The k of "5 k8s jobs" starts a name.
  if (!token || (!token.joined && after?.joined && after.kind === "number")) return 0;
  if (token.written === "m") {
    refuse('is unclear at "m", which could mean million or minutes. For a million, write M.');
  }
  // With a space, "5 B tickets" may be tickets of class B.
  const capital = token.joined || token.written === "M" ? token.written : "";
  const power = POWERS_OF_TEN.get(token.text) ?? CAPITAL_POWERS.get(capital);
  if (power !== undefined) phrase.skip();
  return power ?? 0;
}
