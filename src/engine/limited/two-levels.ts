// Two patient levels that share K places. The high level arrives at rate L and the low at rate l,
// and p(h, n) is the chance of h high and n low clients waiting, while every server is busy.

import { max, sum } from "d3-array";
import { limits } from "../../limits";
import { admission } from "../erlang";
import { lazy } from "../lazy";
import { solveLevel } from "../offered/level";
import { NEGLIGIBLE } from "../offered/precision";
import { exactSolution } from "../offered/solution";
import { scaledRates } from "../offered/waiting";
import { totalOffered, type Pool } from "../pool";
import type { LevelsSolution } from "../solution";
import { birthAndDeath, meanLength } from "./chain";
import { lowWait, lowWaitWork } from "./low-wait";
import { erlangMixture, type Shared } from "./stages";

/** The exact solution, or `undefined` past the limit of work. */
export function solveTwoLevels(pool: Pool, K: number): LevelsSolution | undefined {
  const shared = { L: scaledRates(pool, 0).l, l: scaledRates(pool, 1).l, K };
  if (!(lowWaitWork(shared) <= limits.sharedLimitWork.most)) return undefined;
  const offered = totalOffered(pool.levels);
  const { pmf, full, room } = birthAndDeath(offered / pool.servers, 0, K);
  const all = admission(pool.servers, offered, pmf[0]);
  const columns = lazy(() => busyColumns(shared));
  const queues = [
    lazy(() => highQueue(columns(), K + 1)),
    lazy(() => Float64Array.from(columns(), totalWeight)),
  ];
  const { density, within } = lowWait(shared, pmf);
  const wait = lazy(() => meanLowWait(shared, pmf));
  const waits = [
    { offered: () => erlangMixture(highQueue(columns(), K), 1) },
    { offered: density, shortcuts: { servedBy: within, wait, servedWait: wait } },
  ];
  const levels = queues.map((queue, index) =>
    solveLevel(pool, index, all, {
      full,
      room,
      ...waits[index],
      meanQueue: () => meanLength(queue()),
      queue,
    }),
  );
  return exactSolution(pool, all, levels, (h, n) => (h + n <= K ? columns()[n][h] : 0));
}

/** The chance of each length of the high queue, with fewer than `count` waiting in all. */
function highQueue(columns: readonly Float64Array[], count: number): Float64Array {
  const pmf = new Float64Array(count);
  columns.forEach((column, n) => {
    for (let h = 0; h + n < count; h++) pmf[h] += column[h];
  });
  return pmf;
}

/** p(h, n) as `[n][h]`. The low queue falls only when h = 0, so each column gives the next. */
function busyColumns(shared: Shared): Float64Array[] {
  const { l, K } = shared;
  const columns = [solveColumn(shared, new Float64Array(K + 1), 1)];
  // Each column is kept with p(0, n) = 1, since in overload they grow past the range of a double.
  const logScales = [0];
  for (let n = 1; n <= K; n++) {
    const withRoom = columns[n - 1].slice(0, -1);
    const total = totalWeight(withRoom);
    columns.push(solveColumn(shared, scale(withRoom, 1 / total), 1));
    logScales.push(logScales[n - 1] + Math.log(l * total));
  }
  const largest = max(logScales) ?? 0;
  const scales = logScales.map((logScale) => Math.exp(logScale - largest));
  const total = sum(columns, (column, n) => scales[n] * totalWeight(column));
  return columns.map((column, n) => scale(column, scales[n] / total));
}

/**
 * The time that a low arrival spends with each number ahead obeys a column's equations, with
 * h − 1 ahead. Each number behind gives the next, and the mean wait is the sum of them all.
 */
function meanLowWait(shared: Shared, found: Float64Array): number {
  const { l, K } = shared;
  let inflow: Float64Array = new Float64Array(K + 1);
  inflow.set(found.subarray(0, K), 1);
  const room = totalWeight(inflow);
  let total = 0;
  while (totalWeight(inflow) > NEGLIGIBLE * room) {
    const times = solveColumn(shared, inflow, 0);
    total += totalWeight(times);
    inflow = scale(times.subarray(0, -1), l);
  }
  return total / room;
}

/**
 * One column's balance equations, eliminated from the full queue down with no subtraction.
 * `column` holds the inflow, and is overwritten with the solution that starts at `first`.
 */
function solveColumn({ L, l }: Shared, column: Float64Array, first: number): Float64Array {
  const top = column.length - 1;
  // p(h) = ratios[h] p(h − 1) + column[h], and `lost` is L − ratios[h].
  const ratios = new Float64Array(top + 1).fill(L);
  for (let h = top - 1, lost = 0; h > 0; h--) {
    const pivot = 1 + l + lost;
    ratios[h] = L / pivot;
    column[h] = (column[h] + column[h + 1]) / pivot;
    lost = ratios[h] * (l + lost);
  }
  column[0] = first;
  for (let h = 1; h <= top; h++) column[h] += ratios[h] * column[h - 1];
  return column;
}

// These two run over K² / 2 cells, where `sum` and `map` take several times as long.

function totalWeight(column: Float64Array): number {
  let total = 0;
  for (let h = column.length - 1; h >= 0; h--) total += column[h];
  return total;
}

function scale(column: Float64Array, factor: number): Float64Array {
  for (let h = 0; h < column.length; h++) column[h] *= factor;
  return column;
}
