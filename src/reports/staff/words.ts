import { isImpatient, type Workload } from "../../engine/pool";
import { limits } from "../../limits";
import { worstMiss, type Assessment } from "../../planning/assess";
import { areAlike, fewestByLosing } from "../../planning/staffing";
import type { Staffing, StaffingRules, Trial } from "../../planning/staffing";
import { allLeavers, lossWarnings, shortRunWarnings } from "../parts/levels";
import { say, servers, share, type Sentence } from "../parts/sentence";
import { hasPlainTargets, hasTargets, inWords } from "../parts/targets";

export function headlineOf(staffing: Staffing, trial: Trial, rules: StaffingRules): Sentence {
  const reason = reasonFor(staffing, trial, rules.maxOccupancy);
  return say`${needOf(staffing, rules.shrinkage)} ${reason}${lossAt(trial(staffing.servers))}`;
}

export function warningsOn(staffing: Staffing, answer: Assessment): Sentence[] {
  return [...closeCall(staffing), ...lossWarnings(answer), ...doubtsAbout(answer)];
}

export function notesOn(staffing: Staffing, workload: Workload, trial: Trial): Sentence[] {
  return [...byLosing(staffing, workload, trial), ...comparison(staffing, workload)];
}

function needOf(staffing: Staffing, shrinkage: number): Sentence {
  const scheduled = say`, so schedule ${staffing.scheduled} at ${share(shrinkage)} shrinkage`;
  const opening = staffing.exact ? "You" : "By simulation, you";
  return say`${opening} need ${servers(staffing.servers)}${shrinkage > 0 ? scheduled : ""}.`;
}

function reasonFor(staffing: Staffing, trial: Trial, maxOccupancy: number): Sentence {
  if (staffing.decidedBy === "occupancy") {
    return say`The cap of ${share(maxOccupancy)} on occupancy decides that.`;
  }
  const fewer = staffing.decidedBy === "target" ? trial(staffing.servers - 1) : undefined;
  const miss = fewer && worstMiss(fewer);
  if (!miss) return say`Fewer could not keep up with the work.`;
  const which = hasPlainTargets(fewer.pool) ? "" : say`, ${inWords(miss.target)},`;
  return say`The target of ${fewer.pool.levels[miss.level].name}${which} decides that.`;
}

function lossAt(answer: Assessment): Sentence {
  return answer.pool.levels.some(isImpatient) ? say` ${allLeavers(answer)} of clients leave.` : [];
}

function closeCall({ tooCloseToCall, servers: enough }: Staffing): Sentence[] {
  if (!tooCloseToCall) return [];
  return [say`Whether ${enough - 1} would do is too close to call. More clients may settle it.`];
}

/** That few clients wait is no reason to doubt that there are enough servers. */
function doubtsAbout(answer: Assessment): Sentence[] {
  return answer.solution.tooShort?.clientsNeeded === undefined ? [] : shortRunWarnings(answer);
}

function byLosing(staffing: Staffing, workload: Workload, trial: Trial): Sentence[] {
  if (staffing.decidedBy !== "stability" || !hasTargets(workload)) return [];
  const fewer = fewestByLosing(workload, trial, staffing.servers);
  if (fewer === undefined) return [];
  return [
    say`${servers(fewer)} would meet the targets too, but only because ${allLeavers(trial(fewer))} of clients would leave. To allow that, give each level that leaves a target such as abandon < 3%.`,
  ];
}

function comparison({ withoutPriorities }: Staffing, workload: Workload): Sentence[] {
  if (!hasTargets(workload)) {
    return [say`No level has a target. Add one, such as 80% within 20 s, to staff for it.`];
  }
  const { levels } = workload;
  const leave = levels.some(isImpatient);
  const isErlangC = !leave && levels[0].serviceCv === 1;
  if (!areAlike(workload) || (levels.length === 1 && !isErlangC)) return [];
  const needed =
    withoutPriorities === null
      ? say`more than ${servers(limits.servers.most)}`
      : servers(withoutPriorities);
  const formula = levels[0].serviceCv === 1 ? `, as in Erlang ${leave ? "A" : "C"}` : "";
  return [
    say`With no priorities (first come, first served${formula}), the same targets need ${needed}.`,
  ];
}
