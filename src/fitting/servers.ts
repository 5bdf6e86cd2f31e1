import { fewestStableServers, isImpatient, poolOf, type Workload } from "../engine/pool";
import { refuse } from "../errors";
import { shareWhoLeave } from "../planning/assess";
import { fewestThat } from "../planning/search";
import type { Solver } from "../planning/solver";
import type { Measured } from "./measure";

/** If nearly everybody waits, many numbers of servers give that share. How many leave then tells more. */
export function isJudgedByLeaving({ waited, patience }: Measured): boolean {
  return waited.value > 0.9 && patience > 0;
}

/** The number of servers whose share who wait, or who leave, is closest to the log's. */
export function inferServers(workload: Workload, all: Measured, solve: Solver): number {
  const least = fewestStableServers({
    levels: workload.levels.filter((each) => !isImpatient(each)),
  });
  const known = all.waits.length;
  if (known === 0) return fewestStableServers(workload);
  const byLeaving = isJudgedByLeaving(all);
  // If all waited, or none, any number past some point would do. This takes that point.
  const waited = Math.min(Math.max(all.waited.value, 0.5 / known), 1 - 0.5 / known);
  const observed = byLeaving ? all.abandoned.value : waited;

  const shares = new Map<number, number>();
  function shareAt(servers: number): number {
    let share = shares.get(servers);
    if (share === undefined) {
      const pool = poolOf(workload, servers);
      const solution = solve(pool, 1 / 4);
      shares.set(
        servers,
        (share = byLeaving ? shareWhoLeave(pool, solution) : solution.waitProbability),
      );
    }
    return share;
  }
  const enough =
    fewestThat((servers) => shareAt(servers) <= observed, least, fewestStableServers(workload)) ??
    refuse("This log has more work than the limit of servers could do. Check the option unit.", [
      "unit",
    ]);
  const isFewerCloser =
    enough > least && shareAt(enough - 1) - observed < observed - shareAt(enough);
  return isFewerCloser ? enough - 1 : enough;
}
