// What a simulation says of a roster, whoever made it.

import { mean, range, sum } from "d3-array";
import { partsOf, type Duty, type Interval } from "../../engine/period";
import { losesClients, type Workload } from "../../engine/pool";
import { criticalT } from "../../engine/significance";
import { BATCHES, estimate, type Estimate } from "../../engine/simulation/batch-means";
import type { Ledger, Outcome } from "../../engine/simulation/ledger";
import type { PeriodOutcome } from "../../engine/simulation/period/run";
import { hopeless, slackOf, verdictOf, type Attainment } from "../targets";
import { firstToFallBehind, serversToKeepClients, strandedIn, strandsUntargeted } from "./carrying";
import type { IntervalResult, Roster } from "./roster";

export function judgeRoster(
  intervals: readonly Interval[],
  duty: Duty,
  outcome: PeriodOutcome,
): Roster {
  const servers = duty.map((each) => mean(partsOf(each)) ?? 0);
  const keeping = serversToKeepClients(intervals);
  const firstBehind = firstToFallBehind(intervals, servers, outcome);
  const results = outcome.met.map((met, i): IntervalResult => {
    const { levels } = intervals[i];
    // A queue that grows for ever misses its targets, even if a run of a few days meets them.
    const isBehind = (k: number): boolean =>
      k >= (firstBehind ?? Infinity) && !losesClients(levels[k]) && levels[k].offered > 0;
    return {
      attained: attainedBy(intervals[i], met).map((each) =>
        (each.level === "total" ? levels.some((_, k) => isBehind(k)) : isBehind(each.level))
          ? hopeless(each.level, each.target)
          : each,
      ),
      abandoned: met.map((seen) => seen?.abandoned),
      blocked: met.map((seen) => seen?.blocked),
      isCarried:
        servers[i] >= keeping[i] &&
        !levels.some((_, k) => isBehind(k)) &&
        !strandsUntargeted(intervals[i], met),
      exact: false,
    };
  });
  const stranded = sum(strandedIn(intervals, outcome));
  const whole = { overtime: outcome.overtime, stranded, fallsBehind: firstBehind !== undefined };
  return { servers, results, whole };
}

/** How each level that had arrivals did against each of its targets. */
export function attainedBy(
  { levels }: Workload,
  met: readonly (Outcome | undefined)[],
): Attainment[] {
  return met.flatMap((seen, level) =>
    (seen?.achieved ?? []).map(({ value, margin }, nth) => {
      const target = levels[level].targets[nth];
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
  { levels }: Workload,
  { ledgers, days }: { ledgers: readonly Ledger[]; days: number },
): Estimate {
  const met = new Float64Array(BATCHES);
  for (const day of range(days)) {
    const holds = new Uint8Array(BATCHES).fill(1);
    ledgers.forEach((ledger, k) =>
      ledger.achievedByBatch(day).forEach((values, nth) =>
        values.forEach((value, batch) => {
          if (!Number.isNaN(value) && slackOf(levels[k].targets[nth], value) < 0) holds[batch] = 0;
        }),
      ),
    );
    holds.forEach((held, batch) => (met[batch] += held));
  }
  return estimate(met, new Float64Array(BATCHES).fill(days), 1);
}
