import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import type { Typed } from "../types";
import { readDuration, type Measure } from "./duration";
import { readNumber, readWhole, tidy } from "./number";

const ENDLESS = /^(never( leaves?)?|forever|for ever|inf|infinite|infinity|unlimited|no limit|∞)$/;

/** A mean time, or `undefined` for clients who never leave. */
export function readPatience(value: Typed): Measure | undefined {
  const text = tidy(value);
  if (ENDLESS.test(text)) return undefined;
  if (/^(none|no|off)$/.test(text)) {
    refuse(
      "could mean that clients leave at once, or never. Write never, or a time such as 6 min.",
    );
  }
  const patience = readDuration(value);
  if (patience.value >= 1e-15) return patience;
  return refuse("must be more than 0. For clients who stay until they are served, write never.");
}

const NAMED_CV: Partial<Record<string, number>> = {
  constant: 0,
  fixed: 0,
  deterministic: 0,
  exponential: 1,
};

export function readServiceCv(value: Typed): number {
  const text = tidy(value);
  const cv = Object.hasOwn(NAMED_CV, text) ? (NAMED_CV[text] ?? 1) : readNumber(value);
  if (cv <= 10) return cv;
  return refuse("must be from 0 to 10. It is the standard deviation divided by the mean.");
}

/** The most who may wait, which is infinite for a queue with no limit. */
export function readQueueLimit(value: Typed): number {
  if (ENDLESS.test(tidy(value))) return Infinity;
  const limit = readWhole(value, 0);
  checkLimit(limit, limits.queueLimit);
  return limit;
}
