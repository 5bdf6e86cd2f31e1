import { DEFAULT_SAMPLING, solvePool } from "../engine/solve";
import { solverOf } from "../planning/solver";
import { staffWorkload, type Staffing } from "../planning/staffing";
import { checkScenario, poolOfScenario } from "../scenario/check";
import { fields, readFields, typed } from "../scenario/fields";
import { readClients, readSeed } from "../scenario/sampling";
import { readOccupancy, readShrinkage } from "../scenario/staffing-rules";
import type { FlatScenario, Scenario, Typed } from "../scenario/types";
import { forLibrary, type Solution } from "./solution";

export interface SolveOptions {
  /** About how many clients a simulation measures. By default 500,000. */
  readonly clients?: Typed;
  /** The same seed gives the same simulation. By default 1. */
  readonly seed?: Typed;
}

const sampling = {
  clients: typed(readClients).default(DEFAULT_SAMPLING.clients),
  seed: typed(readSeed).default(DEFAULT_SAMPLING.seed),
};
const solveOptions = fields(sampling);

/**
 * The waits and queue lengths of a scenario, as an arriving client sees them. They are exact where
 * their `margin` is 0, and otherwise simulated. The options matter only to a simulation.
 *
 * @example
 * solve({ load: 0.9, highFraction: 0.9 }).levels[1].wait().quantile(0.99)
 */
export function solve(scenario: Scenario | FlatScenario, options: SolveOptions = {}): Solution {
  const pool = poolOfScenario(checkScenario(scenario));
  // As a callback of `map`, this is handed an index.
  const given = typeof options === "number" ? {} : options;
  return forLibrary(pool, solvePool(pool, readFields(solveOptions, given, "The options")));
}

export interface StaffOptions extends SolveOptions {
  /** The share of scheduled staff who are not serving, such as `0.3` or `"30%"`. */
  readonly shrinkage?: Typed;
  /** The most load to allow, such as `0.85` or `"85%"`. */
  readonly maxOccupancy?: Typed;
}

const staffOptions = fields({
  ...sampling,
  shrinkage: typed(readShrinkage).optional(),
  maxOccupancy: typed(readOccupancy).optional(),
});

/**
 * The fewest servers that meet every level's target with every level stable.
 *
 * @example
 * staff({ serviceTime: "3 min", arrivals: "200/h", target: "80/20" }).servers
 */
export function staff(scenario: Scenario | FlatScenario, options: StaffOptions = {}): Staffing {
  const {
    shrinkage = 0,
    maxOccupancy = 1,
    ...run
  } = readFields(staffOptions, options, "The options");
  return staffWorkload(checkScenario(scenario), { shrinkage, maxOccupancy }, solverOf(run));
}
