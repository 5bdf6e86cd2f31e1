import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import type { Typed } from "../types";
import { refuseBound, ROUGHLY, takeCount } from "./count";
import { hasDoubtfulComma, takeDigits, valueOfDigits, withRoundThousands } from "./digits";
import { isCondition, takeCountedName } from "./names";
import { Phrase, wordings, words } from "./phrase";
import { readPhrase } from "./restatement";
import { plain } from "./tokens";

export const PERCENT = wordings("%, percent, per cent, pct");

/** Lower case, with one plain space for any white space. */
export function tidy(value: Typed): string {
  return plain(value).toLowerCase();
}

/** The number, if the text is nothing but a number. */
export function readBare(text: string): number | undefined {
  return takeBare(new Phrase(text));
}

/** Takes a number with nothing after it. */
export function takeBare(phrase: Phrase): number | undefined {
  return phrase.maybe(() => {
    const digits = takeDigits(phrase);
    return digits && phrase.done ? valueOfDigits(withRoundThousands(digits), phrase) : undefined;
  });
}

/** A number that is not negative, or a percentage. */
export function readNumber(value: Typed): number {
  return readPhrase(value, (phrase) => {
    phrase.takeAll(ROUGHLY);
    const digits = takeDigits(phrase);
    const isPercent = phrase.take(PERCENT);
    if (!digits || !phrase.done) refuse("is not a number. Write it like 0.9 or 90%.");
    return valueOfDigits(digits, phrase, isPercent ? -2 : 0);
  });
}

export function readShare(value: Typed): number {
  const share = readNumber(value);
  return share <= 1 ? share : refuse("must be from 0 to 1, or a percentage such as 90%.");
}

export function readWhole(value: Typed, least: number): number {
  return readPhrase(value, (phrase) => {
    const whole = takeWhole(phrase, least);
    return phrase.done ? whole : refuseAsWhole(least);
  });
}

export function takeWhole(phrase: Phrase, least: number): number {
  const number = takeCount(phrase, (digits) => {
    if (/^[1-9]\d{0,2}\.000$/.test(digits)) {
      refuse(`could mean ${digits.replace(".", "")} or ${parseInt(digits)}. Write one of those.`);
    }
    // In a whole number, a comma before three digits can only group them.
    return hasDoubtfulComma(digits) ? digits.replace(",", "") : digits;
  });
  const isWhole = number !== undefined && Number.isInteger(number) && number >= least;
  return isWhole ? number : refuseAsWhole(least);
}

function refuseAsWhole(least: number): never {
  return refuse(`must be a whole number, ${least} or more.`);
}

/** Words after which the count is no longer that of the servers who work at once. */
const NOT_SERVERS = words("of shift shifts rota rotas part-time part extra additional");
const AT_A_TIME = wordings("on shift, per shift, a shift, each shift, /shift, at a time, at once");

/** servers = count {name} */
export function readServers(value: Typed): number {
  const servers = readPhrase(value, (phrase) => {
    phrase.takeAll(ROUGHLY);
    refuseBound(phrase, "8");
    const count = takeWhole(phrase, 1);
    phrase.take("members of");
    const isName = (word: string): boolean => !NOT_SERVERS.has(word) && !isCondition(word);
    while (phrase.take(AT_A_TIME) || (isName(phrase.next()) && takeCountedName(phrase)));
    refuseBound(phrase, "8");
    phrase.end("Give the total who serve at the same time, such as 24.");
    return count;
  });
  checkLimit(servers, limits.servers);
  return servers;
}
