import { dayOf, weekdayNamed } from "./calendar";
import type { Conventions } from "./conventions";

/** How each month's name starts, in English, German, French, Spanish, Portuguese, Italian and Dutch. */
const MONTHS = [
  ["jan", "ene", "gen", "jän"],
  ["feb", "fev", "fév"],
  ["mar", "mär", "mrz", "maa", "mrt"],
  ["apr", "abr", "avr"],
  ["may", "mai", "mag", "mei"],
  ["jun", "juin", "giu"],
  ["jul", "juil", "lug"],
  ["aug", "ago", "aoû", "aou"],
  ["sep", "set"],
  ["oct", "okt", "out", "ott"],
  ["nov"],
  ["dec", "dez", "dic", "déc"],
];

const FILLERS = ["st", "nd", "rd", "th", "of", "de", "at", "t"];
/** A zone's name says nothing that the clock does not. */
const ZONE = /^(utc|gmt|[a-z]{1,3}t|msk)$/;

/** The day of a date with no time, or `NaN`. */
export function readDate(text: string, conventions: Conventions): number {
  if (/[^\p{L}\d\s,./:'-]/u.test(text)) return NaN;
  const numbers = text.match(/\d+/g) ?? [];
  const words = (text.toLowerCase().match(/\p{L}+/gu) ?? []).filter(
    (word) => !FILLERS.includes(word) && weekdayNamed(word) < 0,
  );
  const months = words.map(monthNamed).filter((month) => month > 0);
  if (words.some((word) => monthNamed(word) === 0 && !ZONE.test(word))) return NaN;

  if (months.length === 1 && numbers.length === 2) {
    const [date, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
    return dayOf(yearOf(year), months[0], Number(date));
  }
  if (months.length > 0) return NaN;
  if (numbers.length === 1) return readPacked(numbers[0], conventions);
  return numbers.length === 3 ? readNumbered(numbers, text, conventions) : NaN;
}

function monthNamed(word: string): number {
  return MONTHS.findIndex((starts) => starts.some((start) => word.startsWith(start))) + 1;
}

/** YYYYMMDD or YYMMDD, or else with the year last, where a spreadsheet drops a leading 0. */
function readPacked(digits: string, conventions: Conventions): number {
  const [year, month, date] = [digits.slice(0, -4), digits.slice(-4, -2), digits.slice(-2)];
  if (digits.length < 6 || digits.length > 8) return NaN;
  // A year from 1900 on, taken for a month and a day, gives no month. So the two never clash.
  const yearLast = /^(\d\d?)(\d\d)((?:19|20)\d\d)$/.exec(digits);
  if (yearLast && digits.length > 6) return readNumbered(yearLast.slice(1), digits, conventions);
  return dayOf(yearOf(year), Number(month), Number(date));
}

function readNumbered(numbers: string[], text: string, { dates }: Conventions): number {
  const [first, second, third] = numbers.map(Number);
  if (numbers[0].length === 4) return dayOf(first, second, third);
  const year = yearOf(numbers[2]);
  const readings = { dayFirst: dayOf(year, second, first), monthFirst: dayOf(year, first, second) };
  const [byDay, byMonth] = [readings.dayFirst, readings.monthFirst].map(Number.isFinite);
  if (first === second || (!byDay && !byMonth)) return readings.dayFirst;
  // Nobody puts the month first and writes dots.
  if (byDay && (!byMonth || /\d\.\s?\d/.test(text))) return readings[dates.learn("dayFirst")];
  return readings[byDay ? dates.forDoubtful(text.trim()) : dates.learn("monthFirst")];
}

function yearOf(digits: string): number {
  const year = Number(digits);
  return digits.length === 2 ? year + (year < 70 ? 2000 : 1900) : year;
}
