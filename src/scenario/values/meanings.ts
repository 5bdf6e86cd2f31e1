// Each kind of value in plain words, so that whoever typed it in another way can see how it was read.

import type { Discipline } from "../../engine/pool";
import type { Typed } from "../types";
import type { Cost } from "./cost";
import type { Measure } from "./duration";
import type { ServiceTime } from "./percentiles";
import type { Traffic } from "./rate";
import type { TypedTarget } from "./target";
import { plain, tokenize } from "./tokens";
import { DAY, HOUR, MINUTE } from "./units";

export interface Meaning<T> {
  /** The shapes, as `shapeOf` gives them, that need no explaining. */
  readonly obvious: RegExp;
  /** `serviceRate` gives that of the level that the value stands in. */
  inWords(value: T, serviceRate: () => Measure | undefined): string;
}

const COUNT = /^N( W)*$/;
const RATE = /^N( (W )*(\/|per|an?) U)?$/;

export const number: Meaning<number> = {
  obvious: /^N( %)?$/,
  inWords: (value) => short(value, 12),
};
export const servers: Meaning<number> = { obvious: COUNT, inWords: serversInWords };
export const queueLimit: Meaning<number> = { obvious: COUNT, inWords: limitInWords };
export const time: Meaning<Measure> = { obvious: /^N( U( N U)?)?$/, inWords: timeInWords };
export const rate: Meaning<Measure> = { obvious: RATE, inWords: rateInWords };

export const cost: Meaning<Cost> = {
  obvious: /^(\S+ )?N( \S+)? (\/|per|an?) U$|^N$/,
  inWords({ value, bare, currency }) {
    const amount = bare ? short(value, 6) : short(value * HOUR, 6);
    return [amount, currency?.sign, bare ? "per unit of time" : "an hour"]
      .filter(Boolean)
      .join(" ");
  },
};

/** Its own name is never explained, since that would say the same again. */
export const discipline: Meaning<Discipline> = { obvious: /^$/, inWords: (name) => name };

export const serviceTime: Meaning<ServiceTime> = {
  obvious: time.obvious,
  inWords({ lognormalCv, ...mean }) {
    if (lognormalCv === undefined) return timeInWords(mean);
    return `lognormal, with mean ${timeInWords(mean)} and CV ${short(lognormalCv, 3)}`;
  },
};

export const arrivals: Meaning<Measure | Traffic> = {
  obvious: RATE,
  inWords(value, serviceRate) {
    if (!("erlangs" in value)) return rateInWords(value);
    const each = serviceRate();
    if (!each) return `${serversInWords(value.erlangs)} kept busy`;
    return rateInWords({ ...each, value: value.erlangs * each.value });
  },
};

export const targets: Meaning<TypedTarget[]> = {
  obvious: /^N % (within|in) N( U)?( N U)?$/,
  inWords: (value) => value.map(targetInWords).join(", and "),
};

const PLAIN_UNIT = /^(ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|weeks?)$/;
const PLAIN_NAME =
  /^(?!dozen|hundred|thousand|lakh|crore|.illion|month|year|(milli)?erlang|merl$)\p{L}{4,}$/u;

/** A value with N for each plain number, U for each plain unit and W for each word of a name. */
export function shapeOf(value: Typed): string {
  const shapes = tokenize(plain(value)).map(({ text }) => {
    // Some read 1.200 as twelve hundred.
    if (/^\d+(\.\d+)?$/.test(text)) return /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? text : "N";
    if (PLAIN_UNIT.test(text)) return "U";
    return text !== "within" && PLAIN_NAME.test(text) ? "W" : text;
  });
  return shapes.join(" ");
}

function targetInWords(target: TypedTarget): string {
  if (target.kind === "abandon") {
    return `at most ${short(100 * target.share, 12)}% ${target.lossWord ? "are lost" : "leave"}`;
  }
  if (target.kind === "blocked") return `at most ${short(100 * target.share, 12)}% are blocked`;
  if (target.kind === "meanQueue") return `at most ${short(target.length, 12)} waiting, on average`;
  if (target.kind === "queue") {
    return `at most ${target.length} waiting, ${short(100 * target.share, 12)}% of the time`;
  }
  const time = timeInWords(target.time);
  if (target.kind === "mean") return `mean ${target.of} at most ${time}`;
  return `${short(100 * target.share, 12)}% ${target.of === "wait" ? "wait at most" : "are done within"} ${time}`;
}

function serversInWords(count: number): string {
  if (count === Infinity) return "no cap";
  return count === 1 ? "1 server" : `${short(count)} servers`;
}

function limitInWords(limit: number): string {
  if (limit === Infinity) return "no limit";
  return limit === 0 ? "no queue" : `at most ${short(limit)} waiting`;
}

function rateInWords({ value, bare }: Measure): string {
  if (bare) return `${short(value)} per unit of time`;
  if (value >= 1) return `${short(value)} a second`;
  const isRare = value > 0 && value < 1 / HOUR;
  return isRare ? `${short(value * DAY)} a day` : `${short(value * HOUR)} an hour`;
}

const UNITS = [
  ["d", DAY],
  ["h", HOUR],
  ["min", MINUTE],
  ["s", 1],
] as const;

function timeInWords({ value, bare }: Measure): string {
  if (value === Infinity) return "never";
  if (bare) return `${short(value)} units of time`;
  if (value === 0) return "0 s";
  if (value < 1) return `${short(value * 1000)} ms`;
  let rest = Math.round(value * 1000) / 1000;
  const parts = UNITS.map(([name, size]) => {
    const amount = size === 1 ? Number(rest.toFixed(3)) : Math.floor(rest / size);
    rest -= amount * size;
    return amount > 0 ? `${amount} ${name}` : "";
  });
  return parts.filter(Boolean).join(" ");
}

function short(number: number, digits = 4): string {
  return String(number >= 10 ** digits ? Math.round(number) : Number(number.toPrecision(digits)));
}
