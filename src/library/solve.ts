import { DEFAULT_SAMPLING, solvePool } from "../engine/solve";
import { solverOf } from "../planning/solver";
import { staffWorkload, type Staffing } from "../planning/staffing";
import { checkScenario, chooseVariant, poolOfScenario } from "../scenario/check";
import type { CheckedScenario } from "../scenario/checked";
import { fields, readFields, typed } from "../scenario/fields";
import { readClients, readSeed } from "../scenario/sampling";
import { readOccupancy, readShrinkage } from "../scenario/staffing-rules";
import type { FlatScenario, Scenario, Typed } from "../scenario/types";
import { forLibrary, type Solution } from "./solution";

export interface SolveOptions {
  /** The name of one of the scenario's variants, to use in its place. */
  readonly variant?: string;
  /** About how many clients a simulation measures. By default 500,000. */
  readonly clients?: Typed;
  /** The same seed gives the same simulation. By default 1. */
  readonly seed?: Typed;
}

const shared = {
  variant: typed(String).optional(),
  clients: typed(readClients).default(DEFAULT_SAMPLING.clients),
  seed: typed(readSeed).default(DEFAULT_SAMPLING.seed),
};
const solveOptions = fields(shared);

function inUse(scenario: CheckedScenario, variant: string | undefined): CheckedScenario {
  return variant === undefined ? scenario : chooseVariant(scenario, variant);
}

/**
 * The waits and queue lengths of a scenario, as an arriving client sees them. They are exact where
 * their `margin` is 0, and otherwise simulated.
 *
 * @example
 * solve({ load: 0.9, highFraction: 0.9 }).levels[1].wait().quantile(0.99)
 */
export function solve(scenario: Scenario | FlatScenario, options: SolveOptions = {}): Solution {
  const checked = checkScenario(scenario);
  // As a callback of `map`, this is handed an index.
  const given = typeof options === "number" ? {} : options;
  const { variant, ...run } = readFields(solveOptions, given, "The options");
  const pool = poolOfScenario(inUse(checked, variant));
  return forLibrary(pool, solvePool(pool, run));
}

export interface StaffOptions extends SolveOptions {
  /** The share of scheduled staff who are not serving, such as `0.3` or `"30%"`. */
  readonly shrinkage?: Typed;
  /** The most load to allow, such as `0.85` or `"85%"`. */
  readonly maxOccupancy?: Typed;
}

const staffOptions = fields({
  ...shared,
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
    variant,
    ...run
  } = readFields(staffOptions, options, "The options");
  const workload = inUse(checkScenario(scenario), variant);
  return staffWorkload(workload, { shrinkage, maxOccupancy }, solverOf(run));
}
