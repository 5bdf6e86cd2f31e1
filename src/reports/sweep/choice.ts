// Which number of servers, queue limit or time-out to choose, where a sweep varies one.

import { maxIndex, min } from "d3-array";
import { cached } from "../../engine/lazy";
import { hasTargetOn, indicesOf, targetsAt, type Pool } from "../../engine/pool";
import { assessSparingly, relativeSlack, type Assessment } from "../../planning/assess";
import { fewestThat } from "../../planning/search";
import type { Solver } from "../../planning/solver";
import { trialOf } from "../../planning/staffing";
import type { CheckedScenario } from "../../scenario/checked";
import { say, SERVERS, servers, share, type Quantity, type Sentence } from "../../sentence";
import { losses } from "../parts/levels";
import { appraise, showNeeded } from "../parts/named-measures";
import { USUAL_LOSS } from "../parts/room";
import { hasTargets } from "../parts/targets";
import type { Input } from "./inputs";
import { EFFORT } from "./series";

const CHOICES = {
  queueLimit: { name: "queue limit", loss: "blocked", lost: "blocked", verb: "blocks" },
  timeout: { name: "time-out", loss: "abandon", lost: "abandoned", verb: "loses" },
} as const;

/** The fewest servers that meet every target, as the summary finds them, if any number does. */
export function fewestFor(
  scenario: CheckedScenario,
  pool: Pool,
  solve: Solver,
): { headline: Sentence; fewest: number } | undefined {
  if (!hasTargets(pool)) return undefined;
  const needed = showNeeded(appraise(scenario, trialOf(pool, solve)(pool.servers), solve));
  if (typeof needed === "string") return undefined;
  const { value, margin } = needed;
  const verb = value === 1 ? "is enough to" : "are the fewest that";
  const doubt = margin ? " One fewer is too close to call." : "";
  return {
    headline: say`${margin === undefined ? "" : "By simulation, "}${servers(value)} ${verb} meet every target.${doubt}`,
    fewest: value,
  };
}

export function shortestAmong(
  values: readonly number[],
  key: keyof typeof CHOICES,
  input: Input,
  solve: Solver,
): { headline: Sentence; shortest: number | null } {
  const { name, loss, lost, verb } = CHOICES[key];
  const step = key === "queueLimit" ? 1 : (values[1] - values[0]) / FINE_STEPS || 1;
  const shown = (value: number): Quantity => ({
    kind: input.kind,
    value,
    apartFrom: values.includes(value) ? undefined : [value - step, value + step],
  });
  const tried = (value: number): Assessment =>
    assessSparingly(input.poolAt(value), solve, [EFFORT]);
  // Losing clients shortens the others' waits, so other targets alone cannot choose.
  const first = input.poolAt(values[0]);
  const isBounded = indicesOf(first).some((index) => hasTargetOn(targetsAt(first, index), loss));
  const slackAt = cached((value: number): number => {
    const found = tried(value);
    return isBounded ? leastSlack(found) : USUAL_LOSS - found.solution.total[lost];
  });
  const does = isBounded
    ? "meets every target"
    : say`${verb} at most ${share(USUAL_LOSS)} of clients`;

  const range = say`from ${shown(values[0])} to ${shown(values[values.length - 1])}`;
  const chosen = shortestThatWillDo(values, slackAt, step, key === "queueLimit");
  if (chosen === undefined) {
    const headline = say`No ${name} tried, ${range}, ${does}. Try another range, or more ${SERVERS}.`;
    return { headline, shortest: null };
  }
  const found = tried(chosen);
  const misses = found.attained.some(({ verdict }) => verdict === "missed");
  const headline = say`The shortest ${name} tried, ${range}, that ${does} is ${shown(chosen)}. With that, ${losses(found)}${misses ? ", but a target is missed" : ""}.`;
  return { headline, shortest: chosen };
}

/** How far the worst target is from being met for sure. It is negative unless all are. */
function leastSlack({ attained, verdict }: Assessment): number {
  const least = min(attained, (each) => relativeSlack(each, each.slack - each.margin)) ?? 0;
  return verdict === "met" ? least : Math.min(least, -Number.MIN_VALUE);
}

/** Between two rows, so many time-outs are tried. */
const FINE_STEPS = 100;

/**
 * More room helps one target and harms another, so the least slack rises to a peak and then falls.
 * If no row will do, that peak may still lie between the neighbours of the best row.
 */
function shortestThatWillDo(
  values: readonly number[],
  slackAt: (value: number) => number,
  step: number,
  isWhole: boolean,
): number | undefined {
  const first = values.findIndex((value) => slackAt(value) >= 0);
  if (first === 0 || (first > 0 && !isWhole)) return values[first];
  const best = first > 0 ? first : Math.max(maxIndex(values, slackAt), 0);
  const [from, to] = [values[Math.max(best - 1, 0)], values[Math.min(best + 1, values.length - 1)]];
  const slackAfter = (steps: number): number => slackAt(from + steps * step);
  const peak =
    first > 0 ? values[first] - from : peakOf(slackAfter, Math.round((to - from) / step));
  if (slackAfter(peak) < 0) return undefined;
  return from + step * (fewestThat((steps) => slackAfter(steps) >= 0, 0, peak) ?? peak);
}

/** Where a function that rises and then falls is greatest, from 0 to `last`, by ternary search. */
function peakOf(at: (index: number) => number, last: number): number {
  let [low, high] = [0, last];
  while (low < high) {
    const third = Math.floor((high - low) / 3);
    if (at(low + third) < at(high - third)) low += third + 1;
    else high -= third + 1;
  }
  return low;
}
