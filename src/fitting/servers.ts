import { max, mean, median } from "d3-array";
import { SERVED, type Clients } from "../data/log/clients";
import { fewestStableServers, isImpatient, poolOf, type Workload } from "../engine/pool";
import { refuse } from "../errors";
import { fewestThat } from "../planning/search";
import type { Solver } from "../planning/solver";
import { option, say } from "../sentence";
import type { Measured } from "./measure";
import type { PickUp } from "./pick-up";
import { serviceEnd, inServiceWith, subsample } from "./timeline";

export interface Servers {
  readonly count: number;
  /** Whether nearly every client who had queued started with just this many in service. */
  readonly isConstant?: boolean;
  /** What the number comes from. The "peak" is the most in service at once, where too few queued to tell. */
  readonly source: "given" | "in service" | "peak" | "share who waited" | "share who left" | "load";
}

/** Starts and ends say how many were in service only if this share of the served have both. */
const MOSTLY_TIMED = 0.9;
const NEARLY_ALL = 0.8;
/** At most this share of the clients have a pick-up that is long enough to pass for a queue. */
const MOST_SLOW = 0.15;
/** A client who waited this many times the longest pick-up was hardly just slow to be picked up. */
const CLEARLY_QUEUED = 10;
/** Fewer who waited cannot outweigh one who started at once with more in service. */
const FEWEST_QUEUED = 10;

/**
 * A client who has queued starts as soon as a server is free, so all are then in service. The
 * median passes over the moments when one was on a break, or two shifts overlapped.
 */
export function countServers(
  clients: Clients,
  rows: Uint32Array,
  all: Pick<Measured, "serviceTime"> & { readonly waited: { readonly value: number } },
  pickUp: PickUp,
): Servers | undefined {
  const isTimed = (i: number): boolean => serviceEnd(clients, i) >= 0;
  const served = subsample(clients, rows, all.waited.value || 1).filter(
    (i) => clients.state[i] === SERVED,
  );
  const timed = served.filter(isTimed);
  const isCoarse = all.serviceTime < 4 * 60 && timed.every((i) => clients.arrival[i] % 60 === 0);
  if (timed.length < MOSTLY_TIMED * served.length || isCoarse) return undefined;

  // Some were only slow to be picked up, so a median needs twice as many. Long waits are surest.
  const slow = Math.min(pickUp.beyond, MOST_SLOW) * timed.length;
  const queued = [CLEARLY_QUEUED, 1]
    .map((times) => timed.filter((i) => clients.wait[i] > times * pickUp.longest))
    .find(({ length }) => length > 2 * slow);
  const inService = queued ? inServiceWith(clients, queued) : new Float64Array();
  const count = Math.ceil(median(inService) ?? 0);
  const isConstant = (mean(inService, (each) => Number(each === count)) ?? 0) > NEARLY_ALL;
  const counted: Servers = { count, isConstant, source: "in service" };
  // A re-run or a held job waits for something else. Then others start at once with more in service.
  const prompt = timed.filter((i) => clients.wait[i] <= pickUp.longest);
  const beyond = inServiceWith(clients, prompt).filter((each) => each > count).length;
  const delayed = timed.length - prompt.length;
  if (count > 0 && (beyond === 0 || (delayed >= FEWEST_QUEUED && delayed > beyond))) return counted;
  const peak = max(inServiceWith(clients, rows.filter(isTimed)));
  return peak === undefined ? undefined : { count: peak, source: "peak" };
}

/** The number of servers whose share who wait, or who leave, is closest to the log's. */
export function inferServers(workload: Workload, all: Measured, solve: Solver): Servers {
  const least = fewestStableServers({
    levels: workload.levels.filter((each) => !isImpatient(each)),
  });
  const known = all.waits.length;
  if (known === 0) return { count: fewestStableServers(workload), source: "load" };
  // If nearly everybody waits, many numbers of servers give that share. How many leave tells more.
  const byLeaving = all.waited.value > 0.9 && all.patience > 0;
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
        (share = byLeaving ? solution.total.abandoned : solution.waitProbability),
      );
    }
    return share;
  }
  const enough =
    fewestThat((servers) => shareAt(servers) <= observed, least, fewestStableServers(workload)) ??
    refuse(
      say`This log has more work than the limit of servers could do. Check ${option("unit")}.`,
      ["unit"],
    );
  const isFewerCloser =
    enough > least && shareAt(enough - 1) - observed < observed - shareAt(enough);
  const count = isFewerCloser ? enough - 1 : enough;
  return { count, source: byLeaving ? "share who left" : "share who waited" };
}
