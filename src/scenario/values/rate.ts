import { refuse } from "../../errors";
import type { Typed } from "../types";
import { readParts, refuseUnit, secondsIn, type Measure } from "./duration";
import { NUMBER, readBare, readDigits, tidy } from "./number";

const ABBREVIATED = new RegExp(`^(${NUMBER}) ?(k)? ?(?:[rqtc]p([smh])|hz)$`);
const COUNT_PER_PERIOD = new RegExp(
  `^(${NUMBER}) ?([\\p{L}& -]*?) ?(?:/|\\b(?:per|an?|in|every|each) ) ?([^/]+)$`,
  "u",
);

const EXPONENTS = new Map([
  ["k", 3],
  ["thousand", 3],
  ["million", 6],
  ["billion", 9],
]);
/** Words that would change the count if they were taken for the name of what is counted. */
const QUANTITY_WORD =
  /^([^r]|[kmg](?:req|op|msg|tx|pkt|call|job|event).*|[mb]n|mm|mio|mil|mln|hundred|dozen|grand|lakh|crore|thousand|.+illion)s?$/;

export function readRate(value: Typed): Measure {
  const text = tidy(value);
  const bare = readBare(text);
  if (bare !== undefined) return { value: bare, bare: true };

  const abbreviated = ABBREVIATED.exec(text);
  if (abbreviated) {
    const [, digits, thousands, unit = "s"] = abbreviated;
    const count = readDigits(digits, text, thousands ? 3 : 0);
    return { value: count / readPeriod(unit, text), bare: false };
  }

  const [, digits, counted, period] =
    COUNT_PER_PERIOD.exec(text) ?? refuse("is not a rate. Write it like 55/h or 100 per 30 min.");
  const words = counted.split(" ");
  const exponent = EXPONENTS.get(words[0]);
  const nouns = exponent ? words.slice(1) : words;
  const suspect = nouns.find((word) => QUANTITY_WORD.test(word) || secondsIn(word));
  if (suspect) refuse(`is unclear at "${suspect}". Write the count in digits, like 2000000/day.`);
  return { value: readDigits(digits, text, exponent) / readPeriod(period, text), bare: false };
}

function readPeriod(period: string, whole: string): number {
  if (!/\d/.test(period)) return secondsIn(period) ?? refuseUnit(period);
  const seconds = readParts(period, whole);
  return seconds >= 1e-12 ? seconds : refuse("needs a period longer than 0.");
}
