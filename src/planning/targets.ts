import { scaleArrivals, loadOf, type Pool } from "../engine/pool";
import { solvePool } from "../engine/solve";

export interface Attainment {
  /** The share of a level's arrivals who wait no longer than its target time. */
  readonly share: number;
  readonly met: boolean;
}

/** How each level does against its target. A level that grows without bound achieves nothing. */
export function attainments(pool: Pool): (Attainment | undefined)[] {
  const solution = solvePool(pool);
  return pool.levels.map(({ target }, index) => {
    if (!target) return undefined;
    const level = solution.levels[index];
    const share = level.stable ? level.wait().cdf(target.time) : 0;
    // A share can round to 1, but while there is any work somebody waits longer.
    return { share, met: target.share < 1 ? share >= target.share : solution.load === 0 };
  });
}

/** Whether every level is stable and meets its target. */
export function copes(pool: Pool): boolean {
  return loadOf(pool) < 1 && worstMiss(pool) === undefined;
}

/** The index of the level that falls furthest short of its target, if any does. */
export function worstMiss(pool: Pool): number | undefined {
  const shortfalls = attainments(pool).map((attained, index) =>
    attained?.met === false ? (pool.levels[index].target?.share ?? 0) - attained.share : -1,
  );
  const worst = Math.max(...shortfalls);
  return worst >= 0 ? shortfalls.indexOf(worst) : undefined;
}

export interface Headroom {
  /** The largest factor on all arrivals with which the pool copes. Below 1 if it does not now. */
  readonly factor: number;
  /** The level whose target fails first. Without one, the pool is overloaded first. */
  readonly level: number | undefined;
}

/** There is no headroom to speak of if nothing arrives. */
export function headroom(pool: Pool): Headroom | undefined {
  const overload = 1 / loadOf(pool);
  if (!Number.isFinite(overload)) return undefined;
  let coping = 0;
  let failing = overload;
  for (let halvings = 0; halvings < 40; halvings++) {
    const middle = (coping + failing) / 2;
    if (copes(scaleArrivals(pool, middle))) coping = middle;
    else failing = middle;
  }
  if (failing === overload) return { factor: overload, level: undefined };
  return { factor: coping, level: worstMiss(scaleArrivals(pool, failing)) };
}
