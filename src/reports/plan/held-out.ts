// A plan, tried on the days that were kept from it.

import { deviation, group, mean, range, rollups, sum } from "d3-array";
import type { Forecast } from "../../data/forecast/read";
import type { Slot } from "../../data/forecast/slots";
import { dateText, DAY, weekdayOf } from "../../data/values/calendar";
import { targetsAt, type Workload } from "../../engine/pool";
import { criticalZ } from "../../engine/significance";
import { tryOnRealDays, type RealDaysResult } from "../../planning/period/held-out";
import { joined, option, say, share, type Sentence } from "../../sentence";
import { labelAt, spokenName } from "../parts/level-names";
import { estimated, inWords, quantityOf } from "../parts/targets";
import { trackKey } from "../parts/tracks";
import { warning, type Warning } from "../parts/warning";

export interface HeldOut extends RealDaysResult {
  readonly dates: readonly number[];
  /** Their arrivals over those of like days in the history, less 1. */
  readonly drift: number;
  readonly hasDrifted: boolean;
}

/** Traffic has drifted if it is off by this share, and by a z-test at the 5% level. */
const DRIFT = 0.05;

export function tryOnHeldOut(
  forecast: Forecast,
  servers: readonly number[],
  seed: number,
): HeldOut | undefined {
  const { heldOut, heldOutIntervals, history, slots, calendar } = forecast;
  if (!heldOut || !history) return undefined;
  const placeOf = (day: number, clock: number): number =>
    (calendar === "weekdays" ? weekdayOf(day) * DAY : 0) + clock;
  const step = Math.min(forecast.step, ...slots.map(({ seconds }) => seconds));
  const clocksIn = ({ clock, seconds }: Slot): number[] => range(clock, clock + seconds, step);
  const planned = new Map(
    slots.flatMap((slot, i) =>
      clocksIn(slot).map((clock) => [placeOf(slot.day, clock), servers[i]]),
    ),
  );
  const duty = heldOut.map((slot) =>
    clocksIn(slot).map((clock) => planned.get(placeOf(slot.day, clock)) ?? 0),
  );
  return {
    ...tryOnRealDays(heldOutIntervals, duty, seed),
    ...driftBetween(history.own, heldOut),
    dates: [...new Set(heldOut.map(({ day }) => day))],
  };
}

/** Each date is set against the same times on the same day of the week, where the history has them. */
function driftBetween(
  history: readonly Slot[],
  later: readonly Slot[],
): Pick<HeldOut, "drift" | "hasDrifted"> {
  const count = ({ arrivals }: Slot): number => sum(arrivals);
  const byClock = group(history, ({ clock }) => clock);
  const expected = ({ day, clock, seconds }: Slot): number => {
    const like = byClock.get(clock) ?? [];
    const same = like.filter((each) => weekdayOf(each.day) === weekdayOf(day));
    return (
      seconds * (mean(same.length > 1 ? same : like, (each) => count(each) / each.seconds) ?? 0)
    );
  };
  const ratioOf = (some: readonly Slot[]): number => sum(some, count) / sum(some, expected);
  const [before, after] = [history, later].map((slots) =>
    rollups(slots, ratioOf, ({ day }) => day).map(([, ratio]) => ratio),
  );
  const error = (deviation(before) ?? 0) * Math.sqrt(1 / before.length + 1 / after.length);
  const drift = ratioOf(later) - 1;
  return { drift, hasDrifted: Math.abs(drift) > Math.max(DRIFT, criticalZ(0.05) * error) };
}

export function heldOutSentence(
  { dates, attained, daysMet }: HeldOut,
  { levels }: Workload,
): Sentence {
  const [first, last] = [dates[0], dates[dates.length - 1]].map(dateText);
  const days =
    dates.length === 1
      ? say`the day held out, ${first}`
      : say`the ${dates.length} days held out, ${first} to ${last}`;
  if (attained.length === 0) return say`There is no target to try on ${days}.`;
  const results = attained.map((each) => {
    const whose = levels.length > 1 ? `${spokenName(labelAt({ levels }, each.level))} ` : "";
    return say`${whose}achieved ${quantityOf(each, { exact: false })} against a target of ${inWords(each.target, each.value)}`;
  });
  return say`On ${days}, ${levels.length > 1 ? "" : "the plan "}${joined(results, "; ")}. Every target held on ${estimated("share", daysMet)} of them.`;
}

export function heldOutWarnings({ drift, hasDrifted, attained }: HeldOut): Warning[] {
  if (hasDrifted) {
    const change = say`${share(Math.abs(drift))} ${drift > 0 ? "more" : "fewer"}`;
    return [
      warning(
        "drift",
        say`Traffic has drifted: the days held out had ${change} arrivals than similar days before them. Plan from recent days only, with ${option("from")}.`,
      ),
    ];
  }
  return attained.some(({ verdict }) => verdict === "missed")
    ? [
        warning(
          "held-out miss",
          say`The plan missed a target on the days held out. A few busy days can do that. If it happens again on other days, plan from a longer history.`,
        ),
      ]
    : [];
}

export function heldOutFacts(
  { dates, attained, daysMet, drift }: HeldOut,
  workload: Workload,
): object {
  const achieved = attained.map(
    (each) =>
      [
        trackKey("achieved", each.level, targetsAt(workload, each.level).indexOf(each.target)),
        quantityOf(each, { exact: false }),
      ] as const,
  );
  return {
    days: dates.length,
    from: dateText(dates[0]),
    to: dateText(dates[dates.length - 1]),
    ...Object.fromEntries(achieved),
    daysMet: estimated("share", daysMet),
    drift,
  };
}
