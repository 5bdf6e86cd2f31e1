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

/** What databases put for a time that never came: their first day, their day 0, or their last. */
const NEVER = /^\s*(000[01]-|(1753|1900|1970)-01-01.00:00:00|9999-)/;

const [DASH, COLON, ZULU, RETURN] = ["-", ":", "Z", "\r"].map((mark) => mark.charCodeAt(0));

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
    if (isNothing(cell) || NEVER.test(cell)) return undefined;
    const text = cell.normalize("NFKC").trim();
    if (text.length > 100) return NaN;
    const number = text.includes(":") ? NaN : (readNumber(text, this.conventions) ?? NaN);
    return Number.isNaN(number) ? this.readWords(withColons(text)) : this.readCount(number, text);
  }

  /** The commonest form, without a regular expression: a log may hold millions. */
  private readIso(text: string): number {
    const isShaped =
      text.charCodeAt(4) === DASH &&
      text.charCodeAt(7) === DASH &&
      text.charCodeAt(13) === COLON &&
      text.charCodeAt(16) === COLON;
    if (!isShaped) return NaN;
    const year = 100 * pairAt(text, 0) + pairAt(text, 2);
    const packed = 10_000 * year + 100 * pairAt(text, 5) + pairAt(text, 8);
    if (packed !== this.lastDate) {
      this.lastDate = packed;
      this.lastDay = year === 9999 ? NaN : dayOf(year, pairAt(text, 5), pairAt(text, 8));
    }
    const end = this.readOffset(text);
    const fraction =
      end === 19 ? 0 : text[19] === "." ? digitsOf(text, 20, end) / 10 ** (end - 20) : NaN;
    const clock = clockOf(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17));
    return this.lastDay * DAY + clock + fraction;
  }

  /** Sets the offset from the end of an ISO time, and returns where the time itself ends. */
  private readOffset(text: string): number {
    const end = text.length - Number(text.charCodeAt(text.length - 1) === RETURN);
    if (text.charCodeAt(end - 1) === ZULU) {
      this.offset = 0;
      return end - 1;
    }
    this.offset = NaN;
    if (end < 25 || text[end - 3] !== ":" || !"+-".includes(text[end - 6])) return end;
    const minutes = 60 * pairAt(text, end - 5) + pairAt(text, end - 2);
    this.offset = (text[end - 6] === "-" ? -60 : 60) * minutes;
    return end - 6;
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

/** The number that two digits spell, or `NaN`. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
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
