import { holdsServersBack, isImpatient, scaleArrivals, type Pool } from "../../engine/pool";
import { HIGHEST_LOAD, type Headroom } from "../../planning/headroom";
import type { Solver } from "../../planning/solver";
import { option, say, SERVERS, share, type Quantity, type Sentence } from "../../sentence";
import { called } from "../parts/level-names";
import { allBlocked } from "../parts/levels";
import { hasLimit } from "../parts/room";
import { hasPlainTargets, hasTargets, inWords } from "../parts/targets";

/** Turning clients away makes room to grow, so the share blocked stands beside the headroom. */
export function headlineOf(pool: Pool, room: Headroom | undefined, solve: Solver): Sentence {
  const headroom = headroomSentence(pool, room);
  if (!room || !hasLimit(pool)) return headroom;
  const blockedIn = (each: Pool): Quantity =>
    allBlocked({ pool: each, solution: solve(each, 1 / 2) });
  const grows = !room.isUnsettled && room.factor > 1 && room.factor < Infinity;
  const then = grows
    ? say`, and ${blockedIn(scaleArrivals(pool, room.factor))} would be by then`
    : "";
  return say`${headroom} Today ${blockedIn(pool)} of clients are blocked${then}.`;
}

function endlessHeadroom(pool: Pool): Sentence {
  const blockedFate = pool.levels.some(isImpatient) ? "leave or are blocked" : "are blocked";
  const [fate, example] = hasLimit(pool)
    ? [blockedFate, "blocked < 1%"]
    : ["leave", "abandon < 3%"];
  return hasTargets(pool)
    ? say`Every target holds even at a load of ${share(HIGHEST_LOAD)}, because so many clients ${fate}. Add a target such as ${example}.`
    : say`Clients ${fate}, so no growth overloads the ${SERVERS}. Add a target, such as 80% within 20 s, to see how far arrivals can grow.`;
}

function headroomSentence(pool: Pool, room: Headroom | undefined): Sentence {
  if (!room) return say`Nothing arrives, so no growth can make a target fail.`;
  const { factor, margin, miss } = room;
  const starved = holdsServersBack(pool) ? room.starved : undefined;
  if (factor === Infinity) return endlessHeadroom(pool);
  if (room.isUnsettled) {
    const known =
      factor > 1 ? say` They can grow by at least ${{ ...share(factor - 1), margin: 0 }}.` : "";
    return say`The runs are too short to say at what level of arrivals a target is first missed.${known} For longer runs, raise ${option("clients")}.`;
  }
  const name = miss && called(pool, miss.level);
  const target =
    miss && !hasPlainTargets(pool) ? say`its target (${inWords(miss.target)})` : "its target";
  const change = { ...share(Math.abs(factor - 1)), margin };
  if (margin !== undefined && change.value <= margin) {
    return say`It is too close to call whether there is any headroom: ${name ?? "a level"} is at ${target}.`;
  }
  if (factor >= 1) {
    if (name !== undefined) {
      return say`All arrivals can grow by ${change} before ${name} misses ${target}.`;
    }
    const targets = hasTargets(pool) ? " Every target holds until then." : "";
    const end =
      starved === undefined ? say`the ${SERVERS} are overloaded` : `${starved} grows without bound`;
    return say`All arrivals can grow by ${change} before ${end}.${targets}`;
  }
  if (factor === 0) {
    return say`There is no headroom: ${name ?? "a level"} misses ${target} at any load.`;
  }
  const goal =
    name === undefined
      ? say`${starved ?? say`the ${SERVERS}`} to keep up`
      : say`${name} to meet ${target}`;
  return say`There is no headroom: all arrivals would have to fall by ${change} for ${goal}.`;
}
