import { wordings, words } from "./phrase";

export const EXPIRING = wordings(`time out, times out, timed out, time-out, time-outs, timeout,
  timeouts, timeout rate, time-out rate, expire, expired`);
const GIVING_UP = wordings(`abandon, abandons, abandoned, abandoning, abandonment, aband, aban,
  abn, abandon rate, abandoned rate, abandonment rate, abandoned call rate, hang up, hangs up,
  hang-up, hang-ups, hangups, hang ups, hung up, hang-up rate, leave, leaves, leaving, left,
  left without being seen, leave without being seen, lwbs, lwbs rate, lost, drop, dropped, drop rate,
  renege, reneging, unanswered, give up, walk out`);
export const LEAVING = [...GIVING_UP, ...EXPIRING];

/** Words for an arrival who finds no room. */
export const BLOCKED = wordings(`blocked, block, blocking, blockage, block rate, blocked rate,
  blocking rate, rejected, reject, rejects, rejection, rejections, reject rate, rejection rate,
  refused, refusals, denied, busy signal, busy signals, busy tone, engaged tone, shed, shedding,
  shed rate, load shed, load shedding, load-shedding, turned away, turn away, turned-away,
  turn-away rate, diverted, overflow, overflows, overflow rate, find no room, queue full, p block,
  p blocked, p blocking`);
/** Those words for leaving that are also said of the blocked. */
export const LOSING = words("lost loss losses ploss drop dropped unanswered");
/** Unlike the other words for leaving, these also name clients, as in "80% of weight loss patients". */
export const LOSS = wordings(
  "loss, losses, loss rate, loss ratio, packet loss, p loss, pr loss, ploss",
);
/** With a small share and no time, this is the telephone engineer's share of calls blocked. */
export const GRADE = words("gos grade");

/** Words that make a queue a number of clients. */
export const LENGTH = words("length size depth number count backlog lq queue-length queue-depth");
/** Those of them that need no "queue" beside them. */
export const LENGTH_ALONE = words("backlog lq queue-length queue-depth");
/** Words of a mean or a percentile, which can be taken of anything. */
export const STATISTICS = words(
  "mean average avg median p tp th percentile centile pctl pctile ile",
);
export const CHANCE = words("chance probability risk likelihood");

/** Words that put a target on the wait plus the service. */
export const RESPONSE = wordings(`response, responses, latency, latencies, rt, rtt, e2e, end-to-end,
  end to end, done, complete, completes, completed, completion, finish, finishes, finished, resolve,
  resolved, resolution, fixed, closed, processed, delivered, discharged, turnaround, tat, sojourn,
  solved, shipped, duration, stay, length of stay, los, take, takes, time in system,
  time in the system, total time, wait plus service`);

/** Trades differ on whether these mean the start of the service or its end. */
export const DOUBTFUL = words("respond responded handled treated admitted missed");

export const MEAN = wordings("mean, average, avg, on average");
export const MEAN_WAIT = wordings("asa, awt, average speed of answer, average speed to answer");
export const MEAN_RESPONSE = wordings("mttr, alos");

/** Words that cannot go with those of a response. */
export const STARTING = words(`answer answered start starts started starting begin seen picked pick
  triaged acknowledged assigned connected queue queued queueing queuing hold`);

/** Words that add nothing to a target on the wait for service. */
export const ABOUT_THE_WAIT = wordings(`sl, sla, slo, tsf, gos, service level, grade of service,
  target, goal, rule, first response, first-response, answer, answered, serve, served, start, starts, started, starting, begin, see,
  seen, picked up, pick up, attended, attended to, triaged, assessed, acknowledged, assigned,
  scheduled, connected, wait, waits, waiting, waited, queue, queued, queues, queueing, queuing,
  in queue, in the queue, on hold, delay, delayed, time, times, time to answer, of arrival, is, are,
  chance, chance of, probability, probability of, risk of, likelihood of, being, having to,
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

export const WAITING = words("wait waits waiting queue queued queueing queuing delay delayed");

export const SHARES = [
  [0.5, wordings("median, half")],
  [1, wordings("everyone, everybody")],
] as const;
export const ORDINAL = wordings("th, st, nd, rd, th pct");
export const PERCENTILE = wordings("percentile, centile, pctl, pctile, %ile, %tile");
