import { refuse } from "../../errors";
import type { Typed } from "../types";
import { ROUGHLY, takeNumeral } from "./count";
import { takeDigits, valueOfDigits } from "./digits";
import type { Measure } from "./duration";
import { takePlainName } from "./names";
import { PERCENT } from "./number";
import { readPhrase, wordings, words, type Phrase, type Wordings } from "./phrase";
import * as say from "./target-words";
import { takeSum, takeTime } from "./time";
import { HOUR, refuseUnit } from "./units";

// A goal's parts come in any order, each at most once, among words that change nothing.
//
// goal  = {[bound] share | [bound] time | share "/" time | "not" | "of" clients}
// share = number ["%"] | "p95" | "95th percentile" | "median" | "9 out of 10"

export interface TypedTarget {
  readonly share: number;
  readonly time: Measure;
}

type Bound = "most" | "least" | undefined;

/** One goal as it was said, before it is turned into a share within a time. */
interface Goal {
  share?: { readonly value: number; readonly bound: Bound };
  time?: { readonly value: Measure; readonly bound: Bound };
  negated?: boolean;
}

const EXAMPLES = "Write it like 80% within 20 s, 80/20 or p99 < 2 s.";

const NOT_OFFERED: Record<keyof typeof say.OTHER_MEASURES, string> = {
  abandonment: "is a target on clients who leave, and in this model nobody does.",
  response: "is a target on the response time, which includes the service.",
  mean: "is a target on a mean.",
};

export function readTarget(value: Typed): TypedTarget {
  const target = readPhrase(withSlash(value), (phrase) => {
    const measure = otherMeasureIn(phrase);
    if (measure) {
      refuse(
        `${NOT_OFFERED[measure]} A target must be on a share of the waits, like 80% within 20 s or p99 wait < 2 s.`,
      );
    }
    const goal = takeGoal(phrase);
    if (!phrase.done) refuse("holds more than one target. Keep one for each level.");
    return shareWithin({ ...goal, time: goal.time ?? impliedTime(goal, phrase) });
  });
  if (target.share > 0 && target.share <= 1) return target;
  return refuse("needs a share above 0% and at most 100%. Write it like 80% within 20 s.");
}

/** 80-20 and 80:20 are 80/20. No range runs downwards. */
function withSlash(value: Typed): Typed {
  const match = /^([5-9]\d)[-:](\d\d?)$/.exec(String(value).trim());
  return match && Number(match[2]) < Number(match[1]) ? `${match[1]}/${match[2]}` : value;
}

function otherMeasureIn({ tokens }: Phrase): keyof typeof NOT_OFFERED | undefined {
  const measures = Object.keys(say.OTHER_MEASURES) as (keyof typeof NOT_OFFERED)[];
  return measures.find((name) => tokens.some(({ text }) => say.OTHER_MEASURES[name].has(text)));
}

/** "At most 10% wait" and "90% don't wait" are about any wait at all. */
function impliedTime({ share, negated }: Goal, { tokens }: Phrase): Goal["time"] {
  const says = (wanted: ReadonlySet<string>): boolean =>
    tokens.some(({ text }) => wanted.has(text));
  const isCapped = share?.bound === "most" && says(words("% percent"));
  const applies = says(say.WAITING) && (negated === true || isCapped);
  return applies ? { value: { value: 0, bare: false }, bound: "least" } : undefined;
}

const JOINERS = [[","], ...wordings("and, &, ;")];

/** Reads to the end, or to the word that joins a whole goal to the next. */
function takeGoal(phrase: Phrase): Goal {
  const goal: Goal = {};
  while (!phrase.done && !(goal.share && goal.time && phrase.take(JOINERS))) {
    if (takePart(phrase, goal)) continue;
    if (!goal.share && !goal.time) refuse(`is not a target. ${EXAMPLES}`);
    phrase.stuck(EXAMPLES);
  }
  return goal;
}

function takePart(phrase: Phrase, goal: Goal): boolean {
  if (!goal.time && phrase.take(say.AT_ONCE)) {
    goal.time = { value: { value: 0, bare: false }, bound: "most" };
    return true;
  }
  if (phrase.maybe(() => takeBounded(phrase, goal))) return true;
  if (!goal.negated && phrase.take(say.NOT)) return (goal.negated = true);
  return phrase.take(say.ABOUT_THE_WAIT) || phrase.take(",") || takeClients(phrase, goal);
}

function takeBound(phrase: Phrase, most: Wordings, least: Wordings): Bound {
  // "in more than" must be tried before "in".
  if (phrase.take(least)) return "least";
  return phrase.take(most) ? "most" : undefined;
}

/** Takes the share or the time, with the words on either side that make it a bound. */
function takeBounded(phrase: Phrase, goal: Goal): true | undefined {
  const before = takeBound(phrase, say.AT_MOST, say.AT_LEAST);
  if (!before) phrase.take(say.AT);
  phrase.takeAll(ROUGHLY);
  const bound = (): Bound => {
    // "in 20 s or less" says it twice.
    if (before) phrase.take(before === "most" ? say.OR_LESS : say.OR_MORE);
    return before ?? takeBound(phrase, say.OR_LESS, say.OR_MORE);
  };

  const share = goal.share ? undefined : takeShare(phrase);
  if (share !== undefined) {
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

function takeShare(phrase: Phrase): number | undefined {
  if (phrase.sees(() => takeTime(phrase))) return undefined;
  const named = say.SHARES.find(([, spellings]) => phrase.take(spellings));
  if (named) return named[0];
  return phrase.maybe(() => {
    const hasP = phrase.take("p") || phrase.take("tp");
    const digits = takeNumeral(phrase);
    if (digits === undefined) return undefined;
    const times = (power: number): number => valueOfDigits(digits, phrase, power);
    // Monitoring tools write p999 for p99.9.
    if (hasP && /^99\d+$/.test(digits)) return times(-digits.length);
    const isOrdinal = phrase.take(say.ORDINAL);
    if (phrase.take(say.PERCENTILE) || hasP || isOrdinal) return percentile(times(-2));
    if (phrase.take(PERCENT)) return times(-2);
    if (phrase.take("out of")) return times(0) / Number(takeNumeral(phrase));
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
  if (phrase.take("the hour")) return { value: HOUR, bare: false };
  const seconds = takeSum(phrase);
  if (seconds !== undefined) return { value: seconds, bare: false };
  const digits = takeDigits(phrase);
  if (digits === undefined) return undefined;
  if (phrase.next() === "%") phrase.stuck(EXAMPLES);
  const isKnown = phrase.sees(() => phrase.take(say.ABOUT_THE_WAIT) || phrase.take(JOINERS));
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
  const isOpen = hasOf || !goal.share || !goal.time;
  const isName = (): boolean => isOpen && takePlainName(phrase) !== undefined;
  const known = phrase.maybe(() => {
    while (!say.CLIENTS.has(phrase.next())) {
      if (phrase.sees(() => takeBound(phrase, say.AT_MOST, say.AT_LEAST)) || !isName()) {
        return undefined;
      }
    }
    return phrase.skip();
  });
  return known !== undefined || (hasOf && isName());
}

function shareWithin({ share, time, negated = false }: Goal): TypedTarget {
  if (!share && !time) refuse(`is not a target. ${EXAMPLES}`);
  if (!share) refuse(`does not say what share of clients must start in that time. ${EXAMPLES}`);
  if (!time) refuse(`does not say how long they may wait. ${EXAMPLES}`);
  const countsTheLate = (time.bound === "least") !== negated;
  if (countsTheLate !== (share.bound === "most")) {
    const fault = countsTheLate
      ? "asks for clients to wait long"
      : "limits those who start in time";
    refuse(`${fault}. Write it like 80% within 20 s, or at most 20% wait over 20 s.`);
  }
  // Rounded, so that all but 7% is the same number as 93%.
  const within = countsTheLate ? Number((1 - share.value).toFixed(15)) : share.value;
  return { share: within, time: time.value };
}
