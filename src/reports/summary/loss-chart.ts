import { range } from "d3-array";
import { limits } from "../../limits";
import type { Pool } from "../../engine/pool";
import type { Solver } from "../../planning/solver";
import { SERVERS_AXIS, type LineChart } from "../parts/chart";
import { blockedTracks, trackCharts } from "../parts/tracks";

const SIZES_EACH_SIDE = 4;

/** With no queue there are no waits to draw, so this shows what the number of servers does to blocking. */
export function lossCharts(pool: Pool, solve: Solver): LineChart[] {
  // Blocking changes over about the square root of the pool's size.
  const step = Math.ceil(Math.sqrt(pool.servers) / 6);
  const solved = range(-SIZES_EACH_SIDE, SIZES_EACH_SIDE + 1)
    .map((nth) => ({ ...pool, servers: pool.servers + nth * step }))
    .filter(({ servers }) => servers >= 1 && servers <= limits.servers.most)
    .map((each) => ({ pool: each, solution: solve(each) }));
  return trackCharts(
    blockedTracks(pool),
    {
      x: SERVERS_AXIS,
      mark: { label: "Now", x: pool.servers },
      style: "marked",
    },
    ({ read }) => solved.map((each) => ({ x: each.pool.servers, y: read(each).value })),
  );
}
