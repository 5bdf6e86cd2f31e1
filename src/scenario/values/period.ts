import { refuse } from "../../errors";
import { ROUGHLY } from "./count";
import { takePlainName } from "./names";
import { wordings, type Phrase } from "./phrase";
import { skipSameTime, takeSum } from "./time";
import { DAY, HOUR, MINUTE, MONTH, secondsIn, WEEK, YEAR } from "./units";

// period = ("per" | "/" | "every" …) (unit | time) ["shift" | "interval" …] | "daily" … | "rps" …

export const PER = wordings(
  "/, per, a, an, in, in a, in an, in the, over, every, each, once every",
);
const SPAN_NAMES = wordings(
  "interval, period, window, slot, bucket, block, shift, day, session, day shift, night shift, working day, workday, work day, business day",
);

const IN_ONE_WORD = [
  [1, wordings("hz, rps, qps, tps, cps, eps, iops, ps, p/s")],
  [MINUTE, wordings("rpm, qpm, tpm, cpm, epm, p/min")],
  [HOUR / 2, wordings("half hourly")],
  [HOUR, wordings("hourly, rph, qph, tph, cph, pph, jph, ph, p.h, p/h, p/hr, p/hour")],
  [DAY, wordings("daily, rpd, qpd, tpd, cpd, pd, p/d, p/day")],
  [WEEK, wordings("weekly, pw, p/w, p/wk, p/week")],
  [MONTH, wordings("monthly, pcm, p/month")],
  [YEAR, wordings("yearly, annually, p.a, p/a, p/y, p/year")],
] as const;

/** Takes the period that a count is over, in seconds. */
export function takePeriod(phrase: Phrase): number | undefined {
  if (phrase.take("p / m")) refuse("could mean per minute or per month. Write one of those.");
  const seconds = takeSpelledPeriod(phrase) ?? takeOneWordPeriod(phrase);
  if (seconds !== undefined) skipSameTime(phrase, seconds);
  return seconds;
}

function takeOneWordPeriod(phrase: Phrase): number | undefined {
  const seconds = IN_ONE_WORD.find(([, forms]) => phrase.take(forms))?.[0];
  if (seconds === undefined) return undefined;
  // "288 daily calls" are so many a day, but "10 daily jobs per hour" are so many an hour.
  const named = phrase.maybe(() => {
    if (!takePlainName(phrase)) return undefined;
    let spelled;
    do spelled = takeSpelledPeriod(phrase);
    while (spelled === undefined && takePlainName(phrase));
    return spelled ?? (phrase.done ? seconds : undefined);
  });
  return named ?? seconds;
}

function takeSpelledPeriod(phrase: Phrase): number | undefined {
  const seconds = phrase.maybe(() => {
    if (!phrase.take(PER)) return undefined;
    phrase.takeAll(ROUGHLY);
    if (phrase.take("busy hour") || phrase.take("peak hour")) return HOUR;
    return secondsIn(phrase.next()) ? secondsIn(phrase.skip()) : takeNamedTime(phrase);
  });
  return seconds === undefined || seconds >= 1e-12
    ? seconds
    : refuse("needs a period longer than 0.");
}

/** "8h shift", or "shift of 8 h". */
function takeNamedTime(phrase: Phrase): number | undefined {
  const isNamedFirst = phrase.take(SPAN_NAMES);
  if (isNamedFirst) phrase.take("of");
  const seconds = takeSum(phrase);
  if (!isNamedFirst) phrase.take(SPAN_NAMES);
  return seconds;
}
