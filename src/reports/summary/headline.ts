import { holdsServersBack, isImpatient, targetsAt } from "../../engine/pool";
import { said, WaitlineError } from "../../errors";
import { grouped, limits } from "../../limits";
import { isStable, type Assessment } from "../../planning/assess";
import { obstaclesIn } from "../../planning/obstacles";
import type { Attainment, Verdict } from "../../planning/targets";
import { listOf, say, SERVER, SERVERS, servers, share, type Sentence } from "../../sentence";
import { called } from "../parts/level-names";
import { allBlocked, allLeavers } from "../parts/levels";
import { reading } from "../parts/readings";
import { hasLimit, hasNoRoom } from "../parts/room";
import { hasPlainTargets, inWords } from "../parts/targets";
import { warning, type Warning } from "../parts/warning";
import type { Answer } from "../report";

/** The fewest servers that meet every target, if there is such a number, or why it is not known. */
type Enough = number | undefined | WaitlineError;

export function answerOf(found: Assessment, enough: Enough): Answer {
  const { pool, solution, attained } = found;
  const load = say`At a load of ${share(solution.load)}, ${fatesOf(found)}.`;
  if (attained.length === 0) return { headline: load };
  return {
    headline: say`With ${servers(pool.servers)}, ${verdictOf(found, enough)}`,
    details: [load],
  };
}

export function withheld({ run, attained }: Assessment): Warning[] {
  if (!run?.isUnsettled || attained.every(({ verdict }) => verdict !== "close")) return [];
  return [warning("unsettled", say`A target gets no verdict from a run that has not settled.`)];
}

function fatesOf(found: Assessment): Sentence {
  const { pool, solution } = found;
  const busy = {
    ...reading(solution, "share", (each) => each.waitProbability),
    isShortOfAll: isStable(solution),
  };
  const leaving = pool.levels.some(isImpatient) ? say` and ${allLeavers(found)} leave` : undefined;
  if (!hasLimit(pool)) return say`${busy} of arrivals wait${leaving ?? ""}`;
  if (pool.levels.every(hasNoRoom)) {
    return say`${allBlocked(found)} of arrivals are blocked, and nobody waits`;
  }
  const cannotStart = holdsServersBack(pool)
    ? say`find no ${SERVER} for them`
    : say`find every ${SERVER} busy`;
  return say`${busy} of arrivals ${cannotStart}${leaving ? "," : " and"} ${allBlocked(found)} are blocked${leaving ?? ""}`;
}

function verdictOf(found: Assessment, enough: Enough): Sentence {
  const judged = (verdict: Verdict): Attainment[] =>
    found.attained.filter((each) => each.verdict === verdict);
  const [missed, close] = [judged("missed"), judged("close")];
  if (missed.length === 0) {
    if (close.length === 0) return say`every target is met.`;
    const doubt = found.run?.isUnsettled
      ? "the run is too short to say"
      : "it is too close to call";
    return say`${doubt} whether ${clause(found, close, "meets", "meet")}.`;
  }
  const miss = clause(found, missed, "misses", "miss");
  if (enough instanceof WaitlineError) return say`${miss}. ${said(enough.problems[0])}`;
  if (enough !== undefined) return say`${miss}. ${servers(enough)} would meet every target.`;
  return obstaclesIn(found.pool).length > 0
    ? say`${miss}, and no number of ${SERVERS} would meet them all.`
    : say`${miss}. The work needs more than the limit of ${grouped(limits.servers.most)} ${SERVERS}.`;
}

/** "Builds misses its target", with the target in words if the level's name is not enough. */
function clause(
  { pool }: Assessment,
  some: Attainment[],
  singular: string,
  plural: string,
): Sentence {
  const names = [...new Set(some.map(({ level }) => level))].map((i) => called(pool, i));
  const subject = `${listOf(names)} ${names.length === 1 ? singular : plural}`;
  const haveOneEach = some.every(({ level }) => targetsAt(pool, level).length === 1);
  if (hasPlainTargets(pool) || (names.length > 1 && haveOneEach)) {
    return say`${subject} ${names.length === 1 ? "its target" : "their targets"}`;
  }
  if (some.length === 1) {
    return say`${subject} its target (${inWords(some[0].target, some[0].value)})`;
  }
  const measures = some.map(({ target }) =>
    "of" in target
      ? target.of
      : { abandon: "leaving", blocked: "blocking", queue: "queue", meanQueue: "queue" }[
          target.kind
        ],
  );
  return say`${subject} ${some.length} targets, on ${listOf([...new Set(measures)])}`;
}
