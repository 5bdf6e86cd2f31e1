import { refuse } from "../../errors";
import { ROUGHLY, takeNumeral } from "./count";
import { takeDigits, valueOfDigits } from "./digits";
import type { Measure } from "./duration";
import { takePlainName } from "./names";
import { PERCENT } from "./number";
import { saidIn, wordings, type Phrase, type Wordings } from "./phrase";
import { skipRestatements } from "./restatement";
import * as terms from "./target-words";
import { ARTICLE, skipSameTime, takeSum, takeTime } from "./time";
import { HOUR, refuseUnit } from "./units";

// A goal's parts come in any order, each at most once, among words that change nothing.
//
// goal    = {[bound] share | [bound] time | share "/" time | subject | "not" | "of" clients}
// share   = number ["%"] | "p95" | "95th percentile" | "median" | "9 out of 10"
// subject = "mean" | "response" | "abandon" | "blocked"

export type Bound = "most" | "least" | undefined;

/** One target as it was said, before its parts are put together. */
export interface Goal {
  share?: { readonly value: number; readonly bound: Bound };
  time?: { readonly value: Measure; readonly bound: Bound };
  negated?: boolean;
  isMean?: boolean;
  isResponse?: boolean;
  isLeaving?: boolean;
  isBlocked?: boolean;
  namesClients?: boolean;
}

export const EXAMPLES =
  "Write it like 80% within 20 s, mean wait < 30 s, p99 response < 2 s, abandon < 3%, " +
  "blocked < 1% or mean queue < 1.";

export const JOINERS = [[","], [",", "and"], ...wordings("and, &, ;, with")].sort(
  (a, b) => b.length - a.length,
);

/** Reads to the end, or past the word that joins a whole goal to the next. */
export function takeGoal(phrase: Phrase): Goal {
  const goal: Goal = {};
  while (!phrase.done && !(isWhole(goal) && phrase.take(JOINERS))) {
    if (takePart(phrase, goal)) continue;
    if (Object.keys(goal).length === 0) refuse(`is not a target. ${EXAMPLES}`);
    phrase.stuck(EXAMPLES);
  }
  return goal;
}

function isWhole({ share, time, isMean, isLeaving, isBlocked }: Goal): boolean {
  return Boolean(isLeaving || isBlocked ? share : time && (share ?? isMean));
}

function takePart(phrase: Phrase, goal: Goal): boolean {
  if (!goal.time && phrase.take(terms.AT_ONCE)) {
    goal.time = { value: { value: 0, bare: false }, bound: "most" };
    return true;
  }
  if (phrase.maybe(() => takeSubject(phrase, goal))) return true;
  if (!terms.CLIENTS.has(phrase.next(1)) && phrase.take(terms.LOSS)) return (goal.isLeaving = true);
  if (phrase.maybe(() => takeBounded(phrase, goal))) return true;
  if (!goal.negated && phrase.take(terms.NOT)) return (goal.negated = true);
  if (phrase.take(terms.ABOUT_THE_WAIT) || phrase.take(",")) return true;
  return takeClients(phrase, goal) && (goal.namesClients = true);
}

function takeSubject(phrase: Phrase, goal: Goal): true | undefined {
  if (phrase.take("of") && goal.share && seesLossAsName(phrase)) return undefined;
  if (phrase.take(terms.LEAVING)) return (goal.isLeaving = true);
  if (phrase.take(terms.BLOCKED)) return (goal.isBlocked = true);
  if (phrase.take(terms.MEAN_RESPONSE)) return (goal.isMean = goal.isResponse = true);
  if (phrase.take(terms.MEAN_WAIT) || phrase.take(terms.MEAN)) return (goal.isMean = true);
  return phrase.take(terms.RESPONSE) ? (goal.isResponse = true) : undefined;
}

/** In "80% of overflow calls" and "80% of expired within 1 h", the word only says which clients. */
function seesLossAsName(phrase: Phrase): boolean {
  const takeWithin = (): boolean => phrase.take(terms.AT_MOST) && takeLimit(phrase) !== undefined;
  return phrase.sees(
    () =>
      (phrase.take(terms.BLOCKED) || phrase.take(terms.EXPIRING)) &&
      (terms.CLIENTS.has(phrase.next()) || takeWithin()),
  );
}

export function takeBound(phrase: Phrase, most: Wordings, least: Wordings): Bound {
  // "in more than" must be tried before "in".
  if (phrase.take(least)) return "least";
  return phrase.take(most) ? "most" : undefined;
}

/** The "a" of "less than a 1% chance", and not of "less than a minute". */
export function skipArticle(phrase: Phrase): void {
  phrase.maybe(() => (phrase.take(ARTICLE) && phrase.sees(() => takeNumeral(phrase))) || undefined);
}

/** Takes the share or the time, with the words on either side that make it a bound. */
function takeBounded(phrase: Phrase, goal: Goal): true | undefined {
  const before = takeBound(phrase, terms.AT_MOST, terms.AT_LEAST);
  if (!before) phrase.take(terms.AT);
  phrase.takeAll(ROUGHLY);
  skipArticle(phrase);
  const bound = (): Bound => {
    // "in 20 s or less" says it twice.
    if (before) phrase.take(before === "most" ? terms.OR_LESS : terms.OR_MORE);
    return before ?? takeBound(phrase, terms.OR_LESS, terms.OR_MORE);
  };

  const start = phrase.position;
  const share = goal.share || goal.isMean ? undefined : takeShare(phrase);
  if (share !== undefined) {
    // In "median = 0.5" the number is the time.
    const isTimeNext =
      saidIn(phrase.tokens.slice(start, phrase.position))(terms.STATISTICS) &&
      phrase.next() === "=";
    if (!isTimeNext) skipRestatements(phrase, share, () => takeShare(phrase));
    goal.share = { value: share, bound: bound() };
    if (goal.time || !phrase.take("/")) return true;
    // Call centres write 80/20 for 80% within 20 seconds.
    const { value } = takeLimit(phrase) ?? phrase.stuck(EXAMPLES);
    goal.time = { value: { value, bare: false }, bound: "most" };
    return true;
  }
  const time = goal.time ? undefined : takeLimit(phrase);
  if (time) goal.time = { value: time, bound: bound() };
  return time && true;
}

export function takeShare(phrase: Phrase): number | undefined {
  // "1/10 s" is a time, but "80/120 s" is a share and a time.
  const isPair = phrase.next(1) === "/" && Number(phrase.next()) >= 10;
  if (!isPair && phrase.sees(() => takeTime(phrase))) return undefined;
  const named = terms.SHARES.find(([, spellings]) => phrase.take(spellings));
  if (named) return named[0];
  return phrase.maybe(() => {
    const hasP = phrase.take("p") || phrase.take("tp");
    const digits = takeNumeral(phrase);
    if (digits === undefined) return undefined;
    const times = (power: number): number => valueOfDigits(digits, phrase, power);
    // Monitoring tools write p999 for p99.9.
    if (hasP && /^99\d+$/.test(digits)) return times(-digits.length);
    const isOrdinal = phrase.take(terms.ORDINAL);
    if (phrase.take(terms.PERCENTILE) || hasP || isOrdinal) return percentile(times(-2));
    if (phrase.take(PERCENT)) return times(-2);
    const isOdds = phrase.next() === "in" && terms.CHANCE.has(phrase.next(2));
    if (phrase.take(isOdds ? "in" : "out of")) return times(0) / Number(takeNumeral(phrase));
    if (phrase.next() !== "/") return times(0);
    if (times(-2) > 0.01) return times(-2);
    return refuse(`could mean ${digits}% or a share of 1. Write it like 80% within 20 s.`);
  });
}

function percentile(share: number): number {
  if (share >= 0.01 && share <= 1) return share;
  return refuse("needs a percentile from 1 to 100, such as p99 or p99.9.");
}

function takeLimit(phrase: Phrase): Measure | undefined {
  if (phrase.take("the hour")) {
    skipSameTime(phrase, HOUR);
    return { value: HOUR, bare: false };
  }
  const seconds = takeSum(phrase);
  if (seconds !== undefined) return { value: seconds, bare: false };
  const digits = takeDigits(phrase);
  if (digits === undefined) return undefined;
  if (phrase.next() === "%") phrase.stuck(EXAMPLES);
  const isKnown = phrase.sees(
    () => phrase.take(terms.ABOUT_THE_WAIT) || phrase.take(JOINERS) || takeSubject(phrase, {}),
  );
  if (phrase.peek()?.kind === "word" && phrase.next() !== "or" && !isKnown) {
    refuseUnit(phrase.next());
  }
  return { value: valueOfDigits(digits, phrase), bare: true };
}

const WHICH = wordings("the, all, our");

/** After "of", one word of any kind, or several that end in a known one. So no verb is dropped. */
function takeClients(phrase: Phrase, goal: Goal): boolean {
  const hasOf = phrase.take("of");
  phrase.takeAll(WHICH);
  // Words after a whole goal may well be a condition on it.
  const isOpen = hasOf || !isWhole(goal);
  const isName = (): boolean =>
    isOpen &&
    (seesLossAsName(phrase) || !phrase.sees(() => takeSubject(phrase, {}))) &&
    takePlainName(phrase) !== undefined;
  const known = phrase.maybe(() => {
    while (!terms.CLIENTS.has(phrase.next())) {
      if (phrase.sees(() => takeBound(phrase, terms.AT_MOST, terms.AT_LEAST)) || !isName()) {
        return undefined;
      }
    }
    return phrase.skip();
  });
  return known !== undefined || (hasOf && isName());
}
