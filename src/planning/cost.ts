// What a pool costs, and the number of servers at which it costs least.

import { least, min, sum } from "d3-array";
import { cached } from "../engine/lazy";
import type { Workload } from "../engine/pool";
import { readNumber, type Solution } from "../engine/solution";
import { limits } from "../limits";
import type { Quantity } from "../sentence";
import type { Assessment } from "./assess";
import { meanQueue, readMeasure } from "./measures";

/** For an hour or, where a scenario has no units, for one unit of time. */
export interface Costs {
  /** Of one server, busy or not. It is more than 0. */
  readonly server?: number;
  /** Of one waiting client, by level. */
  readonly waiting?: readonly number[];
}

export interface Priced extends Workload {
  readonly costs?: Costs;
}

/** Only with both costs can one more server be weighed against the waits that it saves. */
export function hasBothCosts(costs: Costs | undefined): costs is Required<Costs> {
  return costs?.server !== undefined && costs.waiting !== undefined;
}

/** The cost of the servers and of the mean queues. It is infinite if a queue with a cost is. */
export function totalCost(
  { server = 0, waiting = [] }: Costs,
  { pool, solution }: Pick<Assessment, "pool" | "solution">,
): Quantity {
  const priced = [...waiting.keys()].filter((k) => waiting[k] > 0);
  // Unlike d3's sum, this keeps the NaN of a queue that a run could not measure.
  const read = ({ levels }: Solution): number =>
    priced.reduce((total, k) => total + waiting[k] * readMeasure(meanQueue, levels[k]), 0);
  const { value, margin } = sum(waiting) > 0 ? readNumber(solution, read) : NO_WAITING_COST;
  return { kind: "money", value: server * pool.servers + value, margin };
}

const NO_WAITING_COST = { value: 0, margin: undefined };

export interface Cheapest {
  readonly servers: number;
  /** Another number of servers that a simulation cannot show to cost more. */
  readonly rival?: number;
}

/**
 * The fewest servers, from `fewest` up, whose cost no other number beats beyond their margins.
 *
 * Where clients are lost, the cost may have more than one dip. So this is a branch and bound, which
 * assumes only that more servers never lengthen the queues.
 */
export function cheapestServers(
  costs: Required<Costs>,
  trial: (servers: number) => Assessment,
  fewest: number,
): Cheapest {
  const tried: number[] = [];
  let lowest = Infinity;
  const costAt = cached((servers: number): Quantity => {
    const cost = totalCost(costs, trial(servers));
    if (trial(servers).verdict === "met" && cost.value < Infinity) {
      tried.push(servers);
      lowest = Math.min(lowest, cost.value);
    }
    return cost;
  });
  const searchBetween = (low: number, high: number): void => {
    const bound = costAt(high).value - (high - low - 1) * costs.server;
    if (high - low < 2 || !(bound < lowest)) return;
    const middle = Math.floor((low + high) / 2);
    costAt(middle);
    searchBetween(low, middle);
    searchBetween(middle, high);
  };

  const { most } = limits.servers;
  let top = fewest;
  costAt(top);
  for (let stride = 1; top < most && (top + 1) * costs.server < lowest; stride *= 2) {
    costAt((top = Math.min(top + stride, most)));
  }
  searchBetween(fewest, top);

  const reach = (servers: number, side: 1 | -1): number =>
    costAt(servers).value + side * (costAt(servers).margin ?? 0);
  const ceiling = (min(tried, (servers) => reach(servers, 1)) ?? Infinity) * (1 + 1e-12);
  const isUnbeaten = (servers: number): boolean =>
    reach(servers, -1) <= ceiling && tried.includes(servers);
  let servers = min(tried.filter(isUnbeaten)) ?? fewest;
  while (servers > fewest && isUnbeaten(servers - 1)) servers--;
  const rivals = tried.filter((each) => each > servers && costAt(each).margin && isUnbeaten(each));
  return { servers, rival: least(rivals, (each) => costAt(each).value) };
}
