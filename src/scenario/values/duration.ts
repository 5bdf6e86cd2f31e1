import { refuse } from "../../errors";
import type { Typed } from "../types";
import { NUMBER, readBare, readDigits, tidy } from "./number";

/** A time in seconds or a rate per second, or else a bare number in the scenario's own unit. */
export interface Measure {
  readonly value: number;
  readonly bare: boolean;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ns|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s(ec)?|microseconds?)$/, 1e-6],
  [/^(ms|msecs?|millis|milliseconds?)$/, 1e-3],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|wks?|weeks?)$/, 604_800],
];

export function secondsIn(unit: string): number | undefined {
  return UNITS.find(([spelling]) => spelling.test(unit.replace(/\.$/, "")))?.[1];
}

export function readDuration(value: Typed): Measure {
  const text = tidy(value);
  const bare = readBare(text);
  if (bare !== undefined) return { value: bare, bare: true };
  return { value: text.includes(":") ? readClock(text) : readParts(text, text), bare: false };
}

function readClock(text: string): number {
  const short = /^(\d+):(\d\d)(?: ?[a-z]+)?$/.exec(text);
  if (short) {
    const [large, small] = [Number(short[1]), Number(short[2])];
    refuse(`could mean ${large} min ${small} s or ${large} h ${small} min. Write one of those.`);
  }
  const [, hours, minutes, seconds] =
    /^(\d{1,6}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/.exec(text) ??
    refuse("is not a time. Write hours, minutes and seconds like 0:03:16.");
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(",", "."));
}

const PART = new RegExp(`(${NUMBER}) ?([a-zµμ]+\\.?)(?:,? and |, | ?)`, "gy");

/** Seconds in a text such as "1h30m". `whole` is the value that holds it, for messages. */
export function readParts(text: string, whole: string): number {
  const parts = [...text.matchAll(PART)];
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) {
    refuse("is not a time. Write it like 196 s, 3 min 16 s or 0:03:16.");
  }
  let seconds = 0;
  let previous = Infinity;
  for (const [, digits, name] of parts) {
    const unit = secondsIn(name) ?? refuseUnit(name);
    if (unit >= previous) refuse("has its units out of order. Write it like 1 h 30 min.");
    seconds += readDigits(digits, whole) * unit;
    previous = unit;
  }
  return seconds;
}

export function refuseUnit(name: string): never {
  return refuse(`has the unknown unit "${name}". Use ms, s, min, h, day or week.`);
}
