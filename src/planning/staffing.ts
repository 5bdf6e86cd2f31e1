import {
  fewestStableServers,
  poolOf,
  snapToWhole,
  totalOffered,
  type Workload,
} from "../engine/pool";
import { refuse } from "../errors";
import { grouped, limits } from "../limits";
import { copes, worstMiss } from "./targets";

export interface Staffing {
  /** The fewest servers that meet every target with every level stable. */
  readonly servers: number;
  /** The staff to schedule so that `servers` are left after shrinkage. */
  readonly scheduled: number;
  /** What rules out one server fewer. */
  readonly decidedBy: "target" | "occupancy" | "stability";
  /** The index of the level whose target decides, or null if no target does. */
  readonly decidingLevel: number | null;
  /** The servers that the same targets need first come, first served. Null past the limit. */
  readonly withoutPriorities: number | null;
}

export interface StaffingRules {
  readonly shrinkage: number;
  readonly maxOccupancy: number;
}

export function scheduledFor(servers: number, shrinkage: number): number {
  return Math.ceil(snapToWhole(servers / (1 - shrinkage)));
}

export function staffWorkload(workload: Workload, rules: StaffingRules): Staffing {
  const offered = totalOffered(workload.levels);
  const absolute = workload.levels.findIndex(({ target }) => target?.share === 1);
  if (absolute >= 0 && offered > 0) {
    refuse(
      `No number of servers meets a target of 100% for ${workload.levels[absolute].name}: ` +
        "arrivals are random, so a few always wait longer. Ask for 99.9%, say.",
      ["levels", absolute, "target"],
    );
  }

  const stable = fewestStableServers(workload);
  const least = Math.max(stable, Math.ceil(snapToWhole(offered / rules.maxOccupancy)));
  const servers =
    fewestServers(workload, least) ??
    refuse(`This work needs more than the limit of ${grouped(limits.servers.most)} servers.`);
  const capped = servers === least && least > stable;
  const level = servers > least ? worstMiss(poolOf(workload, servers - 1)) : undefined;
  return {
    servers,
    scheduled: scheduledFor(servers, rules.shrinkage),
    decidedBy: capped ? "occupancy" : level === undefined ? "stability" : "target",
    decidingLevel: level ?? null,
    withoutPriorities: fewestWithoutPriorities(workload, least) ?? null,
  };
}

export function fewestServers(
  workload: Workload,
  least = fewestStableServers(workload),
): number | undefined {
  return firstThat(least, (servers) => copes(poolOf(workload, servers)));
}

/** In a single queue, each target has to hold for all the arrivals together. */
function fewestWithoutPriorities(workload: Workload, least: number): number | undefined {
  const offered = totalOffered(workload.levels);
  const merged = workload.levels.map((level) => ({ ...workload, levels: [{ ...level, offered }] }));
  return firstThat(least, (servers) => merged.every((one) => copes(poolOf(one, servers))));
}

/** The first number of servers from `least` that is `enough`, by doubling and then bisection. */
function firstThat(least: number, enough: (servers: number) => boolean): number | undefined {
  const { most } = limits.servers;
  if (least > most) return undefined;
  let tooFew = least - 1;
  let servers = least;
  for (let stride = Math.ceil(Math.sqrt(least) / 4); !enough(servers); stride *= 2) {
    if (servers === most) return undefined;
    tooFew = servers;
    servers = Math.min(servers + stride, most);
  }
  while (servers - tooFew > 1) {
    const middle = Math.floor((tooFew + servers) / 2);
    if (enough(middle)) servers = middle;
    else tooFew = middle;
  }
  return servers;
}
