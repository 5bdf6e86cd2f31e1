import { sum } from "d3-array";
import { cached } from "../engine/lazy";
import {
  cutoffsOf,
  fewestStableServers,
  indicesOf,
  losesClients,
  mergeLevels,
  poolOf,
  snapToWhole,
  targetsAt,
  totalOffered,
} from "../engine/pool";
import type { Level, Workload } from "../engine/pool";
import { refuse } from "../errors";
import { key, listOf, option, say } from "../sentence";
import { grouped, limits } from "../limits";
import {
  assessSparingly,
  CLOSE_CALL_EFFORT,
  isStable,
  isUndecided,
  worstMiss,
  type Assessment,
} from "./assess";
import { cheapestServers, hasBothCosts, totalCost, type Priced } from "./cost";
import { refuseObstacles } from "./obstacles";
import { levelsToCarry } from "./rules";
import { fewestThat } from "./search";
import type { Solver } from "./solver";

export interface Staffing {
  /**
   * The fewest servers that meet every target with every level stable. With both costs, the
   * cheapest number that does.
   */
  readonly servers: number;
  /** The staff to schedule so that `servers` are left after shrinkage. */
  readonly scheduled: number;
  /** With both costs, the fewest servers that would do if cost did not matter. */
  readonly serversNeeded?: number;
  /** With a cost, that of `servers`: for an hour, or for a unit of time if that has no name. */
  readonly cost?: number;
  /** Half the width of the 95% interval of a simulated cost. */
  readonly costMargin?: number;
  /** A number of servers that may be cheaper, though a simulation could not show it to be. */
  readonly mayBeCheaper?: number;
  /** What rules out one server fewer. */
  readonly decidedBy: "target" | "occupancy" | "stability" | "cost";
  /** The index of the level whose target decides, or null if none does, or the total's does. */
  readonly decidingLevel: number | null;
  /**
   * The servers that the same targets need first come, first served. Null past the limit, and
   * where the levels differ in their service, patience or time-out, or have limits or targets on
   * their own queues.
   */
  readonly withoutPriorities: number | null;
  /** The share of all arrivals who leave with `servers`. */
  readonly abandoned: number;
  /** The share of all arrivals who find no room with `servers`. */
  readonly blocked: number;
  /** False if the answer comes from a simulation. */
  readonly exact: boolean;
  /** Whether a simulation could not tell if one server fewer would do. */
  readonly tooCloseToCall: boolean;
}

export interface StaffingRules {
  readonly shrinkage: number;
  readonly maxOccupancy: number;
}

/** A workload's assessment with any number of servers. */
export type Trial = (servers: number) => Assessment;

const EFFORTS = [1 / 4, 1, CLOSE_CALL_EFFORT];

/** Each number of servers is tried once, and at length only if it is near the decision. */
export function trialOf(workload: Workload, solve: Solver, efforts = EFFORTS): Trial {
  return cached((servers) => assessSparingly(poolOf(workload, servers), solve, efforts));
}

/** The same, but with no short runs where costs are weighed: their margins would hide a saving. */
export function staffingTrial(workload: Priced, solve: Solver): Trial {
  return trialOf(workload, solve, hasBothCosts(workload.costs) ? EFFORTS.slice(1) : EFFORTS);
}

export function scheduledFor(servers: number, shrinkage: number): number {
  return Math.ceil(snapToWhole(servers / (1 - shrinkage)));
}

export function staffWorkload(
  workload: Priced,
  rules: StaffingRules,
  solve: Solver,
  trial = staffingTrial(workload, solve),
): Staffing {
  const fewest = staffForTargets(workload, rules, solve, trial);
  const { costs } = workload;
  if (!costs) return fewest;
  const cheapest = hasBothCosts(costs) ? cheapestServers(costs, trial, fewest.servers) : undefined;
  const servers = cheapest?.servers ?? fewest.servers;
  const { total } = trial(servers).solution;
  const { value, margin } = totalCost(costs, trial(servers));
  return {
    ...fewest,
    ...(servers > fewest.servers && {
      servers,
      scheduled: scheduledFor(servers, rules.shrinkage),
      decidedBy: "cost",
      decidingLevel: null,
      abandoned: total.abandoned,
      blocked: total.blocked,
      tooCloseToCall: false,
    }),
    ...(cheapest && { serversNeeded: fewest.servers }),
    ...(cheapest?.rival && { mayBeCheaper: cheapest.rival }),
    cost: value,
    ...(margin !== undefined && { costMargin: margin, exact: false }),
  };
}

function staffForTargets(
  workload: Workload,
  { shrinkage, maxOccupancy }: StaffingRules,
  solve: Solver,
  trial: Trial,
): Staffing {
  const servers = neededServers(workload, trial, maxOccupancy);
  const { solution, run } = trial(servers);
  const isAtFloor = servers === floorOf(workload, maxOccupancy);
  const fewer = isAtFloor ? undefined : trial(servers - 1);
  const miss = fewer && isStable(fewer.solution) ? worstMiss(fewer) : undefined;
  const isCapped = fewer ? isStable(fewer.solution) : servers > floorOf(workload, 1);
  return {
    servers,
    scheduled: scheduledFor(servers, shrinkage),
    decidedBy: miss ? "target" : isCapped ? "occupancy" : "stability",
    decidingLevel: typeof miss?.level === "number" ? miss.level : null,
    withoutPriorities:
      workload.levels.length === 1
        ? servers
        : (fewestWithoutPriorities(workload, solve, maxOccupancy) ?? null),
    abandoned: solution.total.abandoned,
    blocked: solution.total.blocked,
    exact: !run && !fewer?.run,
    tooCloseToCall: fewer?.verdict === "close" && isWithinCap(fewer, maxOccupancy),
  };
}

/** The same as `fewestServers`, but it says why if there is no such number. */
export function neededServers(workload: Workload, trial: Trial, maxOccupancy: number): number {
  refuseObstacles(workload);
  return (
    fewestServers(workload, trial, maxOccupancy) ??
    refuse(`This work needs more than the limit of ${grouped(limits.servers.most)} servers.`)
  );
}

export function fewestServers(
  workload: Workload,
  trial: Trial,
  maxOccupancy = 1,
): number | undefined {
  const enough = (servers: number): boolean => {
    refuseIfNeverSettled(trial(servers));
    return trial(servers).verdict === "met" && isWithinCap(trial(servers), maxOccupancy);
  };
  refuseIfCapped(workload, trial);
  return fewestThat(
    enough,
    floorOf(workload, maxOccupancy),
    toCarry(workload.levels, maxOccupancy),
  );
}

/** With so many servers that only a cap makes anybody wait, more would change nothing. */
function refuseIfCapped({ levels }: Workload, trial: Trial): void {
  const capped = levels.filter(({ maxServers }) => maxServers !== undefined);
  if (capped.length === 0) return;
  const ample = sum(
    levels,
    ({ offered, reserved = 0, maxServers = Infinity }) =>
      reserved + Math.min(maxServers, Math.ceil(offered + 6 * Math.sqrt(offered) + 6)),
  );
  const { verdict, solution } = trial(Math.min(ample + 1, limits.servers.most));
  if (verdict === "met") return;
  const index = Math.max(
    solution.levels.findIndex(({ stable }) => !stable),
    levels.indexOf(capped[0]),
  );
  const doubt = verdict === "close" ? " is sure to be" : " is";
  refuse(
    say`No number of servers${doubt} enough while ${key("maxServers")} holds back ${listOf(capped.map(({ name }) => name))}. Raise that cap.`,
    ["levels", index, "maxServers"],
  );
}

/** With half of the servers idle, more of them would only take longer to settle. */
function refuseIfNeverSettled(tried: Assessment): void {
  if (
    !isUndecided(tried) ||
    totalOffered(tried.pool.levels) > (cutoffsOf(tried.pool).at(-1) ?? 0) / 2
  ) {
    return;
  }
  const needed = Math.min(tried.run?.tooShort?.clientsNeeded ?? 0, limits.clients.most);
  refuse(
    say`The simulation is too short to say how many servers this work needs. Raise ${option("clients")} to about ${grouped(Number(needed.toPrecision(2)))}.`,
  );
}

/** The fewest servers that meet the targets by losing clients, if that is fewer than `needed`. */
export function fewestByLosing(
  { levels }: Workload,
  trial: Trial,
  needed: number,
): number | undefined {
  const meets = (servers: number): boolean => trial(servers).verdict === "met";
  const least = toCarry(
    levels.filter((level) => !losesClients(level)),
    1,
  );
  if (needed <= least || !meets(needed - 1)) return undefined;
  return fewestThat(meets, least, needed - 1);
}

function floorOf(workload: Workload, maxOccupancy: number): number {
  const reserved = sum(workload.levels, (level) => level.reserved);
  return Math.max(toCarry(levelsToCarry(workload), maxOccupancy), reserved + 1);
}

function toCarry(levels: readonly Level[], maxOccupancy: number): number {
  const capped = Math.ceil(snapToWhole(totalOffered(levels) / maxOccupancy));
  return Math.max(fewestStableServers({ levels }), capped);
}

/** Occupancy counts the work that is done, which leaves out the clients who leave or are blocked. */
function isWithinCap({ pool, solution }: Assessment, maxOccupancy: number): boolean {
  if (maxOccupancy === 1) return true;
  const carried = pool.levels.map((level, i) => ({
    ...level,
    offered: level.offered * (1 - solution.levels[i].abandoned - solution.levels[i].blocked),
  }));
  return pool.servers >= snapToWhole(totalOffered(carried) / maxOccupancy);
}

/** Whether one queue can stand for all the levels. A level's own queue has no meaning in it. */
export function canShareOneQueue({ levels }: Workload): boolean {
  const traits = ["serviceTime", "serviceCv", "isLognormal", "patience", "timeout"] as const;
  return levels.every(
    (level) =>
      traits.every((trait) => level[trait] === levels[0][trait]) &&
      level.queueLimit === Infinity &&
      level.maxServers === undefined &&
      !level.targets.some(({ kind }) => kind === "queue" || kind === "meanQueue"),
  );
}

/** In a single queue, each target has to hold for all the arrivals together. */
function fewestWithoutPriorities(
  workload: Workload,
  solve: Solver,
  maxOccupancy: number,
): number | undefined {
  if (!canShareOneQueue(workload)) return undefined;
  const targets = indicesOf(workload).flatMap((index) => targetsAt(workload, index));
  const merged = { levels: [{ ...mergeLevels(workload), targets }] };
  return fewestServers(merged, trialOf(merged, solve), maxOccupancy);
}
