import type { QueueDistribution } from "../distributions";
import { allBusy, type Admission } from "../erlang";
import { lazy } from "../lazy";
import type { Pool } from "../pool";
import { byView, type LevelSolution } from "../solution";
import { lazyQueue } from "../tabulated";
import type { OfferedWait } from "./offered-wait";
import { RESOLUTION } from "./precision";
import { responseDistribution } from "./response";
import { waitDistribution } from "./wait";
import { integrateWaiting, inUnits, type Expectations } from "./waiting";

/** A level while every server is busy. Each function is called only if its result is read. */
export interface WhileBusy {
  /** The chances that an arrival finds no room, and that it finds some. */
  readonly full: number;
  readonly room: number;
  readonly offered: () => OfferedWait;
  /** What the solver can find for far less than an integral over the offered wait costs. */
  readonly shortcuts?: Partial<Expectations>;
  readonly meanQueue: () => number;
  readonly queue: () => Float64Array;
}

export function solveLevel(
  pool: Pool,
  index: number,
  all: Admission,
  busy: WhileBusy,
): LevelSolution {
  const waiting = Object.assign(integrateWaiting(pool, index, busy.offered), busy.shortcuts);
  const { timeUnit } = waiting;
  const joins = all.waits * busy.room;
  const letIn = all.servedAtOnce + joins;
  const ofLetIn =
    busy.full === 0 ? all : { waits: joins / letIn, servedAtOnce: all.servedAtOnce / letIn };
  const served = (): number => Math.min(all.servedAtOnce + joins * waiting.served(), 1);
  const lengths = lazy(busy.queue);
  return {
    name: pool.levels[index].name,
    stable: true,
    waitProbability: all.waits,
    blocked: all.waits * busy.full,
    get abandoned() {
      return Math.min(joins * waiting.lost(), 1);
    },
    get meanWaitServed() {
      return (timeUnit * joins * waiting.servedWait()) / served();
    },
    servedWithin: (time) =>
      Math.min(all.servedAtOnce + joins * waiting.servedBy(inUnits(time, timeUnit)), served()),
    wait: byView((conditional) => waitDistribution(waiting, conditional ? allBusy : ofLetIn)),
    response: byView((conditional) =>
      responseDistribution(waiting, conditional ? allBusy : ofLetIn),
    ),
    queue: byView((conditional) =>
      queueDistribution(lengths, busy.meanQueue(), conditional ? allBusy : all),
    ),
  };
}

export function queueDistribution(
  whileBusy: () => Float64Array,
  meanWhileBusy: number,
  { waits, servedAtOnce }: Admission,
): QueueDistribution {
  const pmf = (): Float64Array =>
    whileBusy().map((chance, n) => waits * chance + (n === 0 ? servedAtOnce : 0));
  return lazyQueue(pmf, { mean: waits * meanWhileBusy, resolution: RESOLUTION * waits, beyond: 0 });
}
