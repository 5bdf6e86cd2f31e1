import { refuse } from "../../errors";
import type { Typed } from "../types";
import { readDuration, type Measure } from "./duration";
import { NUMBER, readDigits, readNumber, tidy } from "./number";

export interface TypedTarget {
  readonly share: number;
  readonly time: Measure;
}

const WITHIN = "(?:within|in under|in|under|below|<=?|≤)";
const WHO = "(?: of [a-z]+)?(?: answered| served| started)?";
const SHARE_WITHIN = new RegExp(`^(${NUMBER}(?: ?%| percent)?)${WHO} ?${WITHIN} ?(.+)$`);
const PERCENTILE = new RegExp(`^p(${NUMBER}) ?${WITHIN} ?(.+)$`);
const SERVICE_LEVEL = new RegExp(`^(${NUMBER}) ?%? ?/ ?(.+)$`);

export function readTarget(value: Typed): TypedTarget {
  const target = readForms(tidy(value));
  if (target.share > 0 && target.share <= 1) return target;
  return refuse("needs a share above 0% and at most 100%. Write it like 80% within 20 s.");
}

function readForms(text: string): TypedTarget {
  const within = SHARE_WITHIN.exec(text);
  if (within) return { share: readNumber(within[1]), time: readDuration(within[2]) };

  const percentile = PERCENTILE.exec(text);
  if (percentile) {
    const share = readDigits(percentile[1], text, -2);
    if (share < 0.01 || share > 1) {
      refuse("needs a percentile from 1 to 100, such as p99 or p99.9.");
    }
    return { share, time: readDuration(percentile[2]) };
  }

  const [, percent, time] =
    SERVICE_LEVEL.exec(text) ??
    refuse("is not a target. Write it like 80% within 20 s, 80/20 or p99 < 2 s.");
  const share = readDigits(percent, text, -2);
  if (share <= 0.01) {
    refuse(`could mean ${percent}% or a share of 1. Write it like 80% within 20 s.`);
  }
  // Call centres write 80/20 for 80% within 20 seconds.
  return { share, time: { ...readDuration(time), bare: false } };
}
