// How many of a log's clients were in service, or present at all, at given moments.

import { bisectLeft, cumsum } from "d3-array";
import { LEFT, SERVED, type Clients } from "../data/log/clients";

/** Times since 1970 are rounded by microseconds, which must not part an end from the next start. */
const SAME_MOMENT = 1e-5;
/** A median needs no more clients than this. */
const SAMPLED = 20_000;

/** `NaN` unless the log tells when a client's service ended. A job that was still running has no end. */
export function endOf({ arrival, wait, service, state, running }: Clients, i: number): number {
  return state[i] === SERVED ? arrival[i] + wait[i] + (running[i] ? Infinity : service[i]) : NaN;
}

/** Those of some rows, or of all, for which something holds. A typed array's own filter is slow. */
export function rowsWhere(
  rows: Uint32Array | number,
  holds: (row: number) => boolean,
): Uint32Array {
  const count = typeof rows === "number" ? rows : rows.length;
  const kept = new Uint32Array(count);
  let found = 0;
  for (let nth = 0; nth < count; nth++) {
    const row = typeof rows === "number" ? nth : rows[nth];
    if (holds(row)) kept[found++] = row;
  }
  return kept.subarray(0, found);
}

/** Enough of some rows for a median, chosen by their times and not by their order in the file. */
export function sampleOf({ arrival, wait }: Clients, rows: Uint32Array): Uint32Array {
  const share = SAMPLED / rows.length;
  return rowsWhere(rows, (i) => {
    const scattered = (arrival[i] + wait[i]) * Math.SQRT2;
    return scattered - Math.floor(scattered) < share;
  });
}

/** The servers in use once each of these served clients had started, its own among them. */
export function inServiceWith(clients: Clients, rows: Uint32Array): Float64Array {
  const { arrival, wait } = clients;
  return countPresent(
    clients,
    rows,
    (i) => arrival[i] + wait[i],
    (i) => endOf(clients, i),
  );
}

/** Those waiting or in service once each of these had arrived, with it and any who came together. */
export function presentWith(clients: Clients, rows: Uint32Array): Float64Array {
  const { arrival, wait, state } = clients;
  const goes = (i: number): number =>
    state[i] === LEFT ? arrival[i] + wait[i] : endOf(clients, i);
  return countPresent(clients, rows, (i) => arrival[i], goes);
}

function countPresent(
  { count }: Clients,
  rows: Uint32Array,
  comes: (row: number) => number,
  goes: (row: number) => number,
): Float64Array {
  const moments = Float64Array.from(rows, (i) => comes(i) + SAME_MOMENT);
  const sorted = moments.toSorted();
  // Most logs are in order, so the last place found is usually right again.
  const place = (time: number, hint: number): number =>
    sorted[hint - 1] < time && time <= sorted[hint] ? hint : bisectLeft(sorted, time);
  const changes = new Int32Array(sorted.length + 1);
  for (let i = 0, from = 0, to = 0; i < count; i++) {
    const until = goes(i);
    if (Number.isNaN(until)) continue;
    changes[(from = place(comes(i), from))]++;
    changes[(to = place(until, to))]--;
  }
  const present = cumsum(changes);
  return moments.map(
    (now, nth) => present[bisectLeft(sorted, now)] + Number(goes(rows[nth]) <= now),
  );
}
