import { refuse } from "../../errors";
import { takeNumeral } from "./count";
import { valueOfDigits } from "./digits";
import { Phrase, wordings } from "./phrase";
import { agree, skipRestatements } from "./restatement";
import { HOUR, MINUTE, secondsIn } from "./units";

// time   = ISO 8601 | clock [unit] | part {[","] ["and"] part} [sixtieths | "and a half"]
// part   = amount unit
// amount = numeral [fraction] | fraction ["of"] ["a"] | "a"

/** Takes a length of time, in seconds, which it adds to `start`. */
export function takeTime(phrase: Phrase, start = 0): number | undefined {
  const seconds = takeOnce(phrase, start);
  if (seconds !== undefined) skipSameTime(phrase, seconds - start);
  return seconds;
}

/** Moves past whatever says a length of time again. */
export function skipSameTime(phrase: Phrase, seconds: number): void {
  const takeAgain = (start = 0): number | undefined => {
    const sum = takeOnce(phrase, start);
    return sum !== undefined && !phrase.peek(-1)?.closes && phrase.take("+") ? takeAgain(sum) : sum;
  };
  skipRestatements(phrase, seconds, takeAgain);
}

function takeOnce(phrase: Phrase, start = 0): number | undefined {
  const kind = phrase.peek()?.kind;
  if (kind === "clock") return start + takeClock(phrase);
  if (kind === "iso") return takeParts(new Phrase(phrase.skip().replace(/[pt]/g, "")), start);
  return takeParts(phrase, start);
}

/** Takes times with "+" between them. */
export function takeSum(phrase: Phrase, start = 0): number | undefined {
  const seconds = takeTime(phrase, start);
  if (seconds === undefined) return undefined;
  return phrase.maybe(() => (phrase.take("+") ? takeSum(phrase, seconds) : undefined)) ?? seconds;
}

interface Part {
  readonly amount: number;
  readonly unit: number;
}

function takeParts(phrase: Phrase, start: number): number | undefined {
  let last = takePart(phrase);
  if (!last) return undefined;
  let seconds = start + last.amount * last.unit;
  for (let part; (part = takeNextPart(phrase, last, seconds - start)); last = part) {
    if (part.unit >= last.unit) refuse("has its units out of order. Write it like 1 h 30 min.");
    seconds += part.amount * part.unit;
  }
  return phrase.take("and a half") ? seconds + last.unit / 2 : seconds;
}

function takePart(phrase: Phrase): Part | undefined {
  return phrase.maybe(() => {
    const amount = takeAmount(phrase);
    const unit = amount === undefined ? undefined : secondsIn(phrase.skip());
    return amount === undefined || unit === undefined ? undefined : { amount, unit };
  });
}

/** Takes a part that adds to the `seconds` before it, and leaves one that may say them again. */
function takeNextPart(phrase: Phrase, last: Part, seconds: number): Part | undefined {
  if (phrase.peek()?.opens && phrase.next() !== "and") return undefined;
  const spelled = phrase.maybe(() => {
    const isJoined = phrase.peek()?.joined;
    const [hasComma, hasAnd] = [phrase.take(","), phrase.take("and")];
    // "45 min an hour" is no sum, and "+" starts a new time.
    const part = ["a", "an", "+"].includes(phrase.next()) ? undefined : takePart(phrase);
    if (!part || hasAnd || seconds === 0) return part;
    const length = part.amount * part.unit;
    if (hasComma) return length < last.unit && !agree(seconds, length) ? part : undefined;
    if (isJoined || !agree(seconds, length)) return part;
    return refuse("could be one time said twice, or a sum. Keep one, or put + between them.");
  });
  return spelled ?? takeSixtieths(phrase, last);
}

/** The 30 of "1h30", and the 20 of "3 min 20". */
function takeSixtieths(phrase: Phrase, { amount, unit }: Part): Part | undefined {
  const canFollow = (unit === HOUR || unit === MINUTE) && Number.isInteger(amount);
  const isShare = ["%", "percent"].includes(phrase.next(1));
  if (!canFollow || isShare || !/^[0-5]?\d$/.test(phrase.next())) return undefined;
  return { amount: Number(phrase.skip()), unit: unit / 60 };
}

export const ARTICLE = wordings("a, an");
const DENOMINATORS = [
  [2, wordings("half")],
  [3, wordings("third, thirds")],
  [4, wordings("quarter, quarters")],
  [5, wordings("fifth, fifths")],
  [6, wordings("sixth, sixths")],
  [8, wordings("eighth, eighths")],
  [10, wordings("tenth, tenths")],
  [12, wordings("twelfth, twelfths")],
  [100, wordings("hundredth, hundredths")],
] as const;
const ORDINAL = wordings("th, ths, rd, rds");

/** fraction = digits "/" digits | "⅙" … | [numeral | "a"] ("half" | "tenths" …) */
function takeFraction(phrase: Phrase): number | undefined {
  return phrase.maybe(() => {
    const vulgar = /^(\d+)⁄(\d+)$/.exec(phrase.next().normalize("NFKC"));
    if (vulgar && phrase.skip()) return Number(vulgar[1]) / Number(vulgar[2]);
    if (["/", "⁄"].includes(phrase.next(1))) return takeRatio(phrase);
    const numeral = phrase.take(ARTICLE) ? "1" : (takeNumeral(phrase) ?? "1");
    const denominator = DENOMINATORS.find(([, spellings]) => phrase.take(spellings))?.[0];
    return denominator && /^\d\d?$/.test(numeral) ? Number(numeral) / denominator : undefined;
  });
}

function takeRatio(phrase: Phrase): number | undefined {
  const [above, , below] = [phrase.skip(), phrase.skip(), phrase.skip()].map((digits) =>
    /^\d{1,9}$/.test(digits) ? Number(digits) : NaN,
  );
  phrase.take(ORDINAL);
  // "3/2 h" is a fraction, but "100/30 min" is a rate.
  return below > 1 && (above < below || above < 10) ? above / below : undefined;
}

function takeAmount(phrase: Phrase): number | undefined {
  const fraction = takeFraction(phrase);
  if (fraction !== undefined) {
    phrase.take("of");
    phrase.take(ARTICLE);
    return fraction;
  }
  if (phrase.take(ARTICLE)) return 1;
  const numeral = takeNumeral(phrase);
  if (numeral === undefined) return undefined;
  // "2 half hours" are one hour, so a fraction in words needs its "and".
  const isMixed = phrase.peek()?.kind !== "word" && !phrase.peek()?.opens;
  const rest = phrase.maybe(() =>
    phrase.take("and") || isMixed ? takeFraction(phrase) : undefined,
  );
  const amount = valueOfDigits(numeral, phrase) + (rest ?? 0);
  // As in "three (3) minutes".
  if (phrase.peek()?.closes) skipRestatements(phrase, amount, () => Number(takeNumeral(phrase)));
  return amount;
}

const CLOCK_UNITS = [
  [MINUTE, wordings("mm:ss, m:ss, min:sec, m, min, mins, minute, minutes")],
  [HOUR, wordings("hh:mm:ss, h:mm:ss, hh:mm, h:mm, h, hr, hrs, hour, hours")],
] as const;

function takeClock(phrase: Phrase): number {
  const [first, ...rest] = phrase.skip().replace(",", ".").split(":");
  const unit = CLOCK_UNITS.find(([, spellings]) => phrase.take(spellings))?.[0];
  const isSixtieths = (digits: string): boolean => /^[0-5]\d(\.\d+)?$/.test(digits);
  if (first.length > 6 || rest.length > 2 || !rest.every(isSixtieths)) {
    refuse("is not a clock time. Write hours, minutes and seconds like 0:03:16.");
  }
  const [large, small, seconds] = [first, ...rest].map(Number);
  if (rest.length === 2) return large * HOUR + small * MINUTE + seconds;
  if (unit !== undefined) return large * unit + small * (unit / 60);
  return refuse(
    `could mean ${large} min ${small} s or ${large} h ${small} min. Write one of those.`,
  );
}
