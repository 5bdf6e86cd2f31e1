import { refuse } from "../../errors";
import { checkLimit, limits } from "../../limits";
import { key, say } from "../../sentence";
import type { Typed } from "../types";
import { takeCountedName, takePlainName } from "./names";
import { takeWhole, tidy } from "./number";
import { ENDLESS } from "./patience";
import { saidIn, wordings, words } from "./phrase";
import { readPhrase } from "./restatement";
import { takeTime } from "./time";

const NO_QUEUE = /^(no (queue|queueing|queuing|waiting|waiting room|room)|nobody( waits)?)$/;
const AT_MOST = wordings("<=, ≤, at most, up to, max, maximum, no more than");
const WAITING = wordings("in queue, in the queue, in line, on hold, max, at most");
/** Words after which the count may hold those in service, or be for each server. */
const NOT_WAITING = words(`total system including incl service flight in-flight concurrent lines
  trunks channels servers agents beds threads workers`);
/** A connection may be waiting to be accepted, unless it is said to be in use. */
const IN_USE = /\b(open|active|simultaneous|established|live|pool|pooled)\b.*\bconnections\b/;

/** The most who may wait, which is infinite for a queue with no limit. */
export function readQueueLimit(value: Typed): number {
  const text = tidy(value);
  if (ENDLESS.test(text) || text === "unbounded") return Infinity;
  if (NO_QUEUE.test(text)) return 0;
  if (/^(none|no|off)$/.test(text)) {
    refuse(
      "could mean that nobody may wait, or that there is no limit. Write no queue, or no limit.",
    );
  }
  const limit = readPhrase(value, (phrase) => {
    phrase.take(AT_MOST);
    const isMillions = phrase.peek(1)?.written === "M";
    if (!isMillions && phrase.sees(() => takeTime(phrase))) {
      refuse(
        say`is a time, and not a number of clients. For the longest wait, give ${key("timeout")}.`,
      );
    }
    if (saidIn(phrase.tokens)(NOT_WAITING) || IN_USE.test(text)) {
      refuse("may count those in service. Give only the number who may wait, such as 30.");
    }
    const count = takeWhole(phrase, 0);
    while (phrase.take(WAITING) || takeCountedName(phrase, takePlainName));
    phrase.end("Give the most who may wait at the same time, such as 30.");
    return count;
  });
  checkLimit(limit, limits.queueLimit);
  return limit;
}
