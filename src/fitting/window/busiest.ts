// The busiest stretch of hours that are alike. The single busiest of 24 noisy hours would be
// measured too high, since its luck is what chose it. So the day starts whole, and is cut only
// where its rate truly changes: circular binary segmentation, with a likelihood-ratio test.

import { greatest, range, sum } from "d3-array";
import type { Hours } from "../../data/window";
import { criticalChiSquared, rateDifference, TEST_LEVEL } from "../../engine/significance";
import type { Count } from "../../engine/significance";

/** Hours whose rates are within this ratio are alike, however sure the difference. */
const ALIKE = 1.1;

/** Hours of the day in their order, which may pass midnight. */
type Run = readonly number[];

/** `profile` has a whole number of slots for each hour from midnight. */
export function busiestHours(
  profile: readonly Count[],
  dayStart: number,
  dispersion: number,
): Hours {
  const perHour = profile.length / 24;
  const hourly = range(24).map((hour) =>
    total(profile.slice(hour * perHour, (hour + 1) * perHour)),
  );
  const totalIn = (run: Run): Count => total(run.map((hour) => hourly[hour]));
  const hasArrivals = (hour: number): boolean => hourly[hour].count > 0;
  const trimmed = (run: Run): Run =>
    run.slice(run.findIndex(hasArrivals), run.findLastIndex(hasArrivals) + 1);

  function segments(run: Run, isCircle: boolean): Run[] {
    const cuts = listCuts(run, isCircle).map((parts) => {
      const [inner, ...others] = parts;
      return { parts, statistic: difference(totalIn(inner), totalIn(others.flat())) };
    });
    const best = greatest(cuts, ({ statistic }) => statistic);
    // Bonferroni's correction, for having tried every cut.
    const isReal =
      best && best.statistic / dispersion > criticalChiSquared(1, (10 * TEST_LEVEL) / cuts.length);
    return isReal ? best.parts.flatMap((part) => segments(part, false)) : [run];
  }

  const day = range(24).map((hour) => (hour + dayStart / 3600) % 24);
  const runs = segments(day, true).filter((run) => run.some(hasArrivals));
  const busiest = greatest(runs, (run) => surelyReached(totalIn(run))) ?? day;
  // Round the clock, an hour is empty only by chance.
  const isWhole = busiest.length === 24 && hourly.every(({ exposure }) => exposure > 0);
  const hours = isWhole ? range(24) : trimmed(busiest);
  return { from: 3600 * hours[0], to: 3600 * (hours[0] + hours.length) };
}

function total(counts: readonly Count[]): Count {
  return { count: sum(counts, ({ count }) => count), exposure: sum(counts, (c) => c.exposure) };
}

/** Each way to take some hours out of a run: those hours, and then what is left round them. */
function listCuts(run: Run, isCircle: boolean): Run[][] {
  return range(run.length).flatMap((from) =>
    range(from + 1, run.length).map((to) => {
      const [before, inner, after] = [run.slice(0, from), run.slice(from, to), run.slice(to)];
      return isCircle ? [inner, [...after, ...before]] : [inner, before, after];
    }),
  );
}

function difference(a: Count, b: Count): number {
  const ratio = a.count / a.exposure / (b.count / b.exposure);
  return Math.abs(Math.log(ratio)) > Math.log(ALIKE) ? rateDifference(a, b) : 0;
}

/** The rate less a standard error, so that a few lucky minutes do not beat a long busy stretch. */
function surelyReached({ count, exposure }: Count): number {
  return (count - Math.sqrt(count)) / exposure;
}
