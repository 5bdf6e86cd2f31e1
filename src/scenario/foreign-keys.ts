// Keys that people bring from other tools, and that no renaming would put right.

const NOT_MODELLED = "Waitline does not model";
const KEEP_FREE = "To keep a server free for a level, give it reserved: 1.";
const CAP = "For the most servers that one level may hold at once, give it maxServers.";
const IF_THEY_STAY =
  "If they wait all the same, a target such as p95 queue <= 20 limits the chance that more than " +
  "20 wait, and the queue report shows it.";

type Advice = readonly (readonly [keys: string, advice: string])[];

const TWO_MEANINGS: Advice = [
  [
    "waitingroom waitingroomsize waitingroomcapacity waitingarea waitingplaces waitingspaces waitingseats room",
    `If those who find it full are turned away, give queueLimit. ${IF_THEY_STAY}`,
  ],
  [
    "seats chairs places spaces",
    `If they are where clients are served, give servers. If they are for waiting, and those who find none are turned away, give queueLimit. ${IF_THEY_STAY}`,
  ],
  [
    "priority prio rank order precedence prioritylevel",
    "A level's priority is its place in levels: list the highest first.",
  ],
  [
    "capacity systemcapacity maxcapacity k lines trunks maxinsystem systemsize maxconnections limit",
    "For the most who may wait, give queueLimit, which leaves out those in service: " +
      "room for 12 with 8 servers is a queueLimit of 4. For those who serve, give servers.",
  ],
  [
    "budget maxcost",
    "To see what each number of servers costs, give serverCost, such as £150/h, and use Staffing (the staff report).",
  ],
  [
    "maxwait maxwaittime",
    "If a client leaves after waiting this long, give timeout. If it is a goal, give a target " +
      "such as 99% within 5 s.",
  ],
];

const ON_DISCIPLINE: Advice = [
  [
    "preemptive preempt preemption preemptible nonpreemptive interrupt interruption interruptions interruptible",
    "For every level to interrupt those below it, give discipline: preemptive. For one level " +
      "alone, give it interrupts: true. Without either, nobody is interrupted.",
  ],
  [
    "aging ageing starvation boost promote promotion escalate escalation accumulating",
    "For priority that grows with the wait, give discipline: accumulating, and each level a " +
      "weight. For a level to overtake new arrivals after a set time, give discipline: deadline, " +
      "and make its deadline that much longer than theirs.",
  ],
  [
    "weighted weighting fairshare quota shares",
    `To share the starts among the levels, give discipline: weighted, and each level a weight. ${CAP}`,
  ],
  [
    "fifo fcfs lifo edf",
    "The order of service is the discipline: fifo for first come, first served, or deadline for " +
      `the earliest due. ${NOT_MODELLED} last come, first served.`,
  ],
  ["cutoff cutoffs guard spare standby", KEEP_FREE],
];

const NOT_IN_MODEL: Advice = [
  [
    "arrivalcv arrivalscv arrivalvariability arrivaldistribution burstiness peakedness ca",
    `${NOT_MODELLED} arrivals that are smoother or burstier than random (Poisson). ` +
      "Replay (the replay report) uses a log's own arrivals.",
  ],
  [
    "concurrency maxconcurrency concurrentchats chatsperagent slots parallelism",
    `For the most who are served at once, give servers. ${CAP} ${NOT_MODELLED} a server that shares its ` +
      "time among several clients: count each of its slots as a server, with the serviceTime " +
      "that a client has when all are in use.",
  ],
  [
    "dedicated skill skills",
    `${NOT_MODELLED} servers that only some levels can use: those are a scenario of their own. ${KEEP_FREE}`,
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
];

const ON_SERVERS = /server|agent|worker|runner|concurren|parallel|slots|inflight/;

/** What to do instead of a key, which is given folded. */
export function adviceOnKey(folded: string): string | undefined {
  return [...TWO_MEANINGS, ...ON_DISCIPLINE, ...NOT_IN_MODEL].find(([keys]) =>
    keys.split(" ").includes(folded),
  )?.[1];
}

/** The same for a longer key, such as aging_factor, by its words. */
export function adviceOnWords(words: readonly string[]): string | undefined {
  return [...ON_DISCIPLINE, ...NOT_IN_MODEL].find(([keys]) =>
    keys.split(" ").some((key) => words.includes(key)),
  )?.[1];
}

/** The same for a key of a level that belongs to the whole pool, where `meant` is the key it stands for. */
export function adviceInLevel(folded: string, meant?: string): string | undefined {
  if (meant === "discipline") return "All levels share one discipline. Give it beside levels.";
  if (meant === "serverCost") {
    return "For the cost of this level's waiting, give waitCost. All levels share serverCost, which goes beside levels.";
  }
  const isOnServers = meant
    ? meant === "servers"
    : ON_SERVERS.test(folded) && !/cost|per/.test(folded);
  return isOnServers
    ? `All levels share the servers at the top of the scenario. ${CAP} ${KEEP_FREE}`
    : undefined;
}
