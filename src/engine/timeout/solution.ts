// One level with a time-out T: Baccelli and Hebuterne's M/M/c+G. The offered wait V has the density
// exp(l m(x) − x), where m(x) is the mean stay of a client who would be served at min(x, T).

import { pairs, range } from "d3-array";
import { checkLimit, limits } from "../../limits";
import { admission } from "../erlang";
import { Density } from "../offered/density";
import { edgesAround, patienceBends, poissonBends } from "../offered/edges";
import { GAUSS } from "../offered/gauss-legendre";
import { solveLevel } from "../offered/level";
import { LEAST_TERM } from "../offered/precision";
import { exactSolution } from "../offered/solution";
import { meanStay, offeredForStay } from "../offered/stay";
import { scaledRates } from "../offered/waiting";
import { addPoisson, poissonReach } from "../poisson";
import type { Pool } from "../pool";
import type { PoolSolver, LevelsSolution } from "../solution";

export const timeoutSolver: PoolSolver = {
  accepts: ["timeout", "patience"],
  solve: (pool) =>
    pool.levels.length === 1 && pool.levels[0].timeout < Infinity ? solveTimeout(pool) : undefined,
};

function solveTimeout(pool: Pool): LevelsSolution {
  const { servers, levels } = pool;
  const [level] = levels;
  const { l, t } = scaledRates(pool, 0);
  const T = level.timeout / (level.serviceTime / servers);
  const mode = l > 1 ? Math.min(Math.log(l) / t, T) : 0;
  // Measured from the mode, where in overload the two terms would be huge.
  const inflow = l * Math.exp(-t * mode);
  const logDensity = (x: number, offset = 0): number => {
    const past = x - mode + offset;
    return t === 0 ? (l - 1) * past : inflow * meanStay(t, past) - past;
  };
  const edges = edgesAround(logDensity, { mode, end: T, bends: patienceBends(t) });
  // Past T the density falls at rate 1, so its mass there is its value at T.
  const offered = new Density(
    (x, offset) => Math.exp(logDensity(x, offset)),
    edges,
    Math.exp(logDensity(T)),
  );
  const all = admission(servers, level.offered, Math.exp(logDensity(0)) / offered.total);
  const meanAt = (x: number): number => l * meanStay(t, x);
  const solved = solveLevel(pool, 0, all, {
    full: 0,
    room: 1,
    offered: () => offered,
    meanQueue: () => offered.expect(meanAt) + offered.late * meanAt(T),
    queue: () => busyQueue(offered, l, t, T),
  });
  return exactSolution(pool, all, [solved]);
}

/** While every server is busy, the queue is Poisson with mean l m(V), mixed over V. */
function busyQueue(offered: Density, l: number, t: number, T: number): Float64Array {
  const meanAt = (x: number): number => l * meanStay(t, x);
  const panels = range(offered.countPanels())
    .filter((panel) => offered.overPanel(panel, () => 1) > LEAST_TERM)
    .map((panel) => [offered.edge(panel), offered.edge(panel + 1)]);
  const longest = offered.late > LEAST_TERM ? T : panels[panels.length - 1][1];
  const count = poissonReach(meanAt(longest));
  checkLimit(count, limits.terms);
  const pmf = new Float64Array(count);
  if (longest === T) addPoisson(pmf, meanAt(T), offered.late, LEAST_TERM);
  for (const [first, last] of panels) {
    const bends = poissonBends(meanAt(first), meanAt(last)).slice(1, -1);
    const edges = [first, ...bends.map((mean) => offeredForStay(t, mean / l)), last];
    for (const [from, to] of pairs(edges)) {
      for (const { z, weight } of GAUSS) {
        const x = from + z * (to - from);
        addPoisson(pmf, meanAt(x), weight * (to - from) * offered.at(x), LEAST_TERM);
      }
    }
  }
  return pmf;
}
