// What a simulation says of a roster, whoever made it.

import { mean, range, sum } from "d3-array";
import { partsOf, type Duty, type Interval } from "../../engine/period";
import { indicesOf, targetsAt, type Workload } from "../../engine/pool";
import { criticalT } from "../../engine/significance";
import { BATCHES, estimate, type Estimate } from "../../engine/simulation/batch-means";
import type { Ledger, Outcome } from "../../engine/simulation/ledger";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { hopeless, slackOf, verdictOf, type Attainment } from "../targets";
import { findBehind, serversToKeepClients, strandedIn, strandsUntargeted } from "./carrying";
import type { IntervalResult, Roster } from "./roster";

export function judgeRoster(
  intervals: readonly Interval[],
  duty: Duty,
  outcome: PeriodOutcome,
): Roster {
  const servers = duty.map((each) => mean(partsOf(each)) ?? 0);
  const keeping = serversToKeepClients(intervals);
  const behind = findBehind(intervals, servers, outcome);
  const results = outcome.met.map((met, i): IntervalResult => {
    const { levels } = intervals[i];
    // A queue that grows for ever misses its targets, even if a run of a few days meets them.
    const isBehind = (k: number): boolean => behind[k] && levels[k].offered > 0;
    return {
      attained: attainedBy(intervals[i], met).map((each) =>
        (each.level === "total" ? levels.some((_, k) => isBehind(k)) : isBehind(each.level))
          ? hopeless(each.level, each.target)
          : each,
      ),
      abandoned: levels.map((_, k) => met[k]?.abandoned),
      blocked: levels.map((_, k) => met[k]?.blocked),
      isCarried:
        servers[i] >= keeping[i] &&
        !levels.some((_, k) => isBehind(k)) &&
        !strandsUntargeted(intervals[i], met),
      exact: false,
    };
  });
  const stranded = sum(strandedIn(intervals, outcome));
  const whole = { overtime: outcome.overtime, stranded, fallsBehind: behind.includes(true) };
  return { servers, results, whole };
}

/** How each level that had arrivals, and all of them together, did against each of their targets. */
export function attainedBy(
  workload: Workload,
  met: readonly (Outcome | undefined)[],
): Attainment[] {
  return indicesOf(workload).flatMap((level, place) =>
    (met[place]?.achieved ?? []).map(({ value, margin }, nth) => {
      const target = targetsAt(workload, level)[nth];
      const slack = slackOf(target, value);
      return { level, target, value, margin, slack, verdict: verdictOf(slack, margin) };
    }),
  );
}

/**
 * Of many figures, some are past their margins by luck. So a roster is said to miss only if one of
 * its misses passes a t-test with Bonferroni's correction for them all.
 */
export function allowingForLuck(roster: Roster): Roster {
  const all = roster.results.flatMap(({ attained }) => attained);
  const widening =
    criticalT(BATCHES - 1, 0.01 / Math.max(all.length, 1)) / criticalT(BATCHES - 1, 0.05);
  if (all.some(({ slack, margin }) => verdictOf(slack, widening * margin) === "missed")) {
    return roster;
  }
  const excused = (each: Attainment): Attainment =>
    each.verdict === "missed" ? { ...each, verdict: "close" } : each;
  const results = roster.results.map((each) => ({ ...each, attained: each.attained.map(excused) }));
  return { ...roster, results };
}

/** The share of days on which every target held over the whole day. */
export function shareOfDaysMet(
  workload: Workload,
  { ledgers, days }: { ledgers: readonly Ledger[]; days: number },
): Estimate {
  const targets = indicesOf(workload).map((index) => targetsAt(workload, index));
  const met = new Float64Array(BATCHES);
  for (const day of range(days)) {
    const holds = new Uint8Array(BATCHES).fill(1);
    ledgers.forEach((ledger, k) =>
      ledger.achievedByBatch(day).forEach((values, nth) =>
        values.forEach((value, batch) => {
          if (!Number.isNaN(value) && slackOf(targets[k][nth], value) < 0) holds[batch] = 0;
        }),
      ),
    );
    holds.forEach((held, batch) => (met[batch] += held));
  }
  return estimate(met, new Float64Array(BATCHES).fill(days), 1);
}
