import { poolOf } from "../../engine/pool";
import { assessFully } from "../../planning/assess";
import type { Solver } from "../../planning/solver";
import { neededServers, trialOf } from "../../planning/staffing";
import { poolOfScenario } from "../../scenario/check";
import type { Variant } from "../../scenario/checked";
import type { Quantity } from "../../sentence";
import { showCost } from "../parts/cost";
import { appraise, type Appraisal } from "../parts/named-measures";

/** One option, solved. */
export interface Row extends Appraisal {
  readonly name: string;
}

/** An option that gives no number of servers is shown with as many as it needs. */
export function solveRow({ name, scenario }: Variant, solve: Solver): Row {
  const pool =
    scenario.servers === undefined
      ? poolOf(scenario, neededServers(scenario, trialOf(scenario, solve), 1))
      : poolOfScenario(scenario);
  return { ...appraise(scenario, assessFully(pool, solve), solve), name };
}

export function costOfRow(row: Row): Quantity | string {
  return showCost(row.scenario.costs, row);
}
