// Keys that people bring from other tools, and that no renaming would put right.

const NOT_MODELLED = "Waitline does not model";

const ADVICE = [
  [
    "capacity systemcapacity maxcapacity k lines trunks maxinsystem systemsize maxconnections limit",
    "For the most who may wait, give queueLimit, which leaves out those in service: " +
      "room for 12 with 8 servers is a queueLimit of 4. For those who serve, give servers.",
  ],
  [
    "maxwait maxwaittime deadline",
    "If a client leaves after waiting this long, give timeout. If it is a goal, give a target " +
      "such as 99% within 5 s.",
  ],
  [
    "servercost cost costs costperserver waitingcost waitcost hourlycost price wage budget",
    `${NOT_MODELLED} costs. Staffing (the staff report) shows what each number of servers achieves.`,
  ],
  [
    "arrivalcv arrivalscv arrivalvariability arrivaldistribution burstiness peakedness ca",
    `${NOT_MODELLED} arrivals that are smoother or burstier than random (Poisson). ` +
      "Replay (the replay report) uses a log's own arrivals.",
  ],
  [
    "concurrency maxconcurrency concurrentchats chatsperagent slots parallelism",
    `${NOT_MODELLED} a server that shares its time among several clients. The nearest is to ` +
      "count each slot in servers, with the serviceTime that a client has when all are in use.",
  ],
  [
    "preemptive preempt preemption interrupt",
    `${NOT_MODELLED} interrupting a service. The nearest is levels: a higher one starts first, ` +
      "when a server is free.",
  ],
  [
    "weight weights fairshare quota discipline scheduling aging ageing",
    `${NOT_MODELLED} weighted or other orders of service. The nearest is levels, which are ` +
      "served in strict order, each first come, first served.",
  ],
  [
    "population sources finitepopulation callingpopulation thinktime",
    `${NOT_MODELLED} a fixed population of clients. The nearest is to give their arrivals, ` +
      "which overstates the waits if they are few.",
  ],
  [
    "batch batches batchsize batching maxbatchsize groupsize bulk",
    `${NOT_MODELLED} clients who arrive or are served in batches. The nearest is to count a ` +
      "batch as one client, or to replay a log of them.",
  ],
  [
    "retry retries retrial retrials redial redials retryrate",
    `${NOT_MODELLED} clients who try again. The nearest is to count their tries in arrivals.`,
  ],
] as const;

/** What to do instead of a key, which is given folded. */
export function adviceOnKey(folded: string): string | undefined {
  return ADVICE.find(([keys]) => keys.split(" ").includes(folded))?.[1];
}
