import { unitFor, type Unit } from "../reports/parts/units";
import type { TimeUnit } from "../scenario/types";
import type { Kind } from "../sentence";
import { formatNumber } from "./numbers";

/** A simulated number, to the place at which its margin starts: "19.5 ± 0.4 s". */
export function formatEstimate(
  kind: Kind,
  value: number,
  margin: number,
  timeUnit: TimeUnit,
  digits = 3,
  { name, size } = chooseUnit(kind, value, timeUnit),
): string {
  const suffix = name === "" || name === "%" ? name : ` ${name}`;
  // A whole number, or a wait of 0, can be the same in every part of a run.
  if (margin <= 1e-12 * Math.abs(value)) {
    if (kind === "share") return `≈${formatNumber(kind, value, { digits, timeUnit })}`;
    return `≈${Number((value / size).toPrecision(digits))}${suffix}`;
  }

  const place = Math.max(placeOf(margin / size), kind === "count" ? 0 : -Infinity);
  const step = 10 ** place;
  const shown = (amount: number): string => amount.toFixed(Math.min(Math.max(-place, 0), 100));
  const rounded = Math.round(value / size / step) * step;
  const up = (amount: number): number => Math.ceil(amount / size / step - 1e-9) * step;
  // A share cannot pass its ends, so there its interval has one side.
  if (kind === "share" && rounded === 0) return `0–${shown(up(value + margin))}%`;
  if (kind === "share" && Math.abs(rounded - 100) < step / 2 && value <= 1) {
    return `${shown(Math.max(100 - up(1 - value + margin), 0))}–100%`;
  }
  return `${shown(rounded)} ± ${shown(up(margin))}${suffix}`;
}

/** The power of ten of a margin's last digit. One that starts with 1 keeps two. */
export function placeOf(margin: number): number {
  return Math.floor(Math.log10(margin / 2));
}

export function chooseUnit(kind: Kind, value: number, timeUnit: TimeUnit): Unit {
  const hasUnit =
    kind === "share" || kind === "rate" || (kind === "duration" && timeUnit === "seconds");
  if (!hasUnit) return { name: "", size: 1 };
  // Most people say 0.4 s and 1.5 s, and not 400 ms and 1500 ms.
  const unit = unitFor(
    kind,
    kind === "duration" && value >= 0.1 ? Math.max(value, 3) : value,
    timeUnit,
  );
  return unit.name === "day" ? { ...unit, name: "d" } : unit;
}

/** A simulated number and its margin for CSV and JSON, with one digit more than a reader sees. */
export function roundEstimate(value: number, margin: number): [number, number] {
  if (!(margin > 0)) return [Number(value.toPrecision(6)), margin];
  const decimals = 1 - placeOf(margin);
  const round = (amount: number): number =>
    Number(`${Math.round(amount * 10 ** decimals)}e${-decimals}`);
  return margin < 1e-12 * Math.abs(value)
    ? [Number(value.toPrecision(6)), 0]
    : [round(value), round(margin)];
}
