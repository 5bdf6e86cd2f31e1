import { isImpatient, isLimited } from "../../engine/pool";
import { worstOf, type Assessment } from "../../planning/assess";
import { goalOf, type Attainment } from "../../planning/targets";
import { blocked, leavers } from "../parts/levels";
import { cellOf, reading } from "../parts/readings";
import { hasNoRoom } from "../parts/room";
import { duration, say, share, type Sentence } from "../parts/sentence";
import { quantityOf } from "../parts/targets";
import type { LevelVerdict } from "../report";

export function verdictsOf(found: Assessment): LevelVerdict[] {
  const { pool, solution, attained } = found;
  return solution.levels.map(({ name, stable }, index) => {
    if (!stable) return { name, verdict: "missed", details: [say`The queue keeps growing`] };
    const own = attained.filter(({ level }) => level === index);
    const mean = reading(solution, "duration", ({ levels }) => levels[index].wait().mean);
    const showsLeaving =
      isImpatient(pool.levels[index]) && !own.some(({ target }) => target.kind === "abandon");
    const showsBlocked =
      isLimited(pool.levels[index]) && !own.some(({ target }) => target.kind === "blocked");
    const details = [
      ...(own.length > 0
        ? own.map((each) => againstTarget(found, each, own.length > 1))
        : [hasNoRoom(pool.levels[index]) ? say`nobody waits` : say`mean wait ${mean}`]),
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
  const { target, verdict, slack } = attainment;
  const aim = isOneOfMany && verdict === "missed" ? "misses" : "target";
  // A near miss must not round to the target itself.
  const nearness = Math.ceil(-Math.log10(Math.abs(slack) / goalOf(target))) + 1;
  const digits = verdict === "missed" ? Math.min(nearness, 9) || undefined : undefined;
  const achieved = cellOf({ ...quantityOf(attainment, solution), digits });
  if (!achieved) return say`nobody is served`;
  switch (target.kind) {
    case "share": {
      const verb = target.of === "wait" ? "start within" : "are done within";
      return say`${achieved} ${verb} ${duration(target.time)} (${aim} ${share(target.share)})`;
    }
    case "mean":
      return say`mean ${target.of} ${achieved} (${aim} ${duration(target.time)})`;
    case "abandon":
      return say`${achieved} leave (${aim} ${share(target.share)})`;
    case "blocked":
      return say`${achieved} blocked (${aim} ${share(target.share)})`;
    case "queue":
      return say`at most ${target.length} waiting ${achieved} of the time (${aim} ${share(target.share)})`;
    case "meanQueue":
      return say`mean queue ${achieved} (${aim} ${{ kind: "number", value: target.length }})`;
  }
}
