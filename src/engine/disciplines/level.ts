// A level's solution, from its chance of waiting and the wait of those who do.

import { allBusy, type Admission } from "../erlang";
import { modelOf, type Model } from "../paper/model";
import { queueDistribution } from "../paper/queue";
import { responseDistribution } from "../paper/response";
import { waitDistribution } from "../paper/wait";
import type { Pool } from "../pool";
import { byView, type LevelSolution } from "../solution";
import { invertQueue, invertTime, type Transformed } from "./inverted";
import { withService } from "./transform";

/** Each level's arrival rate, in units of servers × service rate. */
export function arrivalLoads({ levels, servers }: Pool): number[] {
  return levels.map(({ offered }) => offered / servers);
}

/** The paper's wait at the load r, of which `overtaking` arrives later and is served first. */
export function paperWait(r: number, overtaking: number): Model {
  return modelOf(overtaking, Math.max(r - overtaking, 0), r);
}

/** Where a wait is the paper's, its solver is used, which keeps its digits far into the tail. */
export function solveLevel(
  pool: Pool,
  index: number,
  admission: Admission,
  waiting: Model | Transformed,
): LevelSolution {
  const { name, offered, serviceTime } = pool.levels[index];
  const { servers } = pool;
  const [unit, rate] = [serviceTime / servers, offered / servers];
  const view = (conditional: boolean): Admission => (conditional ? allBusy : admission);
  const isPapers = "rHi" in waiting;
  const wait = byView((conditional) =>
    isPapers
      ? waitDistribution(waiting, view(conditional), unit)
      : invertTime(waiting, view(conditional), unit),
  );
  return {
    name,
    stable: true,
    waitProbability: admission.waits,
    abandoned: 0,
    blocked: 0,
    meanWaitServed: wait().mean,
    servedWithin: (t) => wait().cdf(t),
    wait,
    response: byView((conditional) =>
      isPapers
        ? responseDistribution(waiting, view(conditional), unit, serviceTime)
        : invertTime(responseAfter(waiting, view(conditional), servers), allBusy, unit),
    ),
    queue: byView((conditional) =>
      isPapers
        ? queueDistribution(waiting, view(conditional), rate)
        : invertQueue(waiting, view(conditional), rate),
    ),
  };
}

function responseAfter(
  wait: Transformed,
  { waits, servedAtOnce }: Admission,
  servers: number,
): Transformed {
  return {
    ...wait,
    transform: withService((s) => wait.transform(s).times(waits).plus(servedAtOnce), 1 / servers),
    mean: waits * wait.mean + servers,
  };
}
