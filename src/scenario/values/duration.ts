import { refuse } from "../../errors";
import type { Typed } from "../types";
import { refuseBound, ROUGHLY, takeNumeral } from "./count";
import { LARGEST } from "./digits";
import { takePlainName } from "./names";
import { takeBare } from "./number";
import { saidIn, wordings, words, type Phrase } from "./phrase";
import { readPhrase } from "./restatement";
import { takeTime } from "./time";
import { refuseUnit, secondsIn } from "./units";

/** A time in seconds or a rate per second, or else a bare number in the scenario's own unit. */
export interface Measure {
  readonly value: number;
  readonly bare: boolean;
}

type Reader<T> = (value: Typed) => T;

export function positive(read: Reader<Measure>): Reader<Measure> {
  return (value) => {
    const measure = read(value);
    if (measure.value === 0) refuse("must be more than 0.");
    return measure.value >= 1 / LARGEST ? measure : refuse("is below the limit of 1e-15.");
  };
}

export function orNever(read: Reader<Measure | undefined>): Reader<Measure> {
  return (value) => read(value) ?? { value: Infinity, bare: false };
}

const EXAMPLES = "Write it like 196 s, 3 min 16 s or 0:03:16.";

/** What a time may be called, as in "240 s talk + 30 s wrap-up". */
const LABELS = [
  ...ROUGHLY,
  ...wordings(`aht, alos, los, handle, handling, service, time, talk, hold, wrap, wrap up, wrap-up,
    wrapup, acw, after-call work, after call work, admin, setup, cleaning, turnover, consult,
    consultation, consultations, appointment, appointments, call, calls, job, jobs, long, each,
    incl, including`),
].sort((a, b) => b.length - a.length);
/** Parts of one service, whose times add up. */
const STAGES = wordings("talk, hold, setup");
const EXTRAS = words("hold wrap wrap-up wrapup acw after after-call admin setup cleaning turnover");
const AND = [[",", "and"], [","], ["and"]];
const PLUS = wordings("+, plus");
const PER = wordings("/, per, a, an, for each, for every");

/** duration = number | time {"+" time} ["per" name] */
export function readDuration(value: Typed): Measure {
  const { value: seconds, bare } = readPhrase(value, takeDuration);
  return { value: seconds, bare };
}

/** `isExtra` keeps "2 min (2 min wrap)" from passing for one time said twice. */
function takeDuration(phrase: Phrase): Measure & { readonly isExtra?: boolean } {
  phrase.takeAll(LABELS);
  refuseBound(phrase, "3 min");
  const bare = takeBare(phrase);
  if (bare !== undefined) return { value: bare, bare: true };

  let seconds = 0;
  let terms = 0;
  let goesOn;
  do {
    phrase.takeAll(LABELS);
    seconds = takeTime(phrase, seconds) ?? refuseAsTime(phrase);
    terms++;
    const isLabelled = phrase.take(STAGES);
    phrase.takeAll(LABELS);
    goesOn = phrase.next(1) !== "" && (phrase.take(PLUS) || (isLabelled && phrase.take(AND)));
  } while (goesOn);
  takePerClient(phrase);
  phrase.takeAll(LABELS);
  refuseBound(phrase, "3 min");
  phrase.end(EXAMPLES);
  return { value: seconds, bare: false, isExtra: terms === 1 && saidIn(phrase.tokens)(EXTRAS) };
}

/** "per call" says nothing new, but "per hour" and "per 2 calls" would. */
function takePerClient(phrase: Phrase): void {
  phrase.maybe(() => {
    if (!phrase.take(PER) || !takePlainName(phrase)) return undefined;
    while (takePlainName(phrase));
    return true;
  });
}

function refuseAsTime(phrase: Phrase): never {
  const hasNumber = takeNumeral(phrase) !== undefined;
  const { tokens } = phrase;
  const isRate = tokens.some(
    ({ text }, i) =>
      ["/", "per"].includes(text) && tokens.slice(i).some((later) => secondsIn(later.text)),
  );
  if (hasNumber && isRate) refuse(`is a rate, and not a time. ${EXAMPLES}`);
  if (hasNumber && phrase.peek()?.kind === "word") refuseUnit(phrase.next());
  if (hasNumber) refuseBound(phrase, "3 min");
  return refuse(`is not a time. ${EXAMPLES}`);
}
