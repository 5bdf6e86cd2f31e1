import { bisectRight, cumsum, quantileSorted, sum } from "d3-array";
import { LEFT } from "../data/log/clients";
import type { Log } from "../data/log/read";
import { BATCHES, estimate, type Estimate } from "../engine/simulation/batch-means";
import type { PickUp } from "./pick-up";
import { mergeSorted, sortTimes } from "./sorted";
import type { Window } from "./window";
import { contains } from "./window/stretches";

/** What a level's clients, or all of them, met in the window. What cannot be measured is `NaN`. */
export interface Measured {
  readonly name: string;
  readonly count: number;
  readonly arrivalRate: number;
  /** How many service times are known. */
  readonly services: number;
  readonly serviceTime: number;
  readonly serviceCv: number;
  readonly left: number;
  /** The known waits, in order. */
  readonly waits: Float64Array;
  /** All their time in the queue, which is without the pick-up. */
  readonly totalWait: number;
  /** Everybody's wait over the number who left. The mean wait of those alone would be too short. */
  readonly patience: number;
  /** Its margin, like those below, comes from its changes from one part of the window to another. */
  readonly meanWait: Estimate;
  readonly waitCv: number;
  readonly p90: number;
  /** The share who waited for longer than a pick-up takes. */
  readonly waited: Estimate;
  readonly abandoned: Estimate;
}

/** The levels that have clients in the window, in the given order, and all of them together. */
export function measure(
  log: Log,
  window: Window,
  order: readonly number[],
  pickUp: PickUp,
): { levels: Measured[]; all: Measured } {
  const { clients } = log;
  const batchOf = batchFinder(window);
  const counts = new Uint32Array(log.levels.length);
  const { rows } = window;
  for (let nth = 0; nth < rows.length; nth++) counts[clients.level[rows[nth]]]++;
  const waits = Array.from(counts, (count) => new Float64Array(count));
  const totals = waits.map(() => new Totals(pickUp));
  for (let nth = 0; nth < rows.length; nth++) {
    const i = rows[nth];
    const level = clients.level[i];
    const wait = clients.wait[i];
    const batch = batchOf(clients.arrival[i]);
    const hasLeft = clients.state[i] === LEFT;
    if (wait >= 0) waits[level][totals[level].known] = wait;
    totals[level].add(batch, wait, clients.service[i], hasLeft);
  }
  const levels = order
    .filter((level) => counts[level] > 0)
    .map((level) => {
      const own = sortTimes(waits[level].subarray(0, totals[level].known));
      return totals[level].measured(log.levels[level], window.seconds, own);
    });
  const all = new Totals(pickUp);
  for (const each of totals) all.include(each);
  const allWaits = mergeSorted(levels.map((level) => level.waits));
  return { levels, all: all.measured("All", window.seconds, allWaits) };
}

/** Cuts the window's spells, laid end to end, into batches of equal time. */
function batchFinder({ spells, seconds }: Window): (arrival: number) => number {
  const starts = spells.map(({ from }) => from);
  const ends = cumsum(spells, ({ from, to }) => to - from);
  let spell = 0;
  return (arrival) => {
    if (!contains(spells[spell], arrival)) spell = Math.max(bisectRight(starts, arrival) - 1, 0);
    const elapsed = ends[spell] - (spells[spell].to - arrival);
    return Math.min(Math.max(Math.floor((BATCHES * elapsed) / seconds), 0), BATCHES - 1);
  };
}

class Totals {
  private readonly clients = new Float64Array(BATCHES);
  private readonly left = new Float64Array(BATCHES);
  private readonly timed = new Float64Array(BATCHES);
  private readonly waited = new Float64Array(BATCHES);
  private readonly waitSums = new Float64Array(BATCHES);
  /** How many waits are known. */
  known = 0;
  private waitSquares = 0;
  private totalWait = 0;
  private leftUntimed = 0;
  private services = 0;
  private serviceSum = 0;
  private serviceSquares = 0;

  constructor(private readonly pickUp: PickUp) {}

  add(batch: number, wait: number, service: number, hasLeft: boolean): void {
    this.clients[batch]++;
    if (hasLeft) this.left[batch]++;
    if (service >= 0) {
      this.services++;
      this.serviceSum += service;
      this.serviceSquares += service * service;
    }
    if (Number.isNaN(wait)) {
      if (hasLeft) this.leftUntimed++;
      return;
    }
    this.timed[batch]++;
    this.waitSums[batch] += wait;
    if (wait > this.pickUp.longest) this.waited[batch]++;
    if (hasLeft) this.totalWait += wait;
    else if (wait > this.pickUp.longest) this.totalWait += wait - this.pickUp.mean;
    this.waitSquares += wait * wait;
    this.known++;
  }

  include(other: Totals): void {
    for (const key of ["clients", "left", "timed", "waited", "waitSums"] as const) {
      other[key].forEach((value, batch) => (this[key][batch] += value));
    }
    for (const key of [
      "known",
      "waitSquares",
      "totalWait",
      "leftUntimed",
      "services",
      "serviceSum",
      "serviceSquares",
    ] as const) {
      this[key] += other[key];
    }
  }

  measured(name: string, seconds: number, waits: Float64Array): Measured {
    const { services, serviceSum, serviceSquares, known, totalWait } = this;
    const [count, left] = [sum(this.clients), sum(this.left)];
    const meanWait = estimate(this.waitSums, this.timed, Infinity);
    const serviceTime = serviceSum / services;
    const variance = Math.max(serviceSquares - serviceSum * serviceTime, 0) / (services - 1);
    const isPatienceKnown = left > 0 && this.leftUntimed <= left / 10;
    return {
      name,
      count,
      arrivalRate: count / seconds,
      services,
      serviceTime,
      serviceCv: Math.sqrt(variance) / serviceTime,
      left,
      waits,
      totalWait,
      patience: isPatienceKnown ? (totalWait * count) / known / left : NaN,
      meanWait,
      waitCv: Math.sqrt(Math.max(this.waitSquares / known / meanWait.value ** 2 - 1, 0)),
      p90: quantileSorted(waits as unknown as number[], 0.9) ?? NaN,
      waited: estimate(this.waited, this.timed, 1),
      abandoned: estimate(this.left, this.clients, 1),
    };
  }
}
