// What a comparison sets side by side: the scenario and its variants, or other ways to serve it.

import { attempt, WaitlineError } from "../../errors";
import { listOptions } from "../../scenario/check";
import type { Change, CheckedScenario, Variant } from "../../scenario/checked";

/** Each discipline that needs no more input, and one server kept for the top level. */
export function listCandidates(scenario: CheckedScenario): Variant[] {
  const { levels, variants = [], withChange } = scenario;
  if (variants.length > 0 || levels.length === 1) return listOptions(scenario);
  const cleared = { weight: null, deadline: null, interrupts: null, reserved: null };
  const servedBy = (discipline: string, top: Change = {}): Change => ({
    discipline,
    ...(!scenario.paper && { levels: levels.map((_, k) => ({ ...cleared, ...(k === 0 && top) })) }),
  });
  const changes = {
    "Strict priority": servedBy("priority"),
    "First come, first served": servedBy("fifo"),
    "Pre-emptive priority": servedBy("preemptive"),
    "Accumulating priority": servedBy("accumulating"),
    "Earliest deadline first": servedBy("deadline"),
    [`One kept free for ${levels[0].name}`]: servedBy("priority", { reserved: 1 }),
  };
  const tried = Object.entries(changes).flatMap(([name, change]) => {
    const changed = attempt(() => withChange?.(change));
    return changed === undefined || changed instanceof WaitlineError
      ? []
      : { name, scenario: changed };
  });
  const all = [...listOptions(scenario), ...tried];
  const rules = all.map((each) => describeRules(each.scenario));
  return all.filter((_, i) => rules.indexOf(rules[i]) === i);
}

function describeRules({ discipline = "priority", levels }: CheckedScenario): string {
  const own = levels.map((each) => [
    each.weight,
    each.deadline,
    each.reserved ?? 0,
    each.interrupts ?? false,
  ]);
  return JSON.stringify([discipline, own]);
}
