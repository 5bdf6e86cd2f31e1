import { isImpatient, isLimited, type Target } from "../../engine/pool";
import type { Estimate } from "../../engine/simulation/batch-means";
import type { Observed } from "../../engine/simulation/observe";
import { attainmentOf } from "../../planning/targets";
import type { Kind, Sentence } from "../../sentence";
import type { Solved } from "../parts/levels";
import type { StableLevel } from "../parts/stable-levels";
import { hasLimit, hasNoRoom } from "../parts/room";
import type { Column } from "../parts/table";
import { against, hasPlainTargets, inWords, kindOf } from "../parts/targets";

export interface Row extends Estimate {
  readonly level: string;
  readonly measure: string | Sentence;
  readonly kind: Kind;
  /** What the solver gives. */
  readonly exact: number;
  readonly isShortOfAll?: boolean;
  /** The target that the row is about. */
  readonly target?: Target;
}

export type Seen = StableLevel & { readonly observed: Observed | undefined };

export function rowsOf({ pool, solution }: Solved, seen: Seen): Row[] {
  const { index, name, solved, observed } = seen;
  if (!observed) return [];
  const level = pool.levels[index];
  const row = (measure: Row["measure"], kind: Kind, exact: number, estimate: Estimate): Row[] =>
    Number.isNaN(estimate.value) ? [] : [{ level: name, measure, kind, exact, ...estimate }];
  const leaving = (): Row[] => [
    ...row("Share who leave", "share", solved.abandoned, observed.abandoned),
    ...row("Mean wait if served", "duration", solved.meanWaitServed, observed.meanWaitServed),
  ];
  return [
    ...(hasNoRoom(level)
      ? []
      : row("Mean wait", "duration", solved.wait().mean, observed.meanWait)),
    ...row(
      hasLimit(pool) ? "Share who find every server busy" : "Share who wait",
      "share",
      solution.waitProbability,
      observed.waited,
    ),
    ...(isImpatient(level) && !hasNoRoom(level) ? leaving() : []),
    ...(isLimited(level) ? row("Share blocked", "share", solved.blocked, observed.blocked) : []),
    ...level.targets.flatMap((target, nth) => {
      const { value, isShortOfAll } = attainmentOf(pool, solution, index, target);
      return row(
        hasPlainTargets(pool) ? "Within target" : ["Target: ", ...inWords(target)],
        kindOf(target),
        value,
        observed.achieved[nth],
      ).map((each) => ({ ...each, isShortOfAll, target }));
    }),
  ];
}

export function covers({ low, high, exact }: Row): boolean {
  return low <= exact && exact <= high;
}

export function columnsOf(rows: readonly Row[], hasExact: boolean): Column[] {
  const quantity = (key: "value" | "low" | "high" | "exact", label: string): Column => ({
    key: key === "value" ? "simulated" : key,
    label,
    kind: "number",
    at(i) {
      const { kind, isShortOfAll, target } = rows[i];
      const cell = { kind, value: rows[i][key], isShortOfAll: key === "exact" && isShortOfAll };
      return target ? against(cell, target) : cell;
    },
  });
  const inside: Column = {
    key: "covered",
    label: "Inside",
    kind: "flag",
    at: (i) => covers(rows[i]),
  };
  return [
    { key: "level", label: "Level", kind: "text", at: (i) => rows[i].level },
    { key: "measure", label: "Measure", kind: "text", at: (i) => rows[i].measure },
    ...(hasExact ? [quantity("exact", "Exact")] : []),
    quantity("value", "Simulated"),
    quantity("low", "95% from"),
    quantity("high", "95% to"),
    ...(hasExact ? [inside] : []),
  ];
}
