import {
  hasLimitOrTimeout,
  hasTargetOn,
  holdsServersBack,
  indicesOf,
  isImpatient,
  losesClients,
  targetsAt,
  type Workload,
} from "../../engine/pool";
import { limits } from "../../limits";
import { isUndecided, worstMiss, type Assessment } from "../../planning/assess";
import { hasBothCosts, totalCost, type Costs } from "../../planning/cost";
import { canShareOneQueue, fewestByLosing } from "../../planning/staffing";
import type { Staffing, StaffingRules, Trial } from "../../planning/staffing";
import type { CheckedScenario } from "../../scenario/checked";
import { option, say, servers, share, type Sentence } from "../../sentence";
import { costInWords, showCost } from "../parts/cost";
import { called } from "../parts/level-names";
import { losses, lossWarnings, shortRunWarnings } from "../parts/levels";
import { hasLimit, USUAL_LOSS } from "../parts/room";
import { hasPlainTargets, hasTargets, inWords } from "../parts/targets";
import { warning, type Warning } from "../parts/warning";
import type { Answer } from "../report";

export function answerOf(
  staffing: Staffing,
  scenario: CheckedScenario,
  trial: Trial,
  rules: StaffingRules,
): Answer {
  const found = trial(staffing.servers);
  const cost = showCost(scenario.costs, found);
  const price = typeof cost === "string" ? [] : say`, at ${costInWords(cost, scenario)}`;
  const reasons = hasBothCosts(scenario.costs)
    ? weighCosts(staffing, scenario.costs, trial, rules.maxOccupancy)
    : reasonFor(staffing, trial, rules.maxOccupancy);
  return {
    headline: say`${needOf(staffing, price, rules.shrinkage)} ${reasons}`,
    details: found.pool.levels.some(losesClients) ? [say`With those, ${losses(found)}.`] : [],
  };
}

export function warningsOn(staffing: Staffing, trial: Trial): Warning[] {
  const answer = trial(staffing.servers);
  return [
    ...closeCall(staffing, trial),
    ...closeCosts(staffing),
    ...lossWarnings(answer),
    ...unboundedBlocking(answer),
    ...doubtsAbout(answer, staffing),
  ];
}

export function notesOn(staffing: Staffing, workload: Workload, trial: Trial): Sentence[] {
  return [...byLosing(staffing, workload, trial), ...comparison(staffing, workload)];
}

function needOf(staffing: Staffing, price: Sentence, shrinkage: number): Sentence {
  const scheduled = say`, so schedule ${staffing.scheduled} at ${share(shrinkage)} shrinkage`;
  const opening = staffing.exact ? "You" : "By simulation, you";
  return say`${opening} need ${servers(staffing.servers)}${price}${shrinkage > 0 ? scheduled : ""}.`;
}

/** Why neither fewer nor more would be better. */
function weighCosts(
  staffing: Staffing,
  costs: Costs,
  trial: Trial,
  maxOccupancy: number,
): Sentence {
  const { servers: cheapest, serversNeeded = cheapest, decidedBy, mayBeCheaper } = staffing;
  const { pool } = trial(cheapest);
  const more = mayBeCheaper ? "" : " Any more would cost at least as much as they save in waiting.";
  if (decidedBy !== "cost") return say`${reasonFor(staffing, trial, maxOccupancy)}${more}`;
  const does = hasTargets(pool) ? "meet every target" : "keep up";
  const dearer = totalCost(costs, trial(serversNeeded));
  return say`Cost decides: ${serversNeeded} would ${does}, but with the longer waits would cost ${dearer}.${more}`;
}

function closeCosts({ mayBeCheaper }: Staffing): Sentence[] {
  if (mayBeCheaper === undefined) return [];
  return [
    say`Whether ${servers(mayBeCheaper)} would cost less is too close to call. A longer simulation may settle it: raise ${option("clients")}.`,
  ];
}

function reasonFor(staffing: Staffing, trial: Trial, maxOccupancy: number): Sentence {
  if (staffing.decidedBy === "occupancy") {
    return say`Fewer would pass the occupancy cap of ${share(maxOccupancy)}.`;
  }
  const fewer = staffing.decidedBy === "target" ? trial(staffing.servers - 1) : undefined;
  const miss = fewer && worstMiss(fewer);
  if (!miss) {
    return say`Fewer could not keep up with the work${holdsServersBack(trial(staffing.servers).pool) ? ", while some are held back" : ""}.`;
  }
  const which = hasPlainTargets(fewer.pool) ? "" : say` (${inWords(miss.target, miss.value)})`;
  const verb = miss.verdict === "missed" ? "would" : "might";
  return say`With one fewer, ${called(fewer.pool, miss.level)} ${verb} miss its target${which}.`;
}

/** Enough servers for the work still turn many away if the queue is short. */
function unboundedBlocking({ pool, solution }: Assessment): Sentence[] {
  const isBounded = indicesOf(pool).some((index) => hasTargetOn(targetsAt(pool, index), "blocked"));
  if (isBounded || solution.total.blocked <= USUAL_LOSS) return [];
  return [
    say`No target limits the share blocked. To turn fewer clients away, add one such as blocked < 1%.`,
  ];
}

function closeCall({ tooCloseToCall, servers: enough }: Staffing, trial: Trial): Warning[] {
  if (!tooCloseToCall) return [];
  if (isUndecided(trial(enough - 1))) {
    const text = say`Fewer than ${enough} might do, but their runs are too short to say. For longer ones, raise ${option("clients")}.`;
    return [warning("unsettled", text)];
  }
  return [
    say`Whether ${enough - 1} would do is too close to call. A longer simulation may settle it: raise ${option("clients")}.`,
  ];
}

/** That few clients wait is no reason to doubt the answer. An unsettled run puts only its cost in doubt. */
function doubtsAbout({ pool, run }: Assessment, { costMargin }: Staffing): Sentence[] {
  const isInDoubt =
    run?.tooShort?.clientsNeeded !== undefined && (!run.isUnsettled || costMargin !== undefined);
  return isInDoubt ? shortRunWarnings({ pool, solution: run }) : [];
}

function byLosing(staffing: Staffing, workload: Workload, trial: Trial): Sentence[] {
  if (staffing.decidedBy !== "stability" || !hasTargets(workload)) return [];
  const fewer = fewestByLosing(workload, trial, staffing.servers);
  if (fewer === undefined) return [];
  const advice = !hasLimit(workload)
    ? "each level that leaves a target such as abandon < 3%"
    : workload.levels.some(isImpatient)
      ? "each level that loses clients targets such as blocked < 1% and abandon < 3%"
      : "each level with a limit a target such as blocked < 1%";
  return [
    say`${servers(fewer)} would meet the targets too, but only because ${losses(trial(fewer), "would")}. To allow that, give ${advice}.`,
  ];
}

function comparison(
  { withoutPriorities, serversNeeded }: Staffing,
  workload: Workload,
): Sentence[] {
  if (!hasTargets(workload)) {
    if (serversNeeded !== undefined) return [];
    const example = hasLimit(workload) ? "blocked < 1%" : "80% within 20 s";
    return [say`No level has a target. Add one, such as ${example}, to staff for it.`];
  }
  const { levels } = workload;
  const leave = levels.some(isImpatient);
  if (levels.length === 1 || workload.discipline === "fifo" || !canShareOneQueue(workload)) {
    return [];
  }
  const needed =
    withoutPriorities === null
      ? say`more than ${servers(limits.servers.most)}`
      : servers(withoutPriorities);
  const isErlang = levels[0].serviceCv === 1 && !hasLimitOrTimeout(workload);
  const formula = isErlang ? `, as in Erlang ${leave ? "A" : "C"}` : "";
  return [
    say`With no priorities (first come, first served${formula}), the same targets need ${needed}.`,
  ];
}
