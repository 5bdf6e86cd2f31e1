import type { Target } from "../../engine/pool";
import { refuse } from "../../errors";
import type { Typed } from "../types";
import type { Measure } from "./duration";
import { EXAMPLES, takeGoal, type Goal } from "./goal";
import { readPhrase, words } from "./phrase";
import * as say from "./target-words";
import type { Token } from "./tokens";

type WithMeasure<T> = T extends { time: number } ? Omit<T, "time"> & { readonly time: Measure } : T;

/** A target whose time is not yet in the scenario's unit. */
export type TypedTarget = WithMeasure<Target>;

/** targets = goal {"and" goal} */
export function readTargets(value: Typed): TypedTarget[] {
  const targets = readPhrase(withSlash(value), (phrase) => {
    const doubtful = phrase.tokens.find(({ text }) => say.DOUBTFUL.has(text));
    if (doubtful) refuseDoubt(doubtful);
    const read: TypedTarget[] = [];
    do {
      const start = phrase.position;
      const goal = takeGoal(phrase);
      read.push(targetOf(goal, phrase.tokens.slice(start, phrase.position)));
    } while (!phrase.done);
    return read;
  });
  return targets.map(checkShare);
}

/** 80-20 and 80:20 are 80/20. No range runs downwards. */
function withSlash(value: Typed): Typed {
  const match = /^([5-9]\d)[-:](\d\d?)$/.exec(String(value).trim());
  return match && Number(match[2]) < Number(match[1]) ? `${match[1]}/${match[2]}` : value;
}

function refuseDoubt({ written }: Token): never {
  return refuse(
    `could be about the start of service or its end, because of "${written}". ` +
      "Write it like 80% start within 20 s, or 95% done within 4 h.",
  );
}

function targetOf(goal: Goal, tokens: readonly Token[]): TypedTarget {
  if (goal.isLeaving) return leavingTarget(goal);
  const starting = tokens.find(({ text }) => say.STARTING.has(text));
  if (goal.isResponse && starting) refuseDoubt(starting);
  const of = goal.isResponse ? "response" : "wait";
  if (goal.isMean) return { kind: "mean", of, time: meanLimit(goal) };
  return {
    kind: "share",
    of,
    ...shareWithin({ ...goal, time: goal.time ?? impliedTime(goal, tokens) }),
  };
}

function leavingTarget({ share, time, negated, isMean, isResponse }: Goal): TypedTarget {
  if (share && share.bound !== "least" && !(time ?? negated ?? isMean ?? isResponse)) {
    return { kind: "abandon", share: share.value };
  }
  return refuse("must only limit the share who leave. Write it like abandon < 3%.");
}

function meanLimit({ share, time, negated }: Goal): Measure {
  if (time && time.bound !== "least" && !(share ?? negated)) return time.value;
  return refuse("must only limit the mean to a time. Write it like mean wait < 30 s.");
}

/** "At most 10% wait" and "90% don't wait" are about any wait at all. */
function impliedTime({ share, negated, isResponse }: Goal, tokens: readonly Token[]): Goal["time"] {
  const says = (wanted: ReadonlySet<string>): boolean =>
    tokens.some(({ text }) => wanted.has(text));
  const isCapped = share?.bound === "most" && says(words("% percent"));
  const applies = says(say.WAITING) && !isResponse && (negated === true || isCapped);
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
  // Rounded, so that all but 7% is the same number as 93%.
  const within = countsTheLate ? Number((1 - share.value).toFixed(15)) : share.value;
  return { share: within, time: time.value };
}

function checkShare(target: TypedTarget): TypedTarget {
  if (target.kind === "share" && !(target.share > 0 && target.share <= 1)) {
    refuse("needs a share above 0% and at most 100%. Write it like 80% within 20 s.");
  }
  if (target.kind === "abandon" && !(target.share < 1)) {
    refuse("needs a share below 100%. Write it like abandon < 3%.");
  }
  return target;
}
