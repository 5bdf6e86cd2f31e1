// A service time: its mean, or two figures such as "p50 200 ms, p99 3 s", which settle a lognormal.

import jStat from "jstat";
import { attempt, refuse, said, WaitlineError } from "../../errors";
import { quoted, say } from "../../sentence";
import type { Typed } from "../types";
import { positive, readDuration, type Measure } from "./duration";
import { MOST_CV } from "./patience";
import { plain } from "./tokens";

/** The mean. */
export interface ServiceTime extends Measure {
  /** The CV of the lognormal that has the figures given, if two were. */
  readonly lognormalCv?: number;
}

interface Figure extends Measure {
  /** The share of services that take at most this long. The mean has none. */
  readonly share?: number;
}

const EXAMPLE = "p50 200 ms, p99 3 s";
const NUMBER = String.raw`\d+(?:\.\d+)?`;
const PERCENTILE = String.raw`(?:percentile|centile|pctl?|%ile)`;
const STATISTIC = new RegExp(
  String.raw`(\b(?:median|mean|average|avg)(?![a-z])|\bt?p ?\(?${NUMBER}(?![\d.]*[dw])\)?` +
    String.raw`|(?<![\d.])${NUMBER} ?(?:(?:st|nd|rd|th)?[ -]?${PERCENTILE}|%|(?:st|nd|rd|th)\b))`,
  "i",
);
const JOINING = String.raw`(?:[\s,;:=<≤|/()]|\b(?:and|with|is|of|at|in|within|under)\b)+`;
const ENDS = new RegExp(`^${JOINING}|${JOINING}$`, "gi");

const readMean = positive(readDuration);
const normalQuantile = (share: number): number => jStat.normal.inv(share, 0, 1);

export function readServiceTime(value: Typed): ServiceTime {
  if (!namesPercentile(value)) return readMean(value);
  const figures = readFigures(plain(value));
  const [low, high] = figures.toSorted((a, b) => (a.share ?? 0) - (b.share ?? 0));
  if (low.bare !== high.bare) refuse("has a unit on only one of its times. Give both a unit.");
  if (low.share === high.share) refuse(`gives one figure twice. Write it like ${EXAMPLE}.`);
  const z = normalQuantile(high.share ?? NaN);
  const logRatio = Math.log(high.value / low.value);
  const sigma =
    low.share === undefined
      ? sigmaFromMean(high.share === 0.5 ? 0 : z, logRatio)
      : logRatio / (z - normalQuantile(low.share));
  if (sigma < 0) refuse("gives a shorter time to the higher percentile. Swap the times.");
  const lognormalCv = Math.sqrt(Math.expm1(sigma ** 2));
  if (lognormalCv > MOST_CV) {
    refuse(
      `varies too much: its CV would be over ${MOST_CV}. Give the slow clients a level of their own.`,
    );
  }
  const mean = low.share === undefined ? low.value : high.value * Math.exp(sigma * (sigma / 2 - z));
  return { value: mean, bare: low.bare, lognormalCv };
}

export function namesPercentile(value: Typed): boolean {
  const names = String(value)
    .split(STATISTIC)
    .filter((_, i) => i % 2 === 1);
  return names.some((name) => /\d|median/i.test(name));
}

/** Each name stands before its time, or else each stands after it. */
function readFigures(text: string): Figure[] {
  const parts = text.split(STATISTIC).map((part, i) => (i % 2 ? part : part.replace(ENDS, "")));
  const names = parts.filter((_, i) => i % 2 === 1);
  const times = parts.filter((part, i) => i % 2 === 0 && part !== "");
  if (names.length > 2) {
    refuse("gives more than two figures. Keep two, such as the median and the highest percentile.");
  }
  if (names.length < 2 || times.length !== 2) {
    refuse(`is not a mean, or two named figures. Write it like 3 min, or like ${EXAMPLE}.`);
  }
  return names.map((name, i) => {
    const time = attempt(() => readMean(times[i]));
    if (!(time instanceof WaitlineError)) return { ...time, share: readShare(name) };
    return refuse(say`has ${quoted(times[i])}, which ${said(time.problems[0])}`);
  });
}

function readShare(name: string): number | undefined {
  const digits = /[\d.]+/.exec(name)?.[0];
  if (!digits) return /median/i.test(name) ? 0.5 : undefined;
  // Dashboards write p99.9 as p999.
  const share = /^t?p99\d+$/i.test(name) ? Number(`0.${digits}`) : Number(`${digits}e-2`);
  if (share > 0 && share < 1) return share;
  return refuse(say`has ${quoted(name)}, but a percentile must be above 0 and below 100.`);
}

/** The σ of the logarithm, from log(percentile / mean) = zσ − σ²/2. */
function sigmaFromMean(z: number, logRatio: number): number {
  const root = Math.sqrt(z ** 2 - 2 * logRatio);
  if (!(z + root >= 0)) {
    refuse(
      "fits no lognormal: the percentile is too long for that mean. Give two percentiles, " +
        `such as ${EXAMPLE}.`,
    );
  }
  if (root > 0 && z > root) {
    refuse(
      "fits two lognormals, which queue very differently. Give the median in place of the mean.",
    );
  }
  return z + root;
}
