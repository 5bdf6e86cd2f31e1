// The pool as it was, read from the log.

import { max, median, mode, range } from "d3-array";
import { LEFT } from "../../data/log/clients";
import { timeOfDay } from "../../data/values/calendar";
import type { PickUp } from "../pick-up";
import { countAt, serviceEnd, inServiceWith } from "../timeline";
import type { Trace } from "./trace";

export const HALF_HOUR = 1800;

/** The servers in each half hour from that of the first arrival. The last number holds for ever. */
export type Staffing = readonly number[];

/** A longer log than this many half hours, some 11 years, has stray dates. */
export const MOST_HALF_HOURS = 200_000;

/** A long log is looked at only at this many starts, or at this many in each half hour. */
const LOOKS = 50_000;
const LOOKS_PER_HALF_HOUR = 16;

export function halfHourAt({ from }: Trace, time: number): number {
  return Math.floor(time / HALF_HOUR) - Math.floor(from / HALF_HOUR);
}

/**
 * In each half hour, the median in service as a client who had queued started. If none had, it is
 * the most in service, which the pool had at least.
 */
export function staffingByHalfHour(trace: Trace, pickUp: PickUp): Staffing {
  const { clients } = trace.log;
  const { arrival, wait, state, count } = clients;
  const length = halfHourAt(trace, trace.to) + 1;
  const step = Math.ceil(trace.rows.length / Math.max(LOOKS, LOOKS_PER_HALF_HOUR * length));
  const served = Uint32Array.from(
    range(0, trace.rows.length, step),
    (nth) => trace.rows[nth],
  ).filter((i) => serviceEnd(clients, i) >= 0);
  const inService = inServiceWith(clients, served);
  const halfHours = range(length).map(() => ({
    queued: [] as number[],
    most: 0,
  }));
  served.forEach((i, nth) => {
    const own = halfHours[halfHourAt(trace, arrival[i] + wait[i])];
    own.most = Math.max(own.most, inService[nth]);
    if (wait[i] > pickUp.longest) own.queued.push(inService[nth]);
  });

  const first = HALF_HOUR * Math.floor(trace.from / HALF_HOUR);
  const middles = Float64Array.from(halfHours, (_, nth) => first + (nth + 0.5) * HALF_HOUR);
  const busy = countAt(
    middles,
    count,
    (i) => arrival[i] + wait[i],
    (i) => serviceEnd(clients, i),
  );
  const waiting = countAt(
    middles,
    count,
    (i) => arrival[i],
    (i) => (state[i] <= LEFT ? arrival[i] + wait[i] : NaN),
  );
  let before = 1;
  const staffing = halfHours.map(({ queued, most }, nth) => {
    // If no service started, a queue means that only the busy servers were on duty. With no queue
    // either, the last number carries over.
    const unseen = waiting[nth] > 0 ? busy[nth] : Math.max(before, 1);
    return (before = Math.floor(median(queued) ?? (most || unseen)));
  });
  return [...staffing, Math.max(before, 1)];
}

/** A half hour with nobody on duty stays closed, and any other keeps a server. */
export function withExtra(staffing: Staffing, extra: number): Staffing {
  return staffing.map((servers) => (servers > 0 ? Math.max(servers + extra, 1) : 0));
}

/** The half hours with nobody on duty. */
export interface Closure {
  /** The share of the clients who arrive in them. */
  readonly share: number;
  /** The time of day until which most of those must wait. */
  readonly opening: number;
  /** Whether all of them must. */
  readonly isOnlyOpening: boolean;
}

/** Undefined if no client arrives while the pool is closed. */
export function closureIn(trace: Trace, staffing: Staffing): Closure | undefined {
  if (!staffing.includes(0)) return undefined;
  const { measured, log, from } = trace;
  const nextOpen = range(staffing.length);
  for (let nth = staffing.length - 2; nth >= 0; nth--) {
    if (staffing[nth] === 0) nextOpen[nth] = nextOpen[nth + 1];
  }
  const arrivedIn = (i: number): number => halfHourAt(trace, log.clients.arrival[i]);
  const openings = measured
    .filter((i) => staffing[arrivedIn(i)] === 0)
    .map((i) => timeOfDay(HALF_HOUR * (Math.floor(from / HALF_HOUR) + nextOpen[arrivedIn(i)])));
  if (openings.length === 0) return undefined;
  const opening = mode(openings);
  const isOnlyOpening = openings.every((each) => each === opening);
  return { share: openings.length / measured.length, opening, isOnlyOpening };
}

export function peakServers(staffing: Staffing): number {
  return max(staffing) ?? 0;
}

/** The server-seconds from the first arrival to the end of the log. */
export function timeOnDuty(trace: Trace, staffing: Staffing): number {
  if (staffing.length === 1) return staffing[0] * (trace.to - trace.from);
  return HALF_HOUR * staffing.slice(0, -1).reduce((total, servers) => total + servers, 0);
}
