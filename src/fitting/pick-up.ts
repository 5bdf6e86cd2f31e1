// A short delay that every client has, such as ringing or a runner's pick-up, is no queue. It shows
// in the waits of those who surely found a server free.

import { max, mean, median, quantile } from "d3-array";
import type { Clients } from "../data/log/clients";
import { serviceEnd, inServiceWith, presentWith, subsample } from "./timeline";

export interface PickUp {
  readonly mean: number;
  /** A client who waited longer than this was in the queue. */
  readonly longest: number;
  /** The share who wait longer still, although a server is free. */
  readonly beyond: number;
}

const NO_PICK_UP: PickUp = { mean: 0, longest: 0, beyond: 0 };

const FEWEST_UNHINDERED = 5;
/** A log in whole seconds shows a delay of about a second as none for some of its clients. */
const MOST_WITHOUT = 1 / 3;
/** A delay is short if it is under half a service, or under this many seconds. */
const ALWAYS_SHORT = 15;

const measured = new WeakMap<Clients, PickUp>();

export function pickUpIn(clients: Clients): PickUp {
  const pickUp = measured.get(clients) ?? measurePickUp(clients);
  measured.set(clients, pickUp);
  return pickUp;
}

function measurePickUp(clients: Clients): PickUp {
  const { wait, service } = clients;
  const served = subsample(clients, clients.count).filter((i) => serviceEnd(clients, i) >= 0);
  if (!mayHaveDelay(Array.from(served, (i) => wait[i]))) return NO_PICK_UP;

  const waits = Array.from(unhindered(clients, served), (i) => wait[i]);
  if (waits.length < FEWEST_UNHINDERED || !mayHaveDelay(waits)) return NO_PICK_UP;
  const [lower = 0, middle = 0, upper = 0] = [0.25, 0.5, 0.75].map((p) => quantile(waits, p));
  if (middle > Math.max((mean(served, (i) => service[i]) ?? 0) / 2, ALWAYS_SHORT)) {
    return NO_PICK_UP;
  }

  // Tukey's far fence, beyond which a wait had some other cause.
  const tick = Number(waits.every(Number.isInteger));
  const fence = upper + Math.max(3 * (upper - lower), middle / 2, tick);
  const delays = waits.filter((each) => each <= fence);
  // One more than were seen, since a short log may happen to show none.
  const beyond = (waits.length - delays.length + 1) / waits.length;
  return { mean: mean(delays) ?? 0, longest: max(delays) ?? 0, beyond };
}

/** Whether nearly all waited, or many for the one second that is all that shows of a shorter delay. */
function mayHaveDelay(waits: readonly number[]): boolean {
  const shareOf = (wait: number): number => mean(waits, (each) => Number(each === wait)) ?? 0;
  return shareOf(0) < MOST_WITHOUT || shareOf(1) > Math.max(0.1, 4 * shareOf(2));
}

/** Of those who met fewer others than the pool has been seen to serve at once, the half who met fewest. */
function unhindered(clients: Clients, served: Uint32Array): Uint32Array {
  const pool = quantile(inServiceWith(clients, served), 0.9) ?? 0;
  const present = presentWith(clients, served);
  const few = median(present.filter((count) => count <= pool)) ?? 0;
  return served.filter((_, nth) => present[nth] <= few);
}
