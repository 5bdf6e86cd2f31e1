import { fewestStableServers, isImpatient, poolOf, type Workload } from "../engine/pool";
import { refuse } from "../errors";
import { fewestThat } from "../planning/search";
import type { Solver } from "../planning/solver";
import type { Measured } from "./measure";

/** The number of servers whose share who wait is closest to the log's. */
export function inferServers(workload: Workload, all: Measured, solve: Solver): number {
  const least = fewestStableServers({
    levels: workload.levels.filter((each) => !isImpatient(each)),
  });
  const known = all.waits.length;
  if (known === 0) return fewestStableServers(workload);
  // If all waited, or none, any number past some point would do. This takes that point.
  const observed = Math.min(Math.max(all.waited.value, 0.5 / known), 1 - 0.5 / known);
  const shares = new Map<number, number>();
  const shareAt = (servers: number): number => {
    const share = shares.get(servers) ?? solve(poolOf(workload, servers), 1 / 4).waitProbability;
    shares.set(servers, share);
    return share;
  };
  const enough =
    fewestThat((servers) => shareAt(servers) <= observed, least, fewestStableServers(workload)) ??
    refuse("This log has more work than the limit of servers could do. Check the option unit.", [
      "unit",
    ]);
  const isFewerCloser =
    enough > least && shareAt(enough - 1) - observed < observed - shareAt(enough);
  return isFewerCloser ? enough - 1 : enough;
}
