import { isImpatient, isLimited, type Target, type Workload } from "../../engine/pool";
import type { Estimate } from "../../engine/simulation/batch-means";
import type { Solution } from "../../engine/solution";
import { targetMeasure, type Measure, type TargetPattern } from "../../planning/measures";
import { goalOf, slackOf, type Attainment, type Verdict } from "../../planning/targets";
import { duration, say, type Kind, type Quantity, type Sentence } from "../../sentence";
import { withError } from "./known-digits";

/** Whether each level has at most one target, on a share of its waits. Its name then says enough. */
export function hasPlainTargets({ levels, targets: onAll = [] }: Workload): boolean {
  return (
    onAll.length === 0 &&
    levels.every(({ targets }) => targets.length <= 1 && targets.every(isOnWaitShare))
  );
}

function isOnWaitShare(target: Target): boolean {
  return target.kind === "share" && target.of === "wait";
}

export function hasTargets({ levels, targets = [] }: Workload): boolean {
  return targets.length > 0 || levels.some((level) => level.targets.length > 0);
}

export function isOnResponse(target: Target): boolean {
  return "of" in target && target.of === "response";
}

/** Plain targets go by their level's name, so a result says once what they measure. */
export function remarkOn(workload: Workload): string | undefined {
  if (!hasTargets(workload) || !hasPlainTargets(workload)) return undefined;
  const fates = [
    ...(workload.levels.some(isImpatient) ? ["leaves"] : []),
    ...(workload.levels.some(isLimited) ? ["is blocked"] : []),
  ];
  const misses = fates.length > 0 ? ` A client who ${fates.join(" or ")} is a miss.` : "";
  return `Targets count the wait, and not the service.${misses}`;
}

export function inWords(target: Target, achieved?: number): Sentence {
  const goal = goalBeside(target, achieved);
  switch (target.kind) {
    case "share":
      return say`${goal} of ${target.of}s within ${duration(target.time)}`;
    case "mean":
      return say`mean ${target.of} at most ${goal}`;
    case "abandon":
      return say`at most ${goal} leave`;
    case "blocked":
      return say`at most ${goal} blocked`;
    case "queue":
      return say`at most ${target.length} waiting for ${goal} of the time`;
    case "meanQueue":
      return say`mean queue at most ${goal}`;
  }
}

export function matches(pattern: TargetPattern | undefined): (target: Target) => boolean {
  return (target) =>
    pattern !== undefined &&
    Object.entries(pattern).every(([key, value]) => target[key as keyof Target] === value);
}

/** A figure, kept apart from each target on it that it exceeds. A percentile is bounded by a time. */
export function bounded(
  quantity: Quantity,
  { boundedBy }: Measure,
  targets: readonly Target[],
): Quantity {
  const own = targets.filter(matches(boundedBy));
  const bounds = own.map((target) => (target.kind === "share" ? target.time : goalOf(target)));
  const apartFrom = bounds.filter((bound) => quantity.value > bound);
  return apartFrom.length > 0 ? { ...quantity, apartFrom } : quantity;
}

export function kindOf(target: Target): Kind {
  return targetMeasure(target).kind;
}

export function quantityOf(
  { target, value, margin, isShortOfAll, run, error }: Attainment,
  { exact }: Pick<Solution, "exact">,
): Quantity {
  const kind = kindOf(target);
  const quantity = { kind, value, margin: exact && !run ? undefined : margin, isShortOfAll };
  return against(withError(quantity, error), target);
}

/** What a target achieves. It is never rounded to a goal that it misses. */
export function against(quantity: Quantity, target: Target): Quantity {
  const isMissed = slackOf(target, quantity.value) < 0;
  return isMissed ? { ...quantity, apartFrom: [goalOf(target)] } : quantity;
}

/** What a target asks for. It is never rounded to a result that misses it. */
export function goalBeside(target: Target, achieved?: number): Quantity {
  const goal = { kind: kindOf(target), value: goalOf(target) };
  const isMissed = achieved !== undefined && slackOf(target, achieved) < 0;
  return isMissed && Number.isFinite(achieved) ? { ...goal, apartFrom: [achieved] } : goal;
}

export function estimated(kind: Kind, { value, margin }: Estimate): Quantity {
  return { kind, value, margin };
}

/** A verdict in a column of flags, where too close to call is neither. */
export const FLAGS: Record<Verdict, boolean | null> = { met: true, missed: false, close: null };

/** Every target with what it achieved, for JSON. */
export function targetFacts(attained: readonly Attainment[], solution: Solution): object[] {
  return attained.map((each) => ({
    level: each.level,
    ...each.target,
    achieved: quantityOf(each, solution),
    met: FLAGS[each.verdict],
  }));
}
