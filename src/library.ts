import type { Solution } from "./engine/solution";
import { solvePool } from "./engine/solve";
import { staffWorkload, type Staffing } from "./planning/staffing";
import { checkScenario, poolOfScenario } from "./scenario/check";
import { fields, readFields, typed } from "./scenario/fields";
import { readOccupancy, readShrinkage } from "./scenario/staffing-rules";
import type { FlatScenario, Scenario, Typed } from "./scenario/types";

/**
 * The exact waits and queue lengths of a scenario, as an arriving client sees them.
 *
 * @example
 * solve({ load: 0.9, highFraction: 0.9 }).levels[1].wait().quantile(0.99)
 */
export function solve(scenario: Scenario | FlatScenario): Solution {
  return solvePool(poolOfScenario(checkScenario(scenario)));
}

export interface StaffOptions {
  /** The share of scheduled staff who are not serving, such as `0.3` or `"30%"`. */
  readonly shrinkage?: Typed;
  /** The most load to allow, such as `0.85` or `"85%"`. */
  readonly maxOccupancy?: Typed;
}

const staffOptions = fields({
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
  const { shrinkage = 0, maxOccupancy = 1 } = readFields(staffOptions, options, "The options");
  return staffWorkload(checkScenario(scenario), { shrinkage, maxOccupancy });
}
