import { DAY, dayOf } from "./calendar";
import { UNITS, type Conventions, type Unit } from "./conventions";
import type { Counting } from "./counting";
import { readDate } from "./date";
import { digitsOf, isNothing, readNumber } from "./number";

const CLOCK = new RegExp(
  [
    /(?<![\d.])(?<hours>\d{1,2})/,
    /(?:[:h](?<minutes>\d\d)(?::(?<seconds>\d\d(?:[.,]\d+)?))?(?!\d)|(?=\s?[ap]\.?m\b))/,
    /(?:\s*(?<half>[ap])\.?\s?m\b\.?)?/,
    /(?:\s*(?:z\b|(?:utc|gmt)?(?<sign>[+-])(?<zoneHours>\d\d):?(?<zoneMinutes>\d\d)?(?![\d:])))?/,
  ]
    .map(({ source }) => source)
    .join(""),
  "i",
);

/** The day that a spreadsheet numbers 0. */
const SERIAL_ZERO = dayOf(1899, 12, 30);
/** A time with no date is less than this. */
export const UNDATED = 2 * DAY;

/** Reads a date, a time of day or both, as seconds on the clock as it is written. */
export class MomentReader {
  /** The last value's offset from UTC in seconds, or `NaN` if it gave none. */
  offset = NaN;
  private readonly days = new Map<string, number>();
  private lastDate = NaN;
  private lastDay = NaN;

  constructor(
    private readonly conventions: Conventions,
    private readonly counting: Counting = "epoch",
    private readonly unit: Unit = "s",
  ) {}

  read(cell: string): number | undefined {
    const quick = this.readIso(cell);
    if (quick > UNDATED) return quick;
    this.offset = NaN;
    if (isNothing(cell) || /^\s*(000[01]-|1970-01-01.00:00:00)/.test(cell)) return undefined;
    const text = cell.normalize("NFKC").trim();
    if (text.length > 100) return NaN;
    const number = text.includes(":") ? NaN : (readNumber(text, this.conventions) ?? NaN);
    return Number.isNaN(number) ? this.readWords(withColons(text)) : this.readCount(number, text);
  }

  /** The commonest form, without a regular expression: a log may hold millions. */
  private readIso(text: string): number {
    const isShaped = text[4] === "-" && text[7] === "-" && text[13] === ":" && text[16] === ":";
    if (!isShaped) return NaN;
    const [year, month, date] = [digitsOf(text, 0, 4), digitsOf(text, 5, 7), digitsOf(text, 8, 10)];
    const packed = 10_000 * year + 100 * month + date;
    if (packed !== this.lastDate) {
      [this.lastDate, this.lastDay] = [packed, dayOf(year, month, date)];
    }

    let end = text.length;
    if (text[end - 1] === "\r") end--;
    this.offset = NaN;
    if (text[end - 1] === "Z") [this.offset, end] = [0, end - 1];
    else if (end >= 25 && text[end - 3] === ":" && "+-".includes(text[end - 6])) {
      const minutes = 60 * digitsOf(text, end - 5, end - 3) + digitsOf(text, end - 2, end);
      [this.offset, end] = [(text[end - 6] === "-" ? -60 : 60) * minutes, end - 6];
    }
    const fraction =
      end === 19 ? 0 : text[19] === "." ? digitsOf(text, 20, end) / 10 ** (end - 20) : NaN;
    const clock = clockOf(digitsOf(text, 11, 13), digitsOf(text, 14, 16), digitsOf(text, 17, 19));
    return this.lastDay * DAY + clock + fraction;
  }

  private readWords(text: string): number {
    const match = CLOCK.exec(text);
    if (!match) return DAY * this.dayIn(text);
    const parts: Partial<Record<string, string>> = match.groups ?? {};
    const { minutes = "0", seconds = "0", half, sign, zoneHours, zoneMinutes = "0" } = parts;
    let hours = Number(parts.hours);
    if (half) hours = hours > 12 ? NaN : (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
    if (sign) this.offset = Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes));
    else if (/z$/i.test(match[0])) this.offset = 0;
    const clock = clockOf(hours, Number(minutes), Number(seconds.replace(",", ".")));
    const date =
      `${text.slice(0, match.index)} ${text.slice(match.index + match[0].length)}`.trim();
    // A spreadsheet gives a time with no date its own day 0.
    return date === "" || /^1899-12-3[01]/.test(date) ? clock : DAY * this.dayIn(date) + clock;
  }

  private dayIn(date: string): number {
    const day = this.days.get(date) ?? readDate(date, this.conventions);
    if (this.days.size < 100_000) this.days.set(date, day);
    return day;
  }

  private readCount(count: number, text: string): number | undefined {
    if (count < 0) return NaN;
    if (this.counting === "elapsed") return UNDATED + count * UNITS[this.unit];
    if (this.counting === "hhmm") return clockOf(Math.floor(count / 100), count % 100, 0);
    if (this.counting === "hhmmss") {
      return clockOf(Math.floor(count / 10_000), Math.floor(count / 100) % 100, count % 100);
    }
    if (this.counting === "dayFraction") return count <= 1 ? toSecond(count * DAY) : NaN;
    if (count === 0) return undefined;
    if (this.counting === "serial") {
      return count < 1e5 ? toSecond((SERIAL_ZERO + count) * DAY) : NaN;
    }
    if (this.counting === "packed") {
      const [date, clock] = [text.slice(0, 8), text.slice(8).padEnd(6, "0")];
      const [h, min, s] = [0, 2, 4].map((at) => digitsOf(clock, at, at + 2));
      return DAY * this.dayIn(date.padStart(6, "0")) + clockOf(h, min, s);
    }
    let seconds = count;
    while (seconds > 1e10) seconds /= 1000;
    this.offset = 0;
    return seconds > 1e8 ? seconds : NaN;
  }
}

/** 20250317T090000Z, 17-Mar-25 9.00.00 and 17/3/25 9.00 get colons, and a zone's name in brackets goes. */
function withColons(text: string): string {
  return text
    .replace(/(?<=^\d{8})T(\d\d)(\d\d)(\d\d)/, " $1:$2:$3")
    .replace(/(?<=\d\s)(\d\d?)\.(\d\d)\.(\d\d)(?!\d)/, "$1:$2:$3")
    .replace(/(?<=\d[-/.]\d\d?[-/.]\d{2,4},?\s)(\d\d?)\.(\d\d)$/, "$1:$2")
    .replace(/\s\([\p{L} ]+\)$/u, "");
}

function clockOf(hours: number, minutes: number, seconds: number): number {
  const clock = 3600 * hours + 60 * minutes + seconds;
  return minutes < 60 && seconds < 61 && clock <= DAY ? clock : NaN;
}

/** A fraction of a day is often written to 6 places, and then misses its second by up to 0.05. */
export function toSecond(seconds: number): number {
  const whole = Math.round(seconds);
  return Math.abs(seconds - whole) < 0.05 ? whole : Math.round(seconds * 1000) / 1000;
}
