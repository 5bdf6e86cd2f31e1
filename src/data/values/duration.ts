import { attempt, WaitlineError } from "../../errors";
import { readDuration } from "../../scenario/values/duration";
import { DAY } from "./calendar";
import { UNITS, type Conventions, type Unit } from "./conventions";
import { toSecond } from "./moment";
import { readNumber, type Reader } from "./number";

const WITH_COLONS = new RegExp(
  [
    /^(?<sign>-)?/,
    /(?:(?<days>\d+)(?:[-.]|\s?d(?:ays?)?,?\s))?/,
    /(?<first>\d+):(?<second>[0-5]\d)(?::(?<third>[0-5]\d))?/,
    /(?<fraction>[.,]\d+)?$/,
  ]
    .map(({ source }) => source)
    .join(""),
);

/** Reads durations as seconds. `unit` is that of a bare number. */
export function durationReader(conventions: Conventions, unit: Unit, heading = ""): Reader {
  const layout = /mm\W?ss|min\W?sec/i.test(heading)
    ? 1
    : /hh?\W?mm/i.test(heading)
      ? 60
      : undefined;
  const spelt = new Map<string, number>();
  return (cell) => {
    const number = readNumber(cell, conventions);
    if (number === undefined) return undefined;
    if (!Number.isNaN(number)) {
      return unit === "day" ? toSecond(number * DAY) : number * UNITS[unit];
    }
    const text = cell.trim();
    if (text.includes(":")) return readColons(text, conventions, layout);
    const seconds = spelt.get(text) ?? readSpelt(text);
    if (spelt.size < 10_000) spelt.set(text, seconds);
    return seconds;
  };
}

function readColons(text: string, { colon }: Conventions, layout: number | undefined): number {
  const parts: Partial<Record<string, string>> | undefined = WITH_COLONS.exec(text)?.groups;
  if (!parts) return NaN;
  const { sign, days, first, second, third, fraction } = parts;
  const pair = 60 * Number(first) + Number(second);
  const unitOfPair = (): number => {
    if (third !== undefined || days !== undefined) return 60;
    if (fraction !== undefined || pair === 0) return 1;
    return layout ?? (colon.forDoubtful(text) === "seconds" ? 1 : 60);
  };
  const rest = Number(third ?? 0) + Number(fraction?.replace(",", ".") ?? 0);
  return (sign ? -1 : 1) * (DAY * Number(days ?? 0) + pair * unitOfPair() + rest);
}

/** "3 min 5 s" and "PT3M5S", as in a scenario. */
function readSpelt(text: string): number {
  if (text.length > 40 || !/\d/.test(text)) return NaN;
  const duration = attempt(() => readDuration(text));
  return duration instanceof WaitlineError || duration.bare ? NaN : duration.value;
}

const UNIT_WORDS: [Unit, RegExp][] = [
  ["us", /\b(us|μs|µs|usecs?|micros|microseconds?)\b/],
  ["ms", /\b(ms|msecs?|millis|milliseconds?)\b/],
  ["s", /\b(s|secs?|seconds?|seg|segundos|sek|sekunden|secondes)\b/],
  ["min", /\b(m|mins?|minutes?|minutos|minuten)\b/],
  ["h", /\b(h|hrs?|hours?|horas|stunden|heures)\b/],
  ["day", /\b(days|dias|tage)\b/],
];

/** The unit that a column's folded name or its numbers give away, if they do. */
export function unitShownBy(words: string, numbers: readonly number[]): Unit | undefined {
  const named = UNIT_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  if (named) return named;
  // Whole seconds as fractions of a day. A number with few digits could be that by chance.
  const positive = numbers.filter((value) => value > 0);
  const isOdd = (value: number): boolean => Math.abs(value * 1e4 - Math.round(value * 1e4)) > 1e-6;
  const isWhole = (value: number): boolean => value < 30 && Number.isInteger(toSecond(value * DAY));
  return positive.filter(isOdd).length >= Math.min(3, positive.length || 1) &&
    positive.every(isWhole)
    ? "day"
    : undefined;
}
