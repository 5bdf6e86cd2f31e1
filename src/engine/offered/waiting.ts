import { checkNumber } from "../arguments";
import { lazy } from "../lazy";
import type { Pool } from "../pool";
import type { OfferedWait, Weight } from "./offered-wait";
import { meanStay } from "./stay";

/** Expectations over the clients who have to wait. Each is worked out only if it is read. */
export interface Expectations {
  /** The shares who are served in the end, E[exp(−t V)], and who leave. */
  readonly served: () => number;
  readonly lost: () => number;
  /** The share who are served by a time. */
  readonly servedBy: Weight;
  /** The mean wait until served or gone, E[m(V)]. */
  readonly wait: () => number;
  /** E[V exp(−t V)]: the waits of the served, shared among all. `NaN` if none is ever served. */
  readonly servedWait: () => number;
}

/** What a level's waiting clients face. */
export interface Waiting extends Expectations {
  readonly offered: () => OfferedWait;
  /** The rate at which each loses patience. */
  readonly t: number;
  /** The chance that its patience lasts until x. */
  readonly stays: Weight;
  /** E[weight(V)], where a late V counts as the time-out. */
  readonly moment: (weight: Weight) => number;
  /** In the scenario's unit of time, so that the atom there is not moved by rounding. */
  readonly timeout: number;
  readonly timeUnit: number;
  readonly servers: number;
}

/** A level's arrival rate l and rate of losing patience t, per 1 / (servers × service rate). */
export function scaledRates({ levels, servers }: Pool, index: number): { l: number; t: number } {
  const { offered, serviceTime, patience } = levels[index];
  return { l: offered / servers, t: serviceTime / servers / patience };
}

/** Every expectation is an integral over the offered wait. */
export function integrateWaiting(pool: Pool, index: number, find: () => OfferedWait): Waiting {
  const { servers } = pool;
  const { serviceTime, timeout } = pool.levels[index];
  const { t } = scaledRates(pool, index);
  const timeUnit = serviceTime / servers;
  const offered = lazy(find);
  const stays: Weight = (x) => Math.exp(-t * x);
  const servedBy = lazy(() => offered().below(stays));
  function moment(weight: Weight): number {
    const { late } = offered();
    return offered().expect(weight) + (late > 0 ? late * weight(timeout / timeUnit) : 0);
  }
  const canLeave = t > 0 || timeout < Infinity;
  return {
    offered,
    t,
    stays,
    moment,
    timeout,
    timeUnit,
    servers,
    served: lazy(() => (canLeave ? offered().expect(stays) : 1)),
    lost: lazy(() =>
      canLeave ? offered().late + offered().expect((x) => -Math.expm1(-t * x)) : 0,
    ),
    servedBy: (x) => servedBy()(x),
    wait: lazy(() => moment((x) => meanStay(t, x))),
    servedWait: lazy(() => offered().expect((x) => x * stays(x))),
  };
}

export function inUnits(time: number, timeUnit: number): number {
  checkNumber("t", time);
  return time / timeUnit;
}
