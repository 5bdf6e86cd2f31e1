import { indicesOf, isImpatient, isLimited, levelsAt } from "../../engine/pool";
import { solvedAt } from "../../engine/solution";
import { worstOf, type Assessment } from "../../planning/assess";
import { meanTime } from "../../planning/measures";
import type { Attainment } from "../../planning/targets";
import { duration, say, type Sentence } from "../../sentence";
import { labelAt } from "../parts/level-names";
import { blocked, leavers, measured } from "../parts/levels";
import { cellOf } from "../parts/readings";
import { hasNoRoom } from "../parts/room";
import { goalBeside, quantityOf } from "../parts/targets";
import type { LevelVerdict } from "../report";

export function verdictsOf(found: Assessment): LevelVerdict[] {
  const { pool, solution, attained } = found;
  return indicesOf(pool).map((index) => {
    const [name, levels] = [labelAt(pool, index), levelsAt(pool, index)];
    if (!solvedAt(solution, index).stable) {
      return { name, verdict: "missed", details: [say`The queue keeps growing`] };
    }
    const own = attained.filter(({ level }) => level === index);
    const mean = measured(found, index, meanTime("wait"));
    const waits = cellOf(mean) ? say`mean wait ${mean}` : say`hardly anybody is served`;
    const showsLeaving =
      levels.some(isImpatient) && !own.some(({ target }) => target.kind === "abandon");
    const showsBlocked =
      levels.some(isLimited) && !own.some(({ target }) => target.kind === "blocked");
    const details = [
      ...(own.length > 0
        ? own.map((each) => againstTarget(found, each, own.length > 1))
        : [levels.every(hasNoRoom) ? say`nobody waits` : waits]),
      ...(showsLeaving ? [say`${leavers(found, index)} leave`] : []),
      ...(showsBlocked ? [say`${blocked(found, index)} blocked`] : []),
    ];
    return { name, verdict: own.length > 0 ? worstOf(own) : null, details };
  });
}

function againstTarget(
  { solution }: Assessment,
  attainment: Attainment,
  isOneOfMany: boolean,
): Sentence {
  const { target, verdict, value } = attainment;
  const aim = isOneOfMany && verdict === "missed" ? "misses" : "target";
  const goal = goalBeside(target, value);
  const achieved = cellOf(quantityOf(attainment, solution));
  if (!achieved) return say`nobody is served`;
  switch (target.kind) {
    case "share": {
      const verb = target.of === "wait" ? "start within" : "are done within";
      return say`${achieved} ${verb} ${duration(target.time)} (${aim} ${goal})`;
    }
    case "mean":
      return say`mean ${target.of} ${achieved} (${aim} ${goal})`;
    case "abandon":
      return say`${achieved} leave (${aim} ${goal})`;
    case "blocked":
      return say`${achieved} blocked (${aim} ${goal})`;
    case "queue":
      return say`at most ${target.length} waiting ${achieved} of the time (${aim} ${goal})`;
    case "meanQueue":
      return say`mean queue ${achieved} (${aim} ${goal})`;
  }
}
