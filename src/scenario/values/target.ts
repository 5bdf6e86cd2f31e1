import type { Target } from "../../engine/pool";
import { attempt, refuse, WaitlineError } from "../../errors";
import { quoted, say } from "../../sentence";
import type { Typed } from "../types";
import type { Measure } from "./duration";
import { EXAMPLES, takeGoal, type Goal } from "./goal";
import { complement, takeLengthTarget } from "./length-target";
import { refuseMisreading, refuseOtherMeasure } from "./misreadings";
import { saidIn, words, type Phrase } from "./phrase";
import { readPhrase } from "./restatement";
import * as terms from "./target-words";
import type { Token } from "./tokens";

type WithMeasure<T> = T extends { time: number } ? Omit<T, "time"> & { readonly time: Measure } : T;

/** A target whose time is not yet in the scenario's unit. */
export type TypedTarget = WithMeasure<Target> & {
  /** A word such as "lost", which is unclear where clients can also be blocked. */
  readonly lossWord?: string;
};

/** targets = goal {"and" goal} */
export function readTargets(value: Typed): TypedTarget[] {
  const targets = readPhrase(withSlash(value), (phrase) => {
    const doubtful = phrase.tokens.find(({ text }) => terms.DOUBTFUL.has(text));
    if (doubtful) refuseDoubt(doubtful);
    const read: TypedTarget[] = [];
    do {
      read.push(takeLengthTarget(phrase) ?? takeTarget(phrase));
    } while (!phrase.done);
    return read;
  });
  return targets.map(checkShare);
}

function takeTarget(phrase: Phrase): TypedTarget {
  const start = phrase.position;
  const target = attempt(() => {
    const goal = takeGoal(phrase);
    return targetOf(goal, phrase.tokens.slice(start, phrase.position));
  });
  if (!(target instanceof WaitlineError)) return target;
  refuseOtherMeasure(phrase.tokens.slice(start));
  throw target;
}

/** 80-20 and 80:20 are 80/20. No range runs downwards. */
function withSlash(value: Typed): Typed {
  const match = /^([5-9]\d)[-:](\d\d?)$/.exec(String(value).trim());
  return match && Number(match[2]) < Number(match[1]) ? `${match[1]}/${match[2]}` : value;
}

function refuseDoubt({ written }: Token): never {
  return refuse(
    say`could be about the start of service or its end, because of ${quoted(written)}. Write it like 80% start within 20 s, or 95% done within 4 h.`,
  );
}

function targetOf(goal: Goal, tokens: readonly Token[]): TypedTarget {
  if (goal.isBlocked || isGradeOfService(goal, tokens)) return blockedTarget(goal);
  if (goal.isLeaving) return leavingTarget(goal, tokens);
  refuseMisreading(goal, tokens);
  const starting = tokens.find(({ text }) => terms.STARTING.has(text));
  if (goal.isResponse && starting) refuseDoubt(starting);
  const of = goal.isResponse ? "response" : "wait";
  if (goal.isMean) return { kind: "mean", of, time: meanLimit(goal) };
  return {
    kind: "share",
    of,
    ...shareWithin({ ...goal, time: limitOf(goal, tokens) }),
  };
}

/** The share, if the goal does nothing but put a ceiling on it. */
function ceilingOf({ share, time, negated, isMean, isResponse }: Goal): number | undefined {
  return share?.bound === "least" || (time ?? negated ?? isMean ?? isResponse)
    ? undefined
    : share?.value;
}

/** A call centre's grade of service is the share answered in time, which is never this low. */
const LARGEST_GRADE = 0.2;

function isGradeOfService(goal: Goal, tokens: readonly Token[]): boolean {
  const says = saidIn(tokens);
  return (
    says(terms.GRADE) &&
    !says(terms.WAITING) &&
    !goal.isLeaving &&
    (ceilingOf(goal) ?? 1) <= LARGEST_GRADE
  );
}

function blockedTarget(goal: Goal): TypedTarget {
  const share = ceilingOf(goal);
  if (share !== undefined && !goal.isLeaving) return { kind: "blocked", share };
  return refuse("must only limit the share who find no room. Write it like blocked < 1%.");
}

function leavingTarget(goal: Goal, tokens: readonly Token[]): TypedTarget {
  const share = ceilingOf(goal);
  const lossWord = tokens.find(({ text }) => terms.LOSING.has(text))?.written;
  if (share !== undefined) return { kind: "abandon", share, ...(lossWord && { lossWord }) };
  return refuse("must only limit the share who leave. Write it like abandon < 3%.");
}

function meanLimit({ share, time, negated }: Goal): Measure {
  if (time && time.bound !== "least" && !(share ?? negated)) return time.value;
  return refuse("must only limit the mean to a time. Write it like mean wait < 30 s.");
}

/** "Under 1% chance of a 30 s wait" is about waits of 30 s or more. */
function limitOf(goal: Goal, tokens: readonly Token[]): Goal["time"] {
  const { time, share } = goal;
  if (!time) return impliedTime(goal, tokens);
  if (time.bound || !tokens.some(({ text }) => terms.CHANCE.has(text))) return time;
  if (share?.bound === "most") return { ...time, bound: "least" };
  return refuse(
    "does not say which way the chance goes. Write it like < 1% chance of a 30 s wait.",
  );
}

/** "At most 10% wait" and "90% don't wait" are about any wait at all. */
function impliedTime({ share, negated, isResponse }: Goal, tokens: readonly Token[]): Goal["time"] {
  const says = saidIn(tokens);
  const isCapped = share?.bound === "most" && (says(words("% percent")) || says(terms.CHANCE));
  const applies = says(terms.WAITING) && !isResponse && (negated === true || isCapped);
  return applies ? { value: { value: 0, bare: false }, bound: "least" } : undefined;
}

function shareWithin({ share, time, negated = false }: Goal): { share: number; time: Measure } {
  if (!share && !time) refuse(`is not a target. ${EXAMPLES}`);
  if (!share) refuse(`does not say what share of clients must be within that time. ${EXAMPLES}`);
  if (!time) refuse(`does not say how long they may wait. ${EXAMPLES}`);
  const countsTheLate = (time.bound === "least") !== negated;
  if (countsTheLate !== (share.bound === "most")) {
    const fault = countsTheLate
      ? "asks for clients to wait long"
      : "limits those who start in time";
    refuse(`${fault}. Write it like 80% within 20 s, or at most 20% wait over 20 s.`);
  }
  const within = countsTheLate ? complement(share.value) : share.value;
  return { share: within, time: time.value };
}

function checkShare(target: TypedTarget): TypedTarget {
  if (target.kind === "share" && !(target.share > 0 && target.share <= 1)) {
    refuse("needs a share above 0% and at most 100%. Write it like 80% within 20 s.");
  }
  if (target.kind === "queue" && !(target.share > 0 && target.share <= 1)) {
    refuse("needs a share above 0% and at most 100%. Write it like p99 queue < 5.");
  }
  if ((target.kind === "abandon" || target.kind === "blocked") && !(target.share < 1)) {
    refuse(`needs a share below 100%. Write it like ${target.kind} < 3%.`);
  }
  return target;
}

/** Where a queue can fill, clients are lost in two ways. */
export function unclearLoss(word: string): string {
  return (
    `is unclear at "${word}", which could mean those who find no room or those who leave the ` +
    "queue. Write it like blocked < 1%, or abandon < 1%."
  );
}
