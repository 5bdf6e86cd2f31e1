// How far real days departed from their expected counts, with the part that was chance taken out.
// A simulation draws Poisson numbers round a day's rates, so chance that was left in would count twice.
//
// A day is cut in halves, those in halves again, and so on down to single intervals. At each depth,
// the difference between two halves is shrunk so that its variance is what the days show beyond
// chance. That keeps busy mornings and slow swells as well as busy days.

import { cumsum, sum } from "d3-array";
import { criticalChiSquared, TEST_LEVEL } from "../../engine/significance";

/** One day, by interval. */
export interface Departure {
  readonly expected: readonly number[];
  /** What came, less what was expected. */
  readonly excess: readonly number[];
  /** The variance that chance gives that excess. */
  readonly chance: readonly number[];
  /** How many days went into the mean that is expected. At least 2. */
  readonly siblings: number;
}

export interface Denoised {
  /** For each day: by interval, its rate over the expected one, less 1. */
  readonly swings: readonly Float64Array[];
  /** Whether the days differ beyond chance at some depth, by a chi-squared test. */
  readonly isBeyondChance: boolean;
}

/** The difference in relative excess between two runs of intervals, or of the whole day from none. */
interface Contrast {
  readonly day: number;
  readonly value: number;
  /** Its variance by chance. */
  readonly chance: number;
  /** The count whose Poisson variance it would have. */
  readonly weight: number;
  /** The runs, each with its share of the difference. */
  readonly sides: readonly (readonly [from: number, to: number, share: number])[];
}

/** Days that wobble less than this share of what chance would give are expected values, not counts. */
const SMOOTH = 0.5;

export function denoise(days: readonly Departure[], areCounts: boolean): Denoised {
  const swings = days.map(({ expected }) => new Float64Array(expected.length));
  let isBeyondChance = false;
  for (const contrasts of contrastsByDepth(days)) {
    const chanceOf = (each: Contrast): number => (areCounts ? each.chance : 0);
    const unbiased = (each: Contrast): number => each.value ** 2 / degreesOfFreedom(days[each.day]);
    const real = Math.max(
      sum(contrasts, (each) => each.weight * (unbiased(each) - chanceOf(each))) /
        sum(contrasts, ({ weight }) => weight),
      0,
    );
    if (real < 1e-12) continue;
    const { statistic, freedom } = chiSquared(days, contrasts);
    isBeyondChance ||= !areCounts || statistic > criticalChiSquared(freedom, TEST_LEVEL);
    for (const each of contrasts) {
      // A day to come also has the error of the mean, which the days that made it are spared.
      const { siblings } = days[each.day];
      const scale = Math.sqrt((real * (siblings + 1)) / ((real + chanceOf(each)) * (siblings - 1)));
      for (const [from, to, share] of each.sides) {
        for (let i = from; i < to; i++) swings[each.day][i] += scale * share * each.value;
      }
    }
  }
  return { swings, isBeyondChance };
}

/** Whether neighbouring intervals differ as real counts do, by a one-sided chi-squared test. */
export function looksCounted(days: readonly Departure[]): boolean {
  const finest = contrastsByDepth(days).slice(1).slice(-2).flat();
  const { statistic, freedom } = chiSquared(days, finest);
  return !(statistic < Math.min(SMOOTH * freedom, criticalChiSquared(freedom, 0.99)));
}

function degreesOfFreedom({ siblings }: Departure): number {
  return 1 - 1 / siblings;
}

function chiSquared(
  days: readonly Departure[],
  contrasts: readonly Contrast[],
): { statistic: number; freedom: number } {
  return {
    statistic: sum(contrasts, ({ value, chance }) => value ** 2 / chance),
    freedom: Math.max(
      sum(contrasts, ({ day }) => degreesOfFreedom(days[day])),
      1,
    ),
  };
}

function contrastsByDepth(days: readonly Departure[]): Contrast[][] {
  const depths: Contrast[][] = [];
  days.forEach((departure, day) => {
    const [expected, excess, chance] = [departure.expected, departure.excess, departure.chance].map(
      (each) => cumsum([0, ...each]),
    );
    const run = (from: number, to: number): { mass: number; value: number; chance: number } => {
      const mass = expected[to] - expected[from];
      return {
        mass,
        value: (excess[to] - excess[from]) / mass,
        chance: (chance[to] - chance[from]) / mass ** 2,
      };
    };
    function halve(from: number, to: number, depth: number): void {
      if (to - from < 2) return;
      const middle = (from + to) >> 1;
      const [a, b] = [run(from, middle), run(middle, to)];
      const mass = a.mass + b.mass;
      if (Math.min(a.mass, b.mass) > 1e-9) {
        const sides = [
          [from, middle, b.mass / mass],
          [middle, to, -a.mass / mass],
        ] as const;
        const [value, weight] = [a.value - b.value, (a.mass * b.mass) / mass];
        (depths[depth] ??= []).push({ day, value, chance: a.chance + b.chance, weight, sides });
      }
      halve(from, middle, depth + 1);
      halve(middle, to, depth + 1);
    }
    const { length } = departure.expected;
    const whole = run(0, length);
    if (whole.mass > 0) {
      (depths[0] ??= []).push({ ...whole, day, weight: whole.mass, sides: [[0, length, 1]] });
    }
    halve(0, length, 1);
  });
  // A depth at which no day could be cut is a hole, which filter passes over.
  return depths.filter(Boolean);
}
