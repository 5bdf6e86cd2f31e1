import { admission } from "../erlang";
import { Density } from "../offered/density";
import { edgesAround, patienceBends, poissonBends } from "../offered/edges";
import { solveLevel } from "../offered/level";
import { exactSolution } from "../offered/solution";
import { meanStay, offeredForStay } from "../offered/stay";
import { scaledRates } from "../offered/waiting";
import { logPoisson, poissonReach } from "../poisson";
import type { Pool } from "../pool";
import type { LevelsSolution } from "../solution";
import { birthAndDeath, meanLength } from "./chain";

/** One level with K places, and any patience. */
export function solveOneLevel(pool: Pool, K: number): LevelsSolution {
  const { l, t } = scaledRates(pool, 0);
  const { pmf, full, room } = birthAndDeath(l, t, K);
  const all = admission(pool.servers, pool.levels[0].offered, pmf[0]);
  const level = solveLevel(pool, 0, all, {
    full,
    room,
    offered: () => offeredWait(l, t, K),
    meanQueue: () => meanLength(pmf),
    queue: () => pmf,
  });
  return exactSolution(pool, all, [level]);
}

/** Those who find n waiting add exp(−x) (l m(x))ⁿ / n! to the density, for each n below K. */
function offeredWait(l: number, t: number, K: number): Density {
  const meanAt = (x: number): number => l * meanStay(t, x);
  const logShape = (x: number): number => logSeries(meanAt(x), K - 1) - x;
  const rises = (x: number): boolean =>
    K > 1 && Math.log(l) - t * x + logSeries(meanAt(x), K - 2) > logSeries(meanAt(x), K - 1);
  let [mode, past] = [0, K];
  while (past - mode > 1e-3) {
    const middle = (mode + past) / 2;
    if (rises(middle)) mode = middle;
    else past = middle;
  }
  const peak = logShape(mode);
  const logDensity = (x: number): number => logShape(x) - peak;
  const filling = poissonBends(Math.max(2 * K - poissonReach(K), 0), poissonReach(K));
  const bends = [...patienceBends(t), ...filling.map((mean) => offeredForStay(t, mean / l))];
  const edges = edgesAround(logDensity, { mode, end: Infinity, bends });
  return new Density((x, offset) => Math.exp(logDensity(x + offset)), edges);
}

/** The logarithm of the sum of yⁿ / n! for n from 0 to `last`. */
function logSeries(y: number, last: number): number {
  if (y === 0 || last === 0) return 0;
  let sum = 0;
  if (y < last) {
    for (let n = last + 1, term = y / n; term > 1e-17 * sum; term *= y / ++n) sum += term;
    return y + Math.log1p(-sum * Math.exp(logPoisson(last, y)));
  }
  for (let n = last, term = 1; term > 1e-17 * sum; term *= n-- / y) sum += term;
  // The last term is taken from where y = last, so that a huge y does not cancel with itself.
  return last * (1 + Math.log(y / last)) + logPoisson(last, last) + Math.log(sum);
}
