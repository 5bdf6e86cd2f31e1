// How many of a log's clients were in service, or present at all, at given moments.

import { bisectLeft, cumsum } from "d3-array";
import { LEFT, SERVED, type Clients } from "../data/log/clients";

/** Times since 1970 are rounded by microseconds, which must not part an end from the next start. */
const SAME_MOMENT = 1e-5;
/** A median needs no more clients than this. */
const SAMPLED = 5000;

/** `NaN` unless the log tells when a client's service ended. A job that was still running has no end. */
export function serviceEnd({ arrival, wait, service, state, running }: Clients, i: number): number {
  return state[i] === SERVED ? arrival[i] + wait[i] + (running[i] ? Infinity : service[i]) : NaN;
}

/**
 * Enough rows for a median, chosen by their times and not by their order in the file. `rows` may be
 * the count of all, and `useful` is the share of them that the caller will keep.
 */
export function subsample(
  { arrival }: Pick<Clients, "arrival">,
  rows: Uint32Array | number,
  useful = 1,
): Uint32Array {
  const count = typeof rows === "number" ? rows : rows.length;
  const share = SAMPLED / (useful * count);
  const kept: number[] = [];
  for (let nth = 0; nth < count; nth++) {
    const row = typeof rows === "number" ? nth : rows[nth];
    const scattered = arrival[row] * Math.SQRT2;
    if (scattered - Math.floor(scattered) < share) kept.push(row);
  }
  return kept.length > 0 || count === 0 ? Uint32Array.from(kept) : subsample({ arrival }, rows, 0);
}

/** The servers in use once each of these served clients had started, its own among them. */
export function inServiceWith(clients: Clients, rows: Uint32Array): Float64Array {
  return countPresent(clients, rows, false);
}

/** Those waiting or in service once each of these had arrived, with it and any who came together. */
export function presentWith(clients: Clients, rows: Uint32Array): Float64Array {
  return countPresent(clients, rows, true);
}

function countPresent(clients: Clients, rows: Uint32Array, withWaiting: boolean): Float64Array {
  const { arrival, wait, state, count } = clients;
  const comes = (i: number): number => (withWaiting ? arrival[i] : arrival[i] + wait[i]);
  const goes = (i: number): number =>
    withWaiting && state[i] === LEFT ? arrival[i] + wait[i] : serviceEnd(clients, i);
  const moments = Float64Array.from(rows, (i) => comes(i) + SAME_MOMENT);
  const present = countAt(moments, count, comes, goes);
  return present.map((others, nth) => others + Number(goes(rows[nth]) <= moments[nth]));
}

/** How many of `count` stays are under way at each moment. One whose end is `NaN` is no stay. */
export function countAt(
  moments: Float64Array,
  count: number,
  comes: (stay: number) => number,
  goes: (stay: number) => number,
): Float64Array {
  const sorted = moments.toSorted();
  const bounds = new Float64Array(sorted.length + 2).fill(Infinity).fill(-Infinity, 0, 1);
  bounds.set(sorted, 1);
  // Most logs are in order, so the place is usually at or just past the last one found.
  const place = (time: number, hint: number): number => {
    if (bounds[hint] < time && time <= bounds[hint + 1]) return hint;
    const isNext = bounds[hint + 1] < time && time <= bounds[hint + 2];
    return isNext ? hint + 1 : bisectLeft(sorted, time);
  };
  const changes = new Int32Array(sorted.length + 1);
  for (let i = 0, from = 0, to = 0; i < count; i++) {
    const until = goes(i);
    if (Number.isNaN(until)) continue;
    changes[(from = place(comes(i), from))]++;
    changes[(to = place(until, to))]--;
  }
  const present = cumsum(changes);
  return moments.map((now) => present[bisectLeft(sorted, now)]);
}
