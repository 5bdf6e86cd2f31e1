import { refuse } from "../../errors";
import { key, say, type Phrase } from "../../sentence";
import { EXAMPLES, type Goal } from "./goal";
import { LENGTH_EXAMPLES } from "./length-target";
import { saidIn, wordings, words, type Wordings } from "./phrase";
import * as terms from "./target-words";
import type { Token } from "./tokens";

// A target on the wait passes over the names of clients, and a number with no unit may count
// anything. These checks keep a target on something else from being taken for one on the wait.

const OWN_SERVICE = wordings(`service time, service times, handle time, handling time, talk time,
  run time, aht`);

const OTHER_MEASURES: readonly (readonly [Wordings, string | Phrase])[] = [
  [
    wordings("utilisation, utilization, utilised, utilized, occupancy, occupied, idle, load, rho"),
    "is about how busy the servers are, which cannot be a target. Staffing (the staff report) " +
      "shows it for each number of servers.",
  ],
  [
    wordings("busy, engaged"),
    "could be about busy servers, or about clients who find no room. Write it like at most " +
      "10% wait, or blocked < 1%.",
  ],
  [
    wordings(`in system, in the system, system size, wip, work in progress, in flight, in-flight,
      in service, concurrency, concurrent, census`),
    `counts those in service, and a target can only count those who wait. ${LENGTH_EXAMPLES} ` +
      "For the time in the system, write mean response < 2 min.",
  ],
  [
    wordings("throughput, goodput, cost, costs, availability, uptime, error, errors, slowdown"),
    `is about something that cannot be a target. ${EXAMPLES}`,
  ],
  [
    wordings("max queue <, max queue length, maximum queue length, longest queue"),
    say`asks for a queue that is never longer, which only ${key("queueLimit")} can ensure. ${LENGTH_EXAMPLES}`,
  ],
  [
    wordings("queue length, queue-length, queue size, depth, backlog, lq"),
    `is about the queue's length, which is a number of clients with no unit. ${LENGTH_EXAMPLES}`,
  ],
];

function mentions(tokens: readonly Token[], wanted: Wordings): boolean {
  return tokens.some((_, at) =>
    wanted.some((wording) => wording.every((text, i) => tokens[at + i]?.text === text)),
  );
}

/** Names the cause, if the words are those of a measure that is no time and no share of clients. */
export function refuseOtherMeasure(tokens: readonly Token[]): void {
  const isTime = mentions(tokens, terms.RESPONSE) || mentions(tokens, terms.BLOCKED);
  const fault = OTHER_MEASURES.find(([names]) => mentions(tokens, names))?.[1];
  if (fault && !isTime) refuse(fault);
}

const TIME_WORDS = words(
  "wait waits waited time times delay delayed asa awt within after answered",
);
const COUNTED = words("queue queues queued hold line");
const PLURAL = /^(?!queues$)\p{L}{2,}[^s]s$|^(people|children)$/u;

/** Refuses a goal that reads as one on a time, but may well be about something else. */
export function refuseMisreading(
  { time, isResponse, namesClients }: Goal,
  tokens: readonly Token[],
): void {
  const says = saidIn(tokens);
  if (!isResponse && mentions(tokens, OWN_SERVICE)) {
    refuse(`is about the service time, which more servers do not shorten. ${EXAMPLES}`);
  }
  if (!time?.value.bare) return;
  refuseOtherMeasure(tokens);
  if (isResponse) return;
  const isOfTime = mentions(tokens, wordings("of the time, of time"));
  const isTimed = says(TIME_WORDS) && !(isOfTime && says(COUNTED));
  // The queue is a verb in "80% of calls queue under 2", and a noun in "80% of call queue under 2".
  const isOfQueue = says(COUNTED) && !tokens.some(({ text }) => PLURAL.test(text));
  const isOfClients = namesClients && !says(terms.STATISTICS) && !isOfTime && !isOfQueue;
  const mayCount = !isOfClients && (says(COUNTED) || namesClients);
  if ((says(terms.LENGTH) && !says(TIME_WORDS)) || (mayCount && !isTimed)) {
    refuse(
      "could limit a time, or a number of clients. Write it like p99 wait < 5 for the time, " +
        "or p99 queue < 5 for the number who wait.",
    );
  }
}
