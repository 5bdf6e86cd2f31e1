// Checks that the keys which say who is served next fit together, and fills in their defaults.

import { cutoffsOf, poolOf, type Discipline, type Level, type Workload } from "../engine/pool";
import { refuse, type Path } from "../errors";
import { key, say, type Phrase } from "../sentence";
import { isUsedBy, RULE_KEYS, rowFor, type RuleKey } from "./keys";

type PathTo = (level: number, key: RuleKey) => Path;

/** The levels, with the weights or deadlines that their discipline needs. */
export function checkDiscipline(
  workload: Workload,
  servers: number | undefined,
  pathTo: PathTo,
): readonly Level[] {
  const { discipline = "priority", levels } = workload;
  levels.forEach((level, index) => {
    for (const name of RULE_KEYS.filter((name) => level[name] !== undefined)) {
      const fault = whyUnused(name, discipline, index === levels.length - 1);
      if (fault) refuse(say`${key(name)} ${fault}`, pathTo(index, name));
    }
  });
  if (servers !== undefined) checkReserved(workload, servers, pathTo);
  if (discipline === "deadline") return withDeadlines(levels, pathTo);
  return isUsedBy("weight", discipline) ? withWeights(levels, discipline, pathTo) : levels;
}

function whyUnused(name: RuleKey, discipline: Discipline, isLast: boolean): Phrase | undefined {
  const { usedBy = [], actsOnLower, caution } = rowFor(name);
  if (isLast && actsOnLower) {
    return say`acts on lower levels, and the last level has none. Give it to a higher level, or remove it.`;
  }
  if (isUsedBy(name, discipline)) return undefined;
  return say`is not used when ${key("discipline")} is ${discipline}. Remove it, or give ${key("discipline")}: ${usedBy.join(" or ")}.${caution ? ` ${caution}` : ""}`;
}

function checkReserved(workload: Workload, servers: number, pathTo: PathTo): void {
  const cutoffs = cutoffsOf(poolOf(workload, servers));
  const shutOut = cutoffs.findIndex((cutoff) => cutoff < 1);
  if (shutOut < 0) return;
  const kept = String(servers - cutoffs[shutOut]);
  refuse(
    say`${key("reserved")} leaves no server for ${workload.levels[shutOut].name}: the levels above it keep ${kept} free, and the pool has ${String(servers)}. Reserve fewer, or add servers.`,
    pathTo(shutOut - 1, "reserved"),
  );
}

/** The time in a level's first target on the wait or, without one, on the response. */
function targetTime({ targets }: Level): number | undefined {
  const timed = targets.filter((target) => "time" in target);
  return (timed.find(({ of }) => of === "wait") ?? timed.at(0))?.time;
}

function withDeadlines(levels: readonly Level[], pathTo: PathTo): Level[] {
  return levels.map((level, index) => ({
    ...level,
    deadline:
      level.deadline ??
      targetTime(level) ??
      refuse(
        say`${key("deadline")} is missing for ${level.name}, which has no target time to take it from. Give one, such as 10 min, or a target such as 80% within 10 min.`,
        pathTo(index, "deadline"),
      ),
  }));
}

function withWeights(levels: readonly Level[], discipline: Discipline, pathTo: PathTo): Level[] {
  const takesTargets =
    discipline === "accumulating" && levels.every(({ weight }) => weight === undefined);
  return levels.map((level, index) => {
    if (level.weight !== undefined) return level;
    const time = takesTargets && targetTime(level);
    if (time) return { ...level, weight: 1 / time };
    const advice = takesTargets
      ? ", which has no target time above 0 to take it from. Give every level a weight, or a target such as 80% within 10 min."
      : `. Give every level a weight${discipline === "accumulating" ? ", or none to take them from the targets" : ", such as 3 and 1"}.`;
    return refuse(
      say`${key("weight")} is missing for ${level.name}${advice}`,
      pathTo(index, "weight"),
    );
  });
}
