import type { Target } from "../../engine/pool";
import { refuse } from "../../errors";
import { key, say } from "../../sentence";
import { takeCount, takeNumeral } from "./count";
import { valueOfDigits } from "./digits";
import { JOINERS, skipArticle, takeBound, takeShare, type Bound } from "./goal";
import { PERCENT } from "./number";
import { saidIn, wordings, words, type Phrase } from "./phrase";
import { skipRestatements } from "./restatement";
import * as terms from "./target-words";
import type { Token } from "./tokens";

// length = {[bound] share | [bound] count | "mean" | name of the length | clients}, in any order

type LengthTarget = Extract<Target, { length: number }>;

interface LengthGoal {
  share?: { readonly value: number; readonly bound: Bound };
  count?: { readonly value: number; readonly bound: Bound; readonly isStrict: boolean };
  isMean?: boolean;
}

export const LENGTH_EXAMPLES = "Write it like mean queue < 1, or p99 queue < 5.";

const FILLERS = wordings(`of the time, of time, in the, in, on hold, of, the, a, is, be, are, has,
  should, must, stays, keep, for, :, =, p, pr, chance, probability, that, target, goal`);
const IN_LINE = words("queue queues queued waiting line hold");
/** Bounds that the number itself does not meet. */
const STRICT = wordings(`<, under, below, less than, fewer than, shorter than, >, over, above,
  beyond, more than, longer than, exceed, exceeds, exceeding`);
const RATIO = wordings("out of, /");
const SO_MANY_WAITING = /\bN (or \w+ )?(are )?(waiting|queued|in (the )?(queue|line))\b(?! time)/;
const SHARES_OF_TIME = words("time p pr chance probability");

/** Takes a target on the number who are waiting, if that is what comes next. */
export function takeLengthTarget(phrase: Phrase): LengthTarget | undefined {
  return phrase.maybe(() => {
    const goal: LengthGoal = {};
    const isWhole = (): boolean => Boolean(goal.count && (goal.share ?? goal.isMean));
    const start = phrase.position;
    while (!phrase.done && !(isWhole() && phrase.take(JOINERS))) {
      if (!takePart(phrase, goal)) return undefined;
    }
    const said = phrase.tokens.slice(start, phrase.position);
    return goal.count && isAboutLength(goal, said) ? targetOf(goal, goal.count) : undefined;
  });
}

function takePart(phrase: Phrase, goal: LengthGoal): boolean {
  if (phrase.take(terms.MEAN)) return (goal.isMean = true);
  if (phrase.maybe(() => takeBounded(phrase, goal))) return true;
  const word = phrase.next();
  // The textbooks' Lq is a mean.
  if (word === "lq") goal.isMean = true;
  const isClient = terms.CLIENTS.has(word) || terms.CLIENTS.has(`${word}s`);
  if (isClient || terms.LENGTH.has(word) || IN_LINE.has(word)) return phrase.take(word);
  return phrase.take(FILLERS) || phrase.take(",");
}

function takeBounded(phrase: Phrase, goal: LengthGoal): true | undefined {
  const isStrict = phrase.sees(() => phrase.take(STRICT));
  const before = takeBound(phrase, terms.AT_MOST, terms.AT_LEAST);
  skipArticle(phrase);
  const bound = (): Bound => before ?? takeBound(phrase, terms.OR_LESS, terms.OR_MORE);
  const digits = phrase.maybe(() => {
    const numeral = takeNumeral(phrase);
    const marks = [PERCENT, terms.ORDINAL, terms.PERCENTILE, RATIO];
    return marks.some((mark) => phrase.take(mark)) ? undefined : numeral;
  });
  if (digits !== undefined) {
    if (goal.count) return undefined;
    const value = valueOfDigits(digits, phrase);
    skipRestatements(phrase, value, () => takeCount(phrase));
    goal.count = { value, bound: bound(), isStrict };
    return true;
  }
  const share = goal.share ? undefined : takeShare(phrase);
  if (share === undefined) return undefined;
  goal.share = { value: share, bound: bound() };
  return true;
}

/** In "80% queue under 2", the queue may be a verb and the 2 a time. */
function isAboutLength({ share, count }: LengthGoal, said: readonly Token[]): boolean {
  const says = saidIn(said);
  const hasLine = says(IN_LINE);
  if (says(terms.LENGTH)) return hasLine || says(terms.LENGTH_ALONE);
  if (!hasLine) return false;
  const isOfClients = share && !says(terms.STATISTICS) && !says(SHARES_OF_TIME);
  if (isOfClients) return false;
  const shape = said.map(({ kind, text }) => (kind === "number" ? "N" : text)).join(" ");
  if (share && says(terms.CHANCE) && SO_MANY_WAITING.test(shape)) return true;
  if (says(terms.CLIENTS) || (says(words("time")) && says(words("% percent")))) return true;
  // "P(queue) < 0.1" limits a chance, and "mean in queue" may be a time.
  const isChance = !share && says(SHARES_OF_TIME) && (count?.value ?? 0) < 1;
  return says(words("queue")) && !isChance && !says(words("in waiting time"));
}

function targetOf(
  { share, isMean }: LengthGoal,
  count: NonNullable<LengthGoal["count"]>,
): LengthTarget {
  if (isMean) {
    if (!share && count.bound !== "least") return { kind: "meanQueue", length: count.value };
    refuse(`must only limit the mean number who wait. ${LENGTH_EXAMPLES}`);
  }
  if (!share) {
    refuse(
      say`does not say for how much of the time the queue must be that short. ${LENGTH_EXAMPLES} If no more than that can wait, give ${key("queueLimit")}.`,
    );
  }
  const countsTheLong = count.bound === "least";
  if (countsTheLong !== (share.bound === "most")) {
    refuse(`asks for a long queue. ${LENGTH_EXAMPLES}`);
  }
  const allowsCount = count.isStrict === countsTheLong;
  const length = allowsCount ? Math.floor(count.value) : Math.ceil(count.value) - 1;
  if (length < 0) refuse("asks for a queue shorter than 0. For an empty queue, write queue = 0.");
  return { kind: "queue", share: countsTheLong ? complement(share.value) : share.value, length };
}

/** Rounded, so that all but 7% is the same number as 93%. */
export function complement(share: number): number {
  return Number((1 - share).toFixed(15));
}
