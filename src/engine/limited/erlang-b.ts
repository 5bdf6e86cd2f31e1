import { checkNumber } from "../arguments";
import { constantTime } from "../distributions";
import { admission, allBusy } from "../erlang";
import { queueDistribution } from "../offered/level";
import { exactSolution } from "../offered/solution";
import { totalOffered, type Pool } from "../pool";
import { serviceDistribution } from "../service";
import { byView, type LevelSolution, type LevelsSolution } from "../solution";

/** With no room to wait, only the total work matters, whatever the service times are like. */
export function solveErlangB(pool: Pool): LevelsSolution {
  const all = admission(pool.servers, totalOffered(pool.levels), 1);
  const levels = pool.levels.map((level): LevelSolution => ({
    name: level.name,
    stable: true,
    waitProbability: all.waits,
    abandoned: 0,
    blocked: all.waits,
    meanWaitServed: 0,
    servedWithin(t) {
      checkNumber("t", t);
      return all.servedAtOnce;
    },
    wait: byView(() => constantTime(0)),
    response: byView(() => serviceDistribution(level)),
    queue: byView(() => queueDistribution(() => Float64Array.of(1), 0, allBusy)),
  }));
  return exactSolution(pool, all, levels);
}
