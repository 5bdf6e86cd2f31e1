import {
  holdsServersBack,
  isImpatient,
  isLimited,
  levelsAt,
  targetsAt,
  type LevelIndex,
  type Target,
} from "../../engine/pool";
import type { Estimate } from "../../engine/simulation/batch-means";
import { canBeInterrupted } from "../../engine/simulation/core/rules";
import type { Outcome } from "../../engine/simulation/ledger";
import type { Observed } from "../../engine/simulation/observe";
import { solvedAt } from "../../engine/solution";
import { attainmentOf } from "../../planning/targets";
import type { Kind, Sentence } from "../../sentence";
import type { Solved } from "../parts/levels";
import type { StableLevel } from "../parts/stable-levels";
import { labelAt } from "../parts/level-names";
import { hasLimit, hasNoRoom } from "../parts/room";
import type { Column } from "../parts/table";
import { against, hasPlainTargets, inWords, kindOf } from "../parts/targets";

export interface Row extends Estimate {
  readonly level: string;
  readonly measure: string | Sentence;
  readonly kind: Kind;
  /** What the solver gives, unless that too is simulated. */
  readonly exact: number | undefined;
  readonly isShortOfAll?: boolean;
  /** The target that the row is about. */
  readonly target?: Target;
}

export type Seen = StableLevel & { readonly observed: Observed | undefined };

export function rowsOf({ pool, solution }: Solved, index: LevelIndex, observed?: Outcome): Row[] {
  if (!observed) return [];
  const [levels, solved] = [levelsAt(pool, index), solvedAt(solution, index)];
  const level = labelAt(pool, index);
  const row = (
    measure: Row["measure"],
    kind: Kind,
    exact: Row["exact"],
    estimate: Estimate,
  ): Row[] => (Number.isNaN(estimate.value) ? [] : [{ level, measure, kind, exact, ...estimate }]);
  const hasRoom = !levels.every(hasNoRoom);
  const delayed =
    holdsServersBack(pool) || canBeInterrupted(pool, pool.levels.length - 1)
      ? "cannot start at once"
      : "find every server busy";
  const leaving = (): Row[] => [
    ...row("Share who leave", "share", solved.abandoned, observed.abandoned),
    ...row("Mean wait if served", "duration", solved.meanWaitServed, observed.meanWaitServed),
  ];
  return [
    ...(!hasRoom ? [] : row("Mean wait", "duration", solved.wait().mean, observed.meanWait)),
    ...row(
      hasLimit(pool) ? `Share who ${delayed}` : "Share who wait",
      "share",
      solved.waitProbability,
      observed.waited,
    ),
    ...(levels.some(isImpatient) && hasRoom ? leaving() : []),
    ...(levels.some(isLimited)
      ? row("Share blocked", "share", solved.blocked, observed.blocked)
      : []),
    ...targetsAt(pool, index).flatMap((target, nth) => {
      const { value, isShortOfAll, run } = attainmentOf(pool, solution, index, target);
      return row(
        hasPlainTargets(pool) ? "Within target" : ["Target: ", ...inWords(target)],
        kindOf(target),
        run ? undefined : value,
        observed.achieved[nth],
      ).map((each) => ({ ...each, isShortOfAll, target }));
    }),
  ];
}

export function covers({ low, high, exact }: Row): boolean {
  return exact !== undefined && low <= exact && exact <= high;
}

export function columnsOf(rows: readonly Row[], hasExact: boolean): Column[] {
  const quantity = (key: "value" | "low" | "high" | "exact", label: string): Column => ({
    key: key === "value" ? "simulated" : key,
    label,
    kind: "number",
    at(i) {
      const { kind, isShortOfAll, target } = rows[i];
      const value = rows[i][key];
      if (value === undefined) return null;
      const cell = { kind, value, isShortOfAll: key === "exact" && isShortOfAll };
      return target ? against(cell, target) : cell;
    },
  });
  const inside: Column = {
    key: "covered",
    label: "Inside",
    kind: "flag",
    at: (i) => (rows[i].exact === undefined ? null : covers(rows[i])),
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
