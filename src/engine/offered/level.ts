import { checkNumber } from "../arguments";
import type { QueueDistribution, WaitDistribution } from "../distributions";
import { allBusy, type Admission } from "../erlang";
import { lazy } from "../lazy";
import { RESOLUTION } from "../patience/model";
import type { Pool } from "../pool";
import { byView, type LevelSolution } from "../solution";
import { lazyQueue } from "../tabulated";
import type { Density } from "./density";
import { responseDistribution } from "./response";
import { waitDistribution, type Waiting } from "./wait";

/** A level while every server is busy. Each function is called only if its result is read. */
export interface WhileBusy {
  /** The chances that an arrival finds no room, and that it finds some. */
  readonly full: number;
  readonly room: number;
  readonly offered: () => Density;
  /** The mean and the CDF of the offered wait, where nobody leaves and they cost far less than it. */
  readonly shortcuts?: { readonly mean: () => number; readonly within: (x: number) => number };
  readonly meanQueue: () => number;
  readonly queue: () => Float64Array;
}

/** A level's arrival rate l and rate of losing patience t, per 1 / (servers × service rate). */
export function ratesOf({ levels, servers }: Pool, index: number): { l: number; t: number } {
  const { offered, serviceTime, patience } = levels[index];
  return { l: offered / servers, t: serviceTime / servers / patience };
}

export function solveLevel(
  pool: Pool,
  index: number,
  all: Admission,
  busy: WhileBusy,
): LevelSolution {
  const { servers } = pool;
  const { name, serviceTime, timeout } = pool.levels[index];
  const { t } = ratesOf(pool, index);
  const timeUnit = serviceTime / servers;
  const offered = lazy(busy.offered);
  const waiting = (): Waiting => ({ offered: offered(), t, timeout, timeUnit, servers });
  const joins = all.waits * busy.room;
  const letIn = all.servedAtOnce + joins;
  const ofLetIn = { waits: joins / letIn, servedAtOnce: all.servedAtOnce / letIn };
  const stays = (x: number): number => Math.exp(-t * x);
  const { shortcuts } = busy;
  const startsBy = lazy(() => shortcuts?.within ?? offered().below(stays));
  const servedBy = (x: number): number => Math.min(all.servedAtOnce + joins * startsBy()(x), 1);
  const lengths = lazy(busy.queue);
  const times = (make: typeof waitDistribution, service: number): LevelSolution["wait"] =>
    byView((conditional) => {
      const view = conditional ? allBusy : ofLetIn;
      const whole = (): WaitDistribution => make(waiting(), view);
      if (!shortcuts) return whole();
      return lazyTimes(lazy(whole), timeUnit * view.waits * shortcuts.mean() + service);
    });
  return {
    name,
    stable: true,
    blocked: all.waits * busy.full,
    get abandoned() {
      if (t === 0 && timeout === Infinity) return 0;
      return Math.min(joins * (offered().late + offered().expect((x) => -Math.expm1(-t * x))), 1);
    },
    get meanWaitServed() {
      if (shortcuts) return timeUnit * ofLetIn.waits * shortcuts.mean();
      return (timeUnit * joins * offered().expect((x) => x * stays(x))) / servedBy(Infinity);
    },
    servedWithin(time) {
      checkNumber("t", time);
      return servedBy(time / timeUnit);
    },
    wait: times(waitDistribution, 0),
    response: times(responseDistribution, serviceTime),
    queue: byView((conditional) =>
      queueDistribution(lengths, busy.meanQueue(), conditional ? allBusy : all),
    ),
  };
}

/** A distribution that is worked out only if more than its mean is read. */
function lazyTimes(whole: () => WaitDistribution, mean: number): WaitDistribution {
  return {
    pdf: (t) => whole().pdf(t),
    cdf: (t) => whole().cdf(t),
    tail: (t) => whole().tail(t),
    quantile: (p) => whole().quantile(p),
    mean,
    get variance() {
      return whole().variance;
    },
    get resolution() {
      return whole().resolution;
    },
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
