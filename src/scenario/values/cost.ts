import { refuse } from "../../errors";
import type { Currency } from "../../sentence";
import type { Typed } from "../types";
import { isNumberWord, refuseBound, ROUGHLY, takeCount } from "./count";
import { hasDoubtfulComma } from "./digits";
import type { Measure } from "./duration";
import { SERVER_NAMES, takeCountedName, takePlainName } from "./names";
import { PER, takePeriod } from "./period";
import type { Phrase } from "./phrase";
import { readPhrase } from "./restatement";
import { isSpan, refuseUnit } from "./units";

// cost = (currency count | count [currency]) [["per" one] period ["per" one]]

/** An amount of money for each second or, if it is bare, for each unit of time. */
export interface Cost extends Measure {
  readonly currency?: Currency;
}

const EXAMPLES = "Write it like £150/h or 150 EUR per hour.";
const SIGN = /^\p{Sc}$/u;

export function readServerCost(value: Typed): Cost {
  const cost = readPhrase(value, (phrase) => takeCost(phrase, "server"));
  return cost.value > 0 ? cost : refuse("must be more than 0.");
}

export function readWaitCost(value: Typed): Cost {
  return readPhrase(value, (phrase) => takeCost(phrase, "waiting client"));
}

function takeCost(phrase: Phrase, whose: "server" | "waiting client"): Cost {
  const takeOne = (): string | undefined =>
    phrase.maybe(() => {
      const name = phrase.take(PER) ? takePlainName(phrase) : undefined;
      return name && SERVER_NAMES.has(name) === (whose === "server") ? name : undefined;
    });
  phrase.takeAll(ROUGHLY);
  refuseBound(phrase, "£150/h");
  const before = takeSign(phrase) ?? takeCodeBefore(phrase);
  const amount = takeCount(phrase, respell) ?? refuse(`is not a cost. ${EXAMPLES}`);
  const sign = before ?? takeSign(phrase) ?? takeCodeAfter(phrase);
  const currency = sign === undefined ? {} : { currency: { sign, isAfter: !before } };
  if (phrase.done) return { value: amount, bare: true, ...currency };

  const one = phrase.sees(() => takePeriod(phrase)) ? undefined : takeOne();
  const period = takePeriod(phrase);
  const advice = `Give what one ${whose} costs over a time. ${EXAMPLES}`;
  if (period === undefined) {
    if (phrase.take(PER) && isSpan(phrase.next())) refuseUnit(phrase.next());
    return phrase.stuck(advice);
  }
  if (!one && !takeOne()) phrase.take("each");
  phrase.end(advice);
  return { value: amount / period, bare: false, ...currency };
}

/** In money, a comma before three digits groups them. So does a point, in much of the world. */
function respell(digits: string): string {
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(digits)) {
    refuse(`could mean ${digits.replace(".", "")} or ${digits}0. Write one of those.`);
  }
  return hasDoubtfulComma(digits) ? digits.replace(",", "") : digits;
}

/** "£", or "US$". */
function takeSign(phrase: Phrase): string | undefined {
  const hasCountry = phrase.peek()?.kind === "word" && phrase.peek(1)?.joined === true;
  if (!SIGN.test(phrase.next(hasCountry ? 1 : 0))) return undefined;
  return (hasCountry ? takeWritten(phrase) : "") + takeWritten(phrase);
}

/** "EUR 150", or "R150". */
function takeCodeBefore(phrase: Phrase): string | undefined {
  const isCode = /^\p{L}{1,4}$/u.test(phrase.next()) && !isNumberWord(phrase.next());
  return isCode && phrase.peek(1)?.kind === "number" ? takeWritten(phrase) : undefined;
}

/** "150 EUR", "150 euros" or "150 円", but no word that would change the number. */
function takeCodeAfter(phrase: Phrase): string | undefined {
  const token = phrase.peek();
  if (token?.kind !== "word" || isSpan(token.text)) return undefined;
  if (phrase.sees(() => phrase.take(PER) || takePeriod(phrase))) return undefined;
  const isName = token.text.length === 1 || phrase.sees(() => takeCountedName(phrase));
  return isName ? takeWritten(phrase) : undefined;
}

function takeWritten(phrase: Phrase): string {
  const written = phrase.peek()?.written ?? "";
  phrase.skip();
  return written;
}
