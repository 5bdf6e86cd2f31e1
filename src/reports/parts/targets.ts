import { isImpatient, isLimited, type Target, type Workload } from "../../engine/pool";
import type { Estimate } from "../../engine/simulation/batch-means";
import type { Solution } from "../../engine/solution";
import type { Attainment, Verdict } from "../../planning/targets";
import { amount, duration, say, share, type Kind, type Quantity, type Sentence } from "./sentence";

/** Whether each level has at most one target, on a share of its waits. Its name then says enough. */
export function hasPlainTargets({ levels }: Workload): boolean {
  return levels.every(({ targets }) => targets.length <= 1 && targets.every(isOnWaitShare));
}

function isOnWaitShare(target: Target): boolean {
  return target.kind === "share" && target.of === "wait";
}

export function hasTargets({ levels }: Workload): boolean {
  return levels.some(({ targets }) => targets.length > 0);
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

export function inWords(target: Target): Sentence {
  switch (target.kind) {
    case "share":
      return say`${share(target.share)} of ${target.of}s within ${duration(target.time)}`;
    case "mean":
      return say`mean ${target.of} at most ${duration(target.time)}`;
    case "abandon":
      return say`at most ${share(target.share)} leave`;
    case "blocked":
      return say`at most ${share(target.share)} blocked`;
    case "queue":
      return say`at most ${target.length} waiting for ${share(target.share)} of the time`;
    case "meanQueue":
      return say`mean queue at most ${amount(target.length)}`;
  }
}

export function kindOf(target: Target): Kind {
  if (target.kind === "meanQueue") return "number";
  return target.kind === "mean" ? "duration" : "share";
}

export function quantityOf(
  { target, value, margin, isShortOfAll }: Attainment,
  { exact }: Pick<Solution, "exact">,
): Quantity {
  return { kind: kindOf(target), value, margin: exact ? undefined : margin, isShortOfAll };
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
