import { totalCost, type Costs } from "../../planning/cost";
import type { CheckedScenario } from "../../scenario/checked";
import { say, type Quantity, type Sentence } from "../../sentence";
import type { Solved } from "./levels";
import { cellOf } from "./readings";
import { TOO_RARE, UNBOUNDED } from "./table";

export const COST_HEAD = { key: "cost", label: "Cost", kind: "money" } as const;

/** The cost, or the words that stand in its place. */
export function showCost(costs: Costs | undefined, solved: Solved): Quantity | string {
  if (!costs) return "";
  const cost = totalCost(costs, solved);
  return cellOf(cost) ?? (cost.value === Infinity ? UNBOUNDED : TOO_RARE);
}

/** "$245.24 an hour". */
export function costInWords(cost: Quantity, { moneyUnit }: CheckedScenario): Sentence {
  return say`${cost} ${moneyUnit?.isHourly ? "an hour" : "per unit of time"}`;
}
