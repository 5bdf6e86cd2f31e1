import { refuse } from "../../errors";
import { key, say } from "../../sentence";
import type { Typed } from "../types";
import { readDuration, type Measure } from "./duration";
import { readNumber, tidy } from "./number";

export const ENDLESS =
  /^(never( leaves?)?|forever|for ever|inf|infinite|infinity|unlimited|no limit|∞)$/;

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

/** The longest that a client waits, or `undefined` where there is no time-out. */
export function readTimeout(value: Typed): Measure | undefined {
  const text = tidy(value);
  if (ENDLESS.test(text) || /^(none|no|off|no time[- ]?out)$/.test(text)) return undefined;
  // A time-out is itself a bound, so these words add nothing.
  const timeout = readDuration(String(value).replace(/^\s*(after|at most|up to|max) /i, ""));
  if (timeout.value >= 1e-15) return timeout;
  return refuse(
    say`must be more than 0. For no time-out, write never. If nobody may wait, give ${key("queueLimit")}: 0.`,
  );
}

const NAMED_CV: Partial<Record<string, number>> = {
  constant: 0,
  fixed: 0,
  deterministic: 0,
  exponential: 1,
};

export const MOST_CV = 10;

export function readServiceCv(value: Typed): number {
  const text = tidy(value);
  const cv = Object.hasOwn(NAMED_CV, text) ? (NAMED_CV[text] ?? 1) : readNumber(value);
  if (cv <= MOST_CV) return cv;
  return refuse(`must be from 0 to ${MOST_CV}. It is the standard deviation divided by the mean.`);
}
