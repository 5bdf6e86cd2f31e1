import {
  cutoffsOf,
  fewestStableServers,
  holdsServersBack,
  isImpatient,
  isLimited,
  totalOffered,
} from "../../engine/pool";
import { levelsAt, targetsAt, type Level, type LevelIndex, type Pool } from "../../engine/pool";
import { solvedAt, type Solution, type ViewOptions } from "../../engine/solution";
import { limits } from "../../limits";
import * as measures from "../../planning/measures";
import type { Measure } from "../../planning/measures";
import { shareMargin } from "../../planning/targets";
import {
  amount,
  joined,
  key,
  listOf,
  option,
  say,
  SERVER,
  SERVERS,
  servers,
  share,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { reading } from "./readings";
import { hasNoRoom } from "./room";
import { bounded } from "./targets";

export interface Solved {
  readonly pool: Pool;
  readonly solution: Solution;
}

/** A level's number, with its margin if it is simulated. */
export function measured(
  { pool, solution }: Solved,
  index: LevelIndex,
  measure: Measure,
  view?: ViewOptions,
): Quantity {
  const { kind, canHappen = () => true } = measure;
  if (!levelsAt(pool, index).some(canHappen)) return { kind, value: 0 };
  const read = (each: Solution): number =>
    measures.readMeasure(measure, solvedAt(each, index), view);
  const isShare = kind === "share" && solvedAt(solution, index).stable;
  const quantity = reading(solution, kind, read, isShare ? shareMargin(solution, index, read) : 0);
  return bounded(quantity, measure, targetsAt(pool, index));
}

/** The share of a level's clients who leave. */
export function leavers(solved: Solved, index: LevelIndex): Quantity {
  return measured(solved, index, measures.abandoned);
}

export function allLeavers(solved: Solved): Quantity {
  return allLost(solved, "abandoned", isImpatient);
}

/** The share of a level's arrivals who find no room. */
export function blocked(solved: Solved, index: LevelIndex): Quantity {
  return measured(solved, index, measures.blocked);
}

export function allBlocked(solved: Solved): Quantity {
  return allLost(solved, "blocked", isLimited);
}

/** A loss that a run never saw may still happen. */
function allLost(
  { pool, solution }: Solved,
  lost: "abandoned" | "blocked",
  canLose: (level: Level) => boolean,
): Quantity {
  const read = (each: Solution): number => each.total[lost];
  const first = pool.levels.findIndex(canLose);
  const isUnseen = first >= 0 && read(solution) === 0;
  return reading(solution, "share", read, isUnseen ? shareMargin(solution, first, read) : 0);
}

/** The share of all arrivals who are blocked, for JSON, where there is a limit. */
export function blockedFact(solved: Solved): { blocked?: Quantity } {
  return { blocked: solved.pool.levels.some(isLimited) ? allBlocked(solved) : undefined };
}

/** "2% of clients are blocked and 1% leave", with whichever of the two can happen. */
export function losses(solved: Solved, mood: "do" | "would" = "do"): Sentence {
  const { levels } = solved.pool;
  const [are, leave] = mood === "do" ? ["are", "leave"] : ["would be", "would leave"];
  if (!levels.some(isLimited)) return say`${allLeavers(solved)} of clients ${leave}`;
  const leaving = levels.some(isImpatient) ? say` and ${allLeavers(solved)} ${leave}` : "";
  return say`${allBlocked(solved)} of clients ${are} blocked${leaving}`;
}

/** What a reader must know of a solution before trusting it. */
export function warningsOf(solved: Solved): Sentence[] {
  return [...overloadWarnings(solved), ...shortRunWarnings(solved)];
}

export function describeWork(offered: number): Sentence {
  return say`the work of ${amount(offered)} ${offered === 1 ? SERVER : SERVERS}`;
}

/** A sentence on the levels that do not settle, or none. */
export function overloadWarnings({ pool, solution }: Solved): Sentence[] {
  const names = solution.levels.filter(({ stable }) => !stable).map(({ name }) => name);
  if (names.length === 0) return [];
  const grows =
    pool.levels.length === 1
      ? "The queue keeps growing"
      : `${listOf(names)} ${names.length === 1 ? "grows" : "grow"} without bound`;
  const work = describeWork(totalOffered(pool.levels));
  const overload = say`${servers(pool.servers)} cannot do ${work}`;
  if (!holdsServersBack(pool)) {
    return [say`${grows}: ${overload}. ${fewestStableServers(pool)} would keep up.`];
  }
  const first = solution.levels.findIndex(({ stable }) => !stable);
  return solution.load < 1
    ? [say`${grows}, although the load is ${share(solution.load)}. ${starvation(pool, first)}`]
    : [say`${grows}: ${overload}.`];
}

/** Why a level cannot keep up while servers stand idle. */
function starvation(pool: Pool, index: number): Sentence {
  const { name, offered, maxServers = Infinity } = pool.levels[index];
  const kept = pool.servers - cutoffsOf(pool)[index];
  const holders = pool.levels.slice(0, index).filter(({ reserved }) => reserved);
  const rules = [
    ...(kept > 0 && offered < maxServers
      ? [
          say`may start only if ${servers(kept)} would stay free for ${listOf(holders.map((each) => each.name))} (${key("reserved")})`,
        ]
      : []),
    ...(maxServers < Infinity
      ? [say`may hold at most ${servers(maxServers)} (${key("maxServers")})`]
      : []),
  ];
  return rules.length > 0
    ? say`${name} ${joined(rules, " and ")}, which is too little, since it brings ${describeWork(offered)}.`
    : say`The levels above ${name} keep the ${SERVERS} that it could use.`;
}

export function shortRunWarnings({ pool, solution: { tooShort, levels } }: Solved): Sentence[] {
  if (!tooShort) return [];
  if (tooShort.clientsNeeded !== undefined) {
    const needed = Number(tooShort.clientsNeeded.toPrecision(2));
    const advice =
      needed <= limits.clients.most
        ? say`Run a longer one, of about ${needed} clients, with ${option("clients", String(needed))}.`
        : "The queue takes longer to settle than any run that Waitline allows.";
    return [say`This run is too short to trust at its load. ${advice}`];
  }
  const sparse = tooShort.sparseLevels.filter((index) => !hasNoRoom(pool.levels[index]));
  if (sparse.length === 0) return [];
  const names = listOf(sparse.map((index) => levels[index].name));
  return [
    say`This run is too short to trust the waits of ${names}, where few clients waited. Run a longer one, by raising ${option("clients")}.`,
  ];
}

/** Fewer servers than the work offered keep up only by losing clients. */
export function lossWarnings(solved: Solved): Sentence[] {
  const { pool, solution } = solved;
  if (solution.load < 1 || solution.levels.some(({ stable }) => !stable)) return [];
  const work = describeWork(totalOffered(pool.levels));
  const settling = pool.levels.every(hasNoRoom)
    ? ""
    : say` The waits settle only because ${losses(solved)}.`;
  return [say`${servers(pool.servers)} cannot do ${work}, which is what arrives.${settling}`];
}

export const NOTHING_SETTLES = say`There is no distribution to show, since the queue never settles.`;
