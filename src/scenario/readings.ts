import { attempt, WaitlineError, type Path } from "../errors";
import { limits } from "../limits";
import type { Scenario, Typed } from "./types";
import { readDuration, type Measure } from "./values/duration";
import { readServers } from "./values/number";
import { readPatience, readTimeout } from "./values/patience";
import { readQueueLimit } from "./values/queue-limit";
import { readArrivals, readServiceRate } from "./values/rate";
import { readTargets, type TypedTarget } from "./values/target";
import { plain, tokenize } from "./values/tokens";
import { DAY, HOUR, MINUTE } from "./values/units";

/** Gives the value at a path in a scenario, which may be faulty. */
export type ValueAt = (path: Path) => unknown;

/** How the value at `path` was read, such as "= 200 an hour". Nothing, if it is plain or faulty. */
export function readingAt(valueAt: ValueAt, path: Path): string | undefined {
  return withValue(valueAt(path), (value) => {
    const meaning = meaningOf(path, value, valueAt);
    return meaning === undefined || meaning === plain(value) ? undefined : `= ${meaning}`;
  });
}

/** The same, in a scenario whose keys have their usual spelling. */
export function readingOf(scenario: Scenario, path: Path): string | undefined {
  const child = (value: unknown, step: Path[number]): unknown =>
    (value as Record<string, unknown> | undefined)?.[step];
  return readingAt((steps) => steps.reduce(child, scenario), path);
}

function withValue<T>(value: unknown, read: (value: Typed) => T): T | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  if (String(value).length > limits.characters.most) return undefined;
  const result = attempt(() => read(value));
  return result instanceof WaitlineError ? undefined : result;
}

const PLAIN_TIME = /^N U( N U)?$/;
const PLAIN_RATE = /^N (W )*(\/|per|an?) U$/;
const PLAIN_TARGET = /^N % (within|in) N( U)?( N U)?$/;

function meaningOf(path: Path, value: Typed, valueAt: ValueAt): string | undefined {
  const shape = shapeOf(value);
  switch (path.findLast((step) => typeof step === "string")) {
    case "servers":
      return /^N( W)*$/.test(shape) ? undefined : serversInWords(readServers(value));
    case "serviceTime":
      return shape === "N" || PLAIN_TIME.test(shape) ? undefined : timeInWords(readDuration(value));
    case "serviceRate":
      return shape === "N" || PLAIN_RATE.test(shape)
        ? undefined
        : rateInWords(readServiceRate(value));
    case "arrivals": {
      const rate = readArrivals(value);
      if ("erlangs" in rate) return trafficInWords(rate.erlangs, path.slice(0, -1), valueAt);
      return shape === "N" || PLAIN_RATE.test(shape) ? undefined : rateInWords(rate);
    }
    case "patience": {
      const patience = shape === "N" || PLAIN_TIME.test(shape) ? undefined : readPatience(value);
      return patience && timeInWords(patience);
    }
    case "timeout": {
      if (shape === "N" || PLAIN_TIME.test(shape)) return undefined;
      const timeout = readTimeout(value);
      return timeout ? timeInWords(timeout) : "never";
    }
    case "queueLimit":
      return /^N( W)*$/.test(shape) ? undefined : limitInWords(readQueueLimit(value));
    case "target":
      return PLAIN_TARGET.test(shape)
        ? undefined
        : readTargets(value).map(targetInWords).join(", and ");
    default:
      return undefined;
  }
}

const PLAIN_UNIT = /^(ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|weeks?)$/;
const PLAIN_NAME = /^(?!dozen|hundred|thousand|lakh|crore|.illion|month|year)\p{L}{4,}$/u;

/** A value with N for each plain number, U for each plain unit and W for each word of a name. */
function shapeOf(value: Typed): string {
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

function trafficInWords(erlangs: number, level: Path, valueAt: ValueAt): string {
  const rateAt = (path: Path): Measure | undefined => {
    const time = withValue(valueAt([...path, "serviceTime"]), readDuration);
    if (time) return { ...time, value: 1 / time.value };
    return withValue(valueAt([...path, "serviceRate"]), readServiceRate);
  };
  const rate = rateAt(level) ?? rateAt([]);
  if (!rate || !Number.isFinite(rate.value)) return `${serversInWords(erlangs)} kept busy`;
  return rateInWords({ ...rate, value: erlangs * rate.value });
}

function serversInWords(count: number): string {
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
