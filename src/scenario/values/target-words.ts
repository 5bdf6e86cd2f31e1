import { wordings, words } from "./phrase";

/** What a target can be about, besides a share of the waits, and the words that say so. */
export const OTHER_MEASURES = {
  abandonment: words(`abandon abandons abandoned abandoning abandonment aband aban abn hang hangs
    hang-up hang-ups hangups hung leave leaves leaving left lwbs lost drop dropped renege reneging
    missed unanswered`),
  response: words(`response responses responded respond latency latencies rt rtt e2e end-to-end done
    complete completes completed completion finish finishes finished resolve resolved resolution
    fixed closed processed handled delivered discharged admitted treated turnaround tat sojourn
    solved shipped duration stay los mttr take takes`),
  mean: words("mean average avg asa awt"),
};

/** Words that only say that the target is on the wait for service. */
export const ABOUT_THE_WAIT = wordings(`sl, sla, slo, tsf, gos, service level, grade of service,
  target, goal, rule, answer, answered, serve, served, start, starts, started, starting, begin, see,
  seen, picked up, pick up, attended, attended to, triaged, assessed, acknowledged, assigned,
  scheduled, connected, wait, waits, waiting, waited, queue, queued, queues, queueing, queuing,
  in queue, in the queue, on hold, delay, delayed, time, times, time to answer, of arrival, is, are,
  p wait, p w, pr wait, probability of waiting, by a doctor, by a nurse, by a clinician, by an agent, be, to, get, do, does, should, must, will, with, for, the, a, :, =`);

export const CLIENTS =
  words(`call calls caller callers contacts chats emails customers clients users
  people visitors patients cases arrivals attendances tickets incidents alerts pages requests jobs
  tasks builds deploys messages queries orders`);

export const AT_MOST = wordings(`<, <=, =<, ≤, within, in, in under, in less than, inside, under,
  below, before, by, less than, fewer than, shorter than, no more than, not more than, at most,
  no longer than, no later than, in no more than, in at most, in the first, within the first, up to, max, maximum, only`);
export const AT_LEAST = wordings(`>, >=, ≥, over, above, after, beyond, more than, longer than,
  later than, in over, in more than, at least, no less than, no fewer than, min, minimum, exceed,
  exceeds, exceeding, breach, breaches`);
export const OR_LESS = wordings("or less, or fewer, or under, or sooner, or faster, max, at most");
export const OR_MORE = wordings("or more, or longer, or over, or above, or higher, +, at least");
export const AT = wordings("@, at, of");

export const NOT = wordings("not, don't, don’t, never, aren't, aren’t");
export const AT_ONCE = wordings(`immediately, instantly, at once, straight away, right away,
  on arrival, without waiting, without a wait, without delay, no wait, no waiting, no delay,
  zero wait`);

export const WAITING = words("wait waits waiting queue queued delayed");

export const SHARES = [
  [0.5, wordings("median, half")],
  [1, wordings("everyone, everybody")],
] as const;
export const ORDINAL = wordings("th, st, nd, rd, th pct");
export const PERCENTILE = wordings("percentile, centile, pctl, pctile, %ile, %tile");
