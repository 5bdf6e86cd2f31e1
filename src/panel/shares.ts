// A plan takes its arrivals from a forecast, and uses the levels' rates only to split a total.

import { sum } from "d3-array";
import { attempt, WaitlineError } from "../errors";
import { readNumber } from "../scenario/values/number";
import { readArrivals } from "../scenario/values/rate";
import { HOUR } from "../scenario/values/units";
import type { LevelDraft } from "./form-schema";

/** Arrivals an hour, or NaN for what is not a rate with a unit. */
function hourlyRate({ arrivals }: LevelDraft): number {
  const rate = attempt(() => readArrivals(arrivals));
  return rate instanceof WaitlineError || "erlangs" in rate || rate.bare ? NaN : rate.value * HOUR;
}

/** Each level's share of the arrivals, such as "45.9%", if the rates tell. */
export function shareTexts(levels: readonly LevelDraft[]): string[] | undefined {
  const rates = levels.map(hourlyRate);
  const total = sum(rates);
  if (total === 0 || rates.some(Number.isNaN)) return undefined;
  return rates.map((rate) => `${Number(((100 * rate) / total).toPrecision(3))}%`);
}

/**
 * The levels with the same total rate, split by the percentages typed. A level with none typed
 * keeps its rate, and the last takes the rest. A text says why there is no such split.
 */
export function withShares(
  levels: readonly LevelDraft[],
  typed: readonly (string | undefined)[],
): LevelDraft[] | string {
  const rates = levels.map(hourlyRate);
  const total = sum(rates);
  const upper = rates.slice(0, -1).map((rate, i) => {
    const text = typed.at(i);
    return text === undefined ? rate : (total * percentIn(text)) / 100;
  });
  if (upper.some(Number.isNaN)) return "Write a share as a percentage, such as 30%.";
  const rest = total - sum(upper);
  if (rest < -1e-9 * total) return "The shares add up to more than 100%. Lower one of them.";
  return [...upper, rest < 1e-9 * total ? 0 : rest].map((rate, i) =>
    rate === rates[i] ? levels[i] : { ...levels[i], arrivals: `${Number(rate.toPrecision(8))}/h` },
  );
}

/** The sign is optional, since it is typed last. */
function percentIn(text: string): number {
  const share = attempt(() => readNumber(`${text.replace("%", "")}%`));
  return share instanceof WaitlineError ? NaN : 100 * share;
}
