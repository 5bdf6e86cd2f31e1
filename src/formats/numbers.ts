import { clockText, timeOfDay } from "../data/values/calendar";
import { grouped } from "../limits";
import { unitFor, type Unit } from "../reports/parts/units";
import type { TimeUnit } from "../scenario/types";
import type { Kind } from "../sentence";

export interface NumberStyle {
  readonly digits: number;
  readonly timeUnit: TimeUnit;
  /** For a time or a rate, in place of the one that suits its size. */
  readonly unit?: Unit;
}

export function formatNumber(kind: Kind, value: number, style: NumberStyle): string {
  const { digits, timeUnit } = style;
  if (style.unit) return `${short(value / style.unit.size, digits)} ${style.unit.name}`;
  switch (kind) {
    case "count":
      return value < 10_000 ? String(Math.round(value)) : grouped(Math.round(value));
    case "probability":
    case "density":
      return significant(value, digits);
    case "share":
      return percentage(value, digits);
    case "clock":
      return clockText(timeOfDay(value));
    case "digits":
      return value.toFixed(1);
    case "duration":
      return timeUnit === "seconds" ? spoken(value, digits) : short(value, digits);
    case "rate": {
      const unit = unitFor(kind, value, timeUnit);
      return `${short(value / unit.size, digits)} ${unit.name}`;
    }
    default:
      // A load just below 1 is very different from 1.
      return short(value, value < 1 - 1e-9 && short(value, digits) === "1" ? 9 : digits);
  }
}

/** With its trailing zeros, which say how many digits there are. */
function significant(value: number, digits: number): string {
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e15) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

function short(value: number, digits: number): string {
  return significant(value, digits)
    .replace(/(\.\d*?)0+(?=e|$)/, "$1")
    .replace(/\.(?=e|$)/, "");
}

/** A share below this is usually given as a bound. */
export const LEAST_SHARE = 1e-6;

/** Only 1 is shown as 100%. A share that is all but 0 or 100% is given as a bound. */
function percentage(share: number, digits: number): string {
  const percent = 100 * share;
  const decimals = Math.max(digits, 7) - 3;
  if (share > 0 && share < LEAST_SHARE) return `${tinyPercent(percent, digits, decimals)}%`;
  if (share < 0.99 || share >= 1) {
    const isJustOver = share > 1 + 1e-9 && short(percent, digits) === "100";
    return isJustOver ? percentage(share, digits + 1) : `${short(percent, digits)}%`;
  }
  const needed = Math.ceil(-Math.log10(1 - share)) + 1;
  if (needed > decimals + 3) return `>99.${"9".repeat(decimals)}%`;
  return `${short(percent, Math.max(digits, needed))}%`;
}

/** With no exponent. A round number, as a target is, is written out however small it is. */
function tinyPercent(percent: number, digits: number, decimals: number): string {
  const zeros = -Math.floor(Math.log10(percent)) - 1;
  const isRound = zeros < 15 && short(percent, 2) === short(percent, 10);
  if (zeros >= decimals && !isRound) return `<0.${"0".repeat(decimals - 1)}1`;
  return percent.toFixed(zeros + Math.max(digits - zeros, 3)).replace(/0+$/, "");
}

const PAIRS = [
  { major: "d", minor: "h", minorSize: 3600, minorsInMajor: 24 },
  { major: "h", minor: "min", minorSize: 60, minorsInMajor: 60 },
  { major: "min", minor: "s", minorSize: 1, minorsInMajor: 60 },
];

/** A duration as a person would say it: "1 min 47 s". */
function spoken(seconds: number, digits: number): string {
  for (const { major, minor, minorSize, minorsInMajor } of PAIRS) {
    const exact = seconds / minorSize;
    if (Number(significant(exact, digits)) < minorsInMajor) continue;
    const inMajors = exact / minorsInMajor;
    if (inMajors >= 1000) return `${short(inMajors, digits)} ${major}`;
    // The minor unit counts as two digits.
    const decimals = Math.max(digits - String(Math.floor(inMajors)).length - 2, 0);
    const minors = Math.max(Number(exact.toFixed(decimals)), minorsInMajor);
    const majors = Math.floor(minors / minorsInMajor);
    const rest = Number((minors - majors * minorsInMajor).toFixed(decimals));
    return rest === 0 ? `${majors} ${major}` : `${majors} ${major} ${rest} ${minor}`;
  }
  const rounded = Number(seconds.toPrecision(digits));
  if (rounded === 0 || rounded >= 1) return `${short(seconds, digits)} s`;
  return rounded >= 1e-3
    ? `${short(seconds * 1e3, digits)} ms`
    : `${short(seconds * 1e6, digits)} µs`;
}
