import { UNCOVERED, type WaitDistribution } from "../distributions";
import { allBusy, erlangC, type Admission } from "../erlang";
import { queueDistribution } from "../offered/level";
import { LEAST_TERM, NEGLIGIBLE, RESOLUTION } from "../offered/precision";
import { solvePaper } from "../paper/solution";
import { loadOf, type Pool } from "../pool";
import { byView, isConditional, type LevelSolution, type LevelsSolution } from "../solution";
import { sizeAskedFor, tabulatedJoint } from "../tabulated";

/**
 * Patient levels that share K places, where the queue is so rarely full that the paper's solution
 * has every digit that we vouch for. It is `undefined` if the limit is nearer than that.
 */
export function solveDistantLimit(pool: Pool, K: number): LevelsSolution | undefined {
  const load = loadOf(pool);
  if (!(load ** K < NEGLIGIBLE)) return undefined;
  const all = erlangC(pool.servers, load);
  const paper = solvePaper(pool, all);
  const view = (conditional: boolean): Admission => (conditional ? allBusy : all);
  const count = Math.min(Math.ceil(Math.log(LEAST_TERM) / Math.log(load)), K) + 1;
  const vouched = (times: LevelSolution["wait"]): LevelSolution["wait"] =>
    byView((conditional): WaitDistribution => ({
      ...times({ conditional }),
      resolution: RESOLUTION * view(conditional).waits,
    }));
  return {
    ...paper,
    levels: paper.levels.map((level) => ({
      ...level,
      blocked: all.waits * (1 - load) * load ** K,
      wait: vouched((options) => level.wait(options)),
      response: vouched((options) => level.response(options)),
      queue: byView((conditional) => {
        const busy = level.queue({ conditional: true });
        return queueDistribution(() => busy.table({ count }).pmf, busy.mean, view(conditional));
      }),
    })),
    joint(options = {}) {
      const size = sizeAskedFor(options, () => paper.jointSize(options, UNCOVERED));
      const joint = paper.joint({ ...options, ...size });
      const resolution = RESOLUTION * view(isConditional(options)).waits;
      return tabulatedJoint(size, resolution, (h, n) => (h + n <= K ? joint.at(h, n) : 0));
    },
  };
}
