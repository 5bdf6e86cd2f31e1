import { refuse } from "../../errors";
import type { Typed } from "../types";
import { refuseBound, ROUGHLY, takeCount, takeNumeral } from "./count";
import { withinLimit } from "./digits";
import type { Measure } from "./duration";
import { SERVER_NAMES, takeCountedName, takeName, takePlainName } from "./names";
import { takeBare } from "./number";
import { PER, takePeriod } from "./period";
import { wordings, type Phrase } from "./phrase";
import { readPhrase, skipRestatements } from "./restatement";
import { HOUR, refuseUnit, secondsIn } from "./units";

// rate = number | [count {name} "x"] count "erlangs" | [count] {name} ["per" server] period ["per" server]

/** Traffic as the servers that it keeps busy. Its rate depends on the service time. */
export interface Traffic {
  readonly erlangs: number;
}

interface Rate extends Measure {
  /** What the rate is for each one of, as "agent" in "5 calls per agent per hour". */
  readonly each?: string;
}

const EXAMPLES = "Write it like 55/h or 100 per 30 min.";
const ERLANGS = wordings("erlang, erlangs, erl, e");
const MILLIERLANGS = wordings("millierlang, millierlangs, merl");
const AT = wordings("at, @, of, with");
const OF_TRAFFIC = wordings("traffic, of traffic, offered, load, of load");
const REMARKS = [...wordings("at peak, peak, in total, total, sustained"), ...ROUGHLY];
const TIMES = wordings("times, x, ×, *");
const ONCE = wordings("once, a, an");

export function readArrivals(value: Typed): Measure | Traffic {
  const rate = readPhrase(value, takeRate);
  if ("erlangs" in rate || rate.each === undefined) return rate;
  return refuse(`is a rate for each ${rate.each}. Give the arrivals of all together, like 55/h.`);
}

export function readServiceRate(value: Typed): Measure {
  const rate = readPhrase(value, takeRate);
  const advice = "Give what one server finishes, like 18/h.";
  if ("erlangs" in rate) refuse(`is in erlangs, which measure arriving traffic. ${advice}`);
  if (rate.each !== undefined && !SERVER_NAMES.has(rate.each)) {
    refuse(`is a rate for each ${rate.each}, which may not be one server. ${advice}`);
  }
  return { value: rate.value, bare: rate.bare };
}

function takeRate(phrase: Phrase): Rate | Traffic {
  phrase.takeAll(REMARKS);
  refuseBound(phrase, "55/h");
  const bare = takeBare(phrase);
  if (bare !== undefined) return { value: bare, bare: true };

  const count =
    takeCount(phrase) ?? takeImpliedCount(phrase) ?? refuse(`is not a rate. ${EXAMPLES}`);
  const traffic = takeErlangs(phrase, count);
  const rate = traffic
    ? (takeTimesSources(phrase, traffic) ?? traffic)
    : (takeSources(phrase, count) ?? takeCounted(phrase, count));
  phrase.take(",");
  phrase.takeAll(REMARKS);
  refuseBound(phrase, "55/h");
  phrase.end(EXAMPLES);
  return rate;
}

/** "every 5 min", "a call every 5 min", "twice an hour". */
function takeImpliedCount(phrase: Phrase): number | undefined {
  if (phrase.take("twice")) return 2;
  if (["every", "each"].includes(phrase.next())) return 1;
  // "an hour" is a time.
  if (secondsIn(phrase.next(1)) || ["half", "quarter"].includes(phrase.next(1))) return undefined;
  return phrase.take(ONCE) ? 1 : undefined;
}

function takeErlangs(phrase: Phrase, erlangs: number): Traffic | undefined {
  if (phrase.take(MILLIERLANGS)) return { erlangs: erlangs / 1000 };
  const isOtherE = phrase.next() === "e" && (phrase.peek()?.written === "e" || phrase.peek(1));
  if (isOtherE || !phrase.take(ERLANGS)) return undefined;
  phrase.takeAll(OF_TRAFFIC);
  // People add the interval in which they measured it. Over a day, they may have added hours up.
  if ((takePeriod(phrase) ?? HOUR) > HOUR) {
    refuse(
      `could mean ${erlangs} servers busy all the time, or ${erlangs} hours of work in all. ` +
        `Erlangs have no period: write ${erlangs} erlangs, or a rate like 55/h.`,
    );
  }
  return { erlangs };
}

/** "100 x 0.05 Erl", or "100 phones at 0.05 Erl each". */
function takeSources(phrase: Phrase, sources: number): Traffic | undefined {
  return phrase.maybe(() => {
    while (!phrase.sees(() => phrase.take(AT)) && takeCountedName(phrase));
    const isProduct = phrase.take(TIMES);
    const count = isProduct || phrase.take(AT) ? takeCount(phrase) : undefined;
    const traffic = count === undefined ? undefined : takeErlangs(phrase, count);
    const isEach = traffic && takeEach(phrase, false) !== undefined;
    return traffic && (isProduct || isEach) ? times(sources, traffic) : undefined;
  });
}

/** "0.05 Erl x 100 phones". */
function takeTimesSources(phrase: Phrase, traffic: Traffic): Traffic | undefined {
  return phrase.maybe(() => {
    takeEach(phrase, false);
    const sources = phrase.take(TIMES) ? takeCount(phrase) : undefined;
    while (takeCountedName(phrase, takePlainName));
    return sources === undefined ? undefined : times(sources, traffic);
  });
}

/** Rounded, so that 3 x 0.1 is the same number as 0.3. */
function times(sources: number, { erlangs }: Traffic): Traffic {
  return { erlangs: withinLimit(Number((sources * erlangs).toPrecision(15))) };
}

function takeCounted(phrase: Phrase, count: number): Rate {
  phrase.maybe(() => (phrase.take(TIMES) && phrase.sees(() => takePeriod(phrase))) || undefined);
  let each: string | undefined;
  let period = takePeriod(phrase);
  while (period === undefined) {
    const one = each === undefined ? takeEach(phrase, true) : undefined;
    each ??= one;
    if (!one && !phrase.take(ROUGHLY) && !takeCountedName(phrase)) refuseAsRate(phrase);
    skipRestatements(phrase, count, () => takeCount(phrase));
    period = takePeriod(phrase);
  }
  each ??= takeEach(phrase, false);
  return { value: count / period, bare: false, ...(each && { each }) };
}

const FOR_EACH = wordings("/, per, a, an, each, for each, by each, from each");

function takeEach(phrase: Phrase, needsPeriod: boolean): string | undefined {
  if (phrase.next(1) === "" && phrase.take("each")) return "server";
  return phrase.maybe(() => {
    const name = phrase.take(FOR_EACH) ? takeName(phrase) : undefined;
    return !needsPeriod || phrase.sees(() => takePeriod(phrase)) ? name : undefined;
  });
}

/** Names what stands where the period should. */
function refuseAsRate(phrase: Phrase): never {
  if (phrase.done) refuse(`is not a rate, since it has no period. ${EXAMPLES}`);
  if (secondsIn(phrase.next())) {
    refuse(`is not a rate. ${EXAMPLES} For the time between arrivals, write every 5 min.`);
  }
  if (phrase.take(PER)) {
    takeNumeral(phrase);
    if (phrase.peek()?.kind === "word") refuseUnit(phrase.next());
    refuse(`needs a period with a unit. ${EXAMPLES}`);
  }
  if (phrase.next(-1) === "of") {
    refuse("counts groups, but clients arrive one at a time here. Give their total, like 50/h.");
  }
  refuseBound(phrase, "55/h");
  return phrase.stuck("Write one count of clients and one period, like 2000000/day.");
}
