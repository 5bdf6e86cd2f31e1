// What in a log goes against the model's assumptions.

import { cross, extent, greatest, range, rollup, sum } from "d3-array";
import { weekdayOf } from "../data/values/calendar";
import type { Days, Hours } from "../data/window";
import { criticalChiSquared, criticalZ, TEST_LEVEL } from "../engine/significance";
import { FEWEST_ROWS, predict, type Model } from "./compare";
import type { Measured } from "./measure";
import type { Window } from "./window";
import { totalLength } from "./window/stretches";

interface Rates {
  readonly lowest: number;
  readonly highest: number;
}

export type Cause =
  | { readonly kind: "batches"; readonly largest: number; readonly within: number }
  | ({ readonly kind: "rateWithin" } & Rates)
  | ({ readonly kind: "rateByDay"; readonly busyWeekdays: Days | undefined } & Rates)
  | { readonly kind: "inversion"; readonly higher: number; readonly lower: number }
  | { readonly kind: "unequalWaiting"; readonly lowest: number; readonly highest: number }
  | { readonly kind: "rounding"; readonly tick: number }
  | { readonly kind: "allWait"; readonly shortest: number };

/** Each arrival has this many companions, at least, in a log that comes in batches. */
const BUNCHED = 0.3;
/** Batches rule the model out by themselves, so their test is strict. */
const BATCH_LEVEL = 1e-6;
/** Rates matter if their standard deviation, beyond chance, is this share of their mean. */
const UNEVEN = 0.15;

export function causesIn(
  window: Window,
  { levels, all }: { levels: readonly Measured[]; all: Measured },
  model: Model,
): Cause[] {
  const { arrivals } = window.coverage;
  const bunching = measureBunching(arrivals.during(window.spells), window.seconds);
  const countIn = (spells: readonly Hours[]): number => sum(spells, (each) => arrivals.count(each));
  const uneven = (groups: (readonly Hours[])[]): Rates | undefined =>
    unevenRates(groups.map(countIn), groups.map(totalLength), 1 + bunching.companions);
  const [byHour, byDay] = [splitByTimeOfDay(window), window.days.map(({ spells }) => spells)].map(
    uneven,
  );
  const { largest, within } = bunching;
  const causes: (Cause | undefined)[] = [
    roundingIn(all),
    bunching.companions > BUNCHED ? { kind: "batches", largest, within } : undefined,
    byHour && { kind: "rateWithin", ...byHour },
    byDay && { kind: "rateByDay", ...byDay, busyWeekdays: busyWeekdaysIn(window, countIn) },
    inversionIn(levels, model),
    unequalWaitingIn(levels),
    allWaitIn(all, model),
  ];
  return causes.filter((cause) => cause !== undefined);
}

/**
 * How many others come with a typical arrival, beyond chance. It sets the pairs in one short bin
 * against the pairs a few bins apart, so that a rate which changes slowly cancels, in a z-test.
 */
function measureBunching(
  arrivals: Float64Array,
  seconds: number,
): { companions: number; largest: number; within: number } {
  const tick = detectTick(arrivals) ?? 1e-3;
  const within = tick * Math.ceil(Math.min((0.05 * seconds) / arrivals.length, 5) / tick);
  let [together, apart, largest] = [0, 0, 0];
  // The counts of the present bin, and of the three before it.
  let [bin, own, first, second, third] = [-Infinity, 0, 0, 0, 0];
  for (let k = 0; k < arrivals.length; k++) {
    const next = Math.floor(arrivals[k] / within + 1e-4);
    const step = next - bin;
    if (step > 0) {
      third = step === 1 ? second : step === 2 ? first : step === 3 ? own : 0;
      second = step === 1 ? first : step === 2 ? own : 0;
      first = step === 1 ? own : 0;
      own = 0;
      bin = next;
    }
    together += 2 * own++;
    apart += third;
    largest = Math.max(largest, own);
  }
  const isBeyondChance = together - apart > criticalZ(BATCH_LEVEL) * Math.sqrt(3 * apart + 4);
  return { companions: isBeyondChance ? (together - apart) / arrivals.length : 0, largest, within };
}

/** The minute or the second to which some times are rounded, if they are. */
function detectTick(times: Float64Array): number | undefined {
  let isInMinutes = true;
  for (let i = 0; i < times.length; i++) {
    if (!Number.isInteger(times[i])) return undefined;
    isInMinutes &&= Number.isInteger(times[i] / 60);
  }
  return isInMinutes ? 60 : 1;
}

/** The window in a few parts by time of day, each over all the days. */
function splitByTimeOfDay({ spells, hours }: Window): Hours[][] {
  const length = hours.to - hours.from;
  const count = length > 3 * 3600 ? Math.round(length / 3600) : 4;
  const whole = spells.filter(({ from, to }) => to - from === length);
  return range(count).map((part) =>
    (whole.length > 0 ? whole : spells).map(({ from, to }) => ({
      from: from + ((to - from) * part) / count,
      to: from + ((to - from) * (part + 1)) / count,
    })),
  );
}

/** The lowest and highest rate, if the counts fail Pearson's chi-squared test, and by enough to matter. */
function unevenRates(counts: number[], lengths: number[], dispersion: number): Rates | undefined {
  const [total, freedom] = [sum(counts), counts.length - 1];
  const due = lengths.map((length) => (total * length) / sum(lengths));
  const chiSquared = sum(counts, (count, i) => (count - due[i]) ** 2 / due[i]);
  const isBeyondChance = freedom > 0 && chiSquared / dispersion > criticalChiSquared(freedom);
  const spread = Math.sqrt((chiSquared - dispersion * freedom) / total);
  if (!isBeyondChance || !(spread > UNEVEN)) return undefined;
  const [lowest = 0, highest = 0] = extent(counts, (count, i) => count / lengths[i]);
  return { lowest, highest };
}

/** The days of the week that are like the busiest, in a run from the first, if some others are not. */
function busyWeekdaysIn(
  { days, coverage }: Window,
  countIn: (spells: readonly Hours[]) => number,
): Days | undefined {
  const rates = rollup(
    days,
    (like) =>
      sum(like, ({ spells }) => countIn(spells)) / sum(like, ({ spells }) => totalLength(spells)),
    ({ day }) => weekdayOf(day),
  );
  const least = (1 - 2 * UNEVEN) * Math.max(...rates.values());
  const isBusy = (weekday: number): boolean => (rates.get(weekday % 7) ?? 0) >= least;
  const first = range(7).find((weekday) => isBusy(weekday) && !isBusy(weekday + 6)) ?? 0;
  const busy = range(first, first + 7).filter(isBusy);
  const open = new Set(coverage.openDays.map(weekdayOf));
  return busy.length < open.size ? busy.map((weekday) => weekday % 7) : undefined;
}

/** A wait that is rounded to 0 counts as none, which matters if many waits are that short. */
function roundingIn({ waits, totalWait, waited, serviceTime }: Measured): Cause | undefined {
  const tick = detectTick(waits);
  const usual = totalWait / (waited.value * waits.length);
  return tick && tick > 0.25 * Math.min(usual, serviceTime) && waited.value > 0.02
    ? { kind: "rounding", tick }
    : undefined;
}

/** A pool that keeps up is sometimes free, so a wait that nobody escapes is not for a server. */
function allWaitIn({ waits }: Measured, { solution, pickUp }: Model): Cause | undefined {
  const isUnexplained = waits.length > 100 && waits[0] > 0 && pickUp.longest === 0;
  return isUnexplained && solution.load < 1 ? { kind: "allWait", shortest: waits[0] } : undefined;
}

/** With one pool, whether an arrival finds a server free cannot depend on its level. */
function unequalWaitingIn(levels: readonly Measured[]): Cause | undefined {
  const known = levels.filter(({ waits }) => waits.length >= 100);
  const [lowest = 0, highest = 0] = extent(known, ({ waited }) => waited.value);
  return highest - lowest > 0.3 ? { kind: "unequalWaiting", lowest, highest } : undefined;
}

/**
 * A z-test on the logarithms of two mean waits. A higher level can wait longer by being more
 * patient, so the model's own ratio is allowed for.
 */
function inversionIn(levels: readonly Measured[], { solution, pickUp }: Model): Cause | undefined {
  const predicted = levels.map((_, i) => predict(solution, i, "meanWait", pickUp));
  const errors = levels.map(({ waits, waitCv }) => waitCv ** 2 / waits.length || 0);
  const excess = ([higher, lower]: [number, number]): number => {
    const allowed = Math.max(predicted[higher] / predicted[lower] || 1, 1);
    const gap = Math.log(levels[higher].meanWait.value / levels[lower].meanWait.value / allowed);
    return gap >
      Math.max(Math.log(1.2), criticalZ(TEST_LEVEL / 2) * Math.sqrt(errors[higher] + errors[lower]))
      ? gap
      : 0;
  };
  const known = range(levels.length).filter((i) => levels[i].waits.length >= FEWEST_ROWS);
  const worst = greatest(
    cross(known, known).filter(([a, b]) => a < b),
    excess,
  );
  return worst && excess(worst) > 0
    ? { kind: "inversion", higher: worst[0], lower: worst[1] }
    : undefined;
}
