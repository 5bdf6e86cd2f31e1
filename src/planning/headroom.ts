import { cached } from "../engine/lazy";
import {
  isLimited,
  loadOf,
  losesClients,
  scaleArrivals,
  totalOffered,
  type Pool,
} from "../engine/pool";
import { assessSparingly, isUndecided, worstMiss, worstOf, type Assessment } from "./assess";
import type { Solver } from "./solver";
import type { Attainment } from "./targets";

export interface Headroom {
  /** The largest factor on all arrivals with which the pool copes. Below 1 if it does not now. */
  readonly factor: number;
  /** The 95% margin of a simulated factor. */
  readonly margin: number | undefined;
  /** The target that fails first. Without one, the pool is overloaded first. */
  readonly miss: Attainment | undefined;
  /** The level that stops keeping up first, if that comes before both. */
  readonly starved?: string;
  /** Whether the runs were too short to go on. The factor is then only the largest known to do. */
  readonly isUnsettled?: boolean;
}

const EFFORTS = [1 / 8, 1 / 2];
/** Where every client may leave or be blocked, the search for a failure ends at this load. */
export const HIGHEST_LOAD = 16;

/** There is no headroom to speak of if nothing arrives. It is infinite if nothing fails. */
export function headroom(pool: Pool, solve: Solver): Headroom | undefined {
  if (!Number.isFinite(1 / loadOf(pool))) return undefined;
  const at = cached((factor: number) =>
    assessSparingly(scaleArrivals(pool, factor), solve, EFFORTS),
  );

  const overload = overloadFactor(pool);
  // Behind a limit, a level's queue can shrink again as others crowd it out. So the search for the
  // first failure starts from today's arrivals, and takes short steps where they are cheap.
  const hasLimit = pool.levels.some(isLimited);
  const growth = hasLimit && !at(1).run ? 1.25 : 2;
  let ceiling = hasLimit ? Math.min(1, overload) : 1 / loadOf(pool);
  while (ceiling < overload && at(ceiling).verdict !== "missed") {
    if (ceiling * loadOf(pool) >= HIGHEST_LOAD) {
      return { factor: Infinity, margin: undefined, miss: undefined };
    }
    ceiling = Math.min(growth * ceiling, overload);
  }

  const overloaded = { factor: overload, margin: undefined, miss: undefined };
  const holdsToTheEnd = (): boolean => worstOf(at(overload).attained) === "met";
  // No run settles just short of overload, but the levels that still keep up do so at it.
  if (ceiling === overload && at(overload).run && holdsToTheEnd()) return overloaded;

  const [coping, doubtful] = boundary(at, ceiling, ({ verdict }) => verdict === "met");
  if (doubtful === overload && holdsToTheEnd()) return overloaded;
  const failure = at(doubtful);
  if (isUndecided(failure)) {
    return { factor: coping, margin: undefined, miss: undefined, isUnsettled: true };
  }
  const miss = worstMiss(failure);
  const starved = miss ? undefined : failure.solution.levels.find(({ stable }) => !stable)?.name;
  if (!failure.run || coping === 0) return { factor: coping, margin: undefined, miss, starved };
  const [, failing] = boundary(at, ceiling, ({ verdict }) => verdict !== "missed");
  return { factor: (coping + failing) / 2, margin: Math.abs(failing - coping) / 2, miss, starved };
}

/** The factor at which the clients who are never lost would fill every server. */
function overloadFactor(pool: Pool): number {
  if (!pool.levels.some(losesClients)) return 1 / loadOf(pool);
  return pool.servers / totalOffered(pool.levels.filter((level) => !losesClients(level)));
}

/** The last factor found at which `holds`, and the first at which it does not. */
function boundary(
  at: (factor: number) => Assessment,
  ceiling: number,
  holds: (assessment: Assessment) => boolean,
): [number, number] {
  let [low, high] = [0, ceiling];
  for (let halvings = 1; halvings <= 40; halvings++) {
    const middle = (low + high) / 2;
    if (holds(at(middle))) low = middle;
    else high = middle;
    // A simulation's noise is wider than what more halvings would gain.
    if (at(middle).run && (high - low < 0.008 * high || halvings >= 12)) break;
  }
  return [low, high];
}
