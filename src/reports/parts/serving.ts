// What reports say of the rules by which a pool departs from strict priority.

import { listFeatures } from "../../engine/features";
import type { LevelIndex, Pool, Workload } from "../../engine/pool";
import { joined, key, say, SERVER, type Phrase, type Sentence } from "../../sentence";

const LEVEL_RULES = ["reserved", "maxServers", "interrupts"] as const;

function listLevelRules(workload: Workload): string[] {
  const features = listFeatures(workload);
  return LEVEL_RULES.filter((rule) => features.includes(rule));
}

/** The keys that set those rules, if there are any. */
export function servingRule(workload: Workload): Phrase | undefined {
  const { discipline = "priority" } = workload;
  const rules = [
    ...(discipline === "priority" ? [] : [say`${key("discipline")}: ${discipline}`]),
    ...listLevelRules(workload).map((rule) => [key(rule)]),
  ];
  return rules.length > 0 ? joined(rules, " or ") : undefined;
}

/** Whether an arrival of any level has to wait just when every server is busy. */
export function waitsWhenAllBusy(workload: Workload): boolean {
  return workload.discipline !== "preemptive" && listLevelRules(workload).length === 0;
}

/** Whether a level above can interrupt the service of some of these clients. */
export function canBeInterrupted(workload: Workload, index: LevelIndex): boolean {
  return workload.levels
    .slice(0, index === "total" ? -1 : index)
    .some(({ interrupts }) => interrupts === true || workload.discipline === "preemptive");
}

/** How the caption of a table of waits ends, to say who counts. */
export function describeWhoCounts(isConditional: boolean, omitsBlocked: boolean): string {
  if (isConditional) return ", for those who have to wait";
  return omitsBlocked ? "" : ", all arrivals";
}

/** How the caption of a table of queue lengths ends, to say what time counts. */
export function describeWhenCounts(isConditional: boolean, pools: readonly Pool[]): Sentence {
  if (!isConditional) return say`, at any moment`;
  return pools.every(waitsWhenAllBusy)
    ? say`, while every ${SERVER} is busy`
    : say`, while an arrival would have to wait`;
}
