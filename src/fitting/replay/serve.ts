import { lazy } from "../../engine/lazy";
import type { Recorder } from "../../engine/simulation/core/line";
import type { Limits } from "../../engine/simulation/core/limited-room";
import { openStation } from "../../engine/simulation/core/open-station";
import { StoredLine } from "../../engine/simulation/core/stored-line";
import { LEFT } from "../../data/log/clients";
import type { PickUp } from "../pick-up";
import type { Sample } from "./sample";
import { HALF_HOUR, peakServers, type Staffing } from "./pool";
import type { Trace } from "./trace";

/** The service that is recorded for a client who left, and for one who found no room. */
export const [UNSERVED, BLOCKED] = [-1, -2];

/** Times since 1970 are rounded by microseconds, which must not count as a wait. */
export const ROUNDING = 1e-5;

/** What each client of a trace met, in the log or in a replay. */
export class Waits implements Recorder {
  /** With the pick-up. `NaN` where the log does not say. */
  readonly wait: Float64Array;
  readonly service: Float64Array;
  /** How many of its level each found waiting, where that was counted. */
  queue: Uint32Array | undefined;

  constructor(
    length: number,
    private readonly pickUp = 0,
    private readonly rounding = -Infinity,
  ) {
    this.wait = new Float64Array(length);
    this.service = new Float64Array(length);
  }

  /** Room for as many numbers, to be used again from one run to the next. */
  readonly scratch = lazy(() => new Float64Array(this.wait.length));

  served(wait: number, service: number, nth: number): void {
    this.wait[nth] = (wait < this.rounding ? 0 : wait) + this.pickUp;
    this.service[nth] = service;
  }

  left(wait: number, nth: number): void {
    this.wait[nth] = wait;
    this.service[nth] = UNSERVED;
  }

  found(length: number, nth: number): void {
    (this.queue ??= new Uint32Array(this.wait.length))[nth] = length;
  }

  blocked(nth: number): void {
    this.wait[nth] = NaN;
    this.service[nth] = BLOCKED;
  }
}

export function observedWaits({ log: { clients }, rows }: Trace): Waits {
  const waits = new Waits(rows.length);
  for (let nth = 0; nth < rows.length; nth++) {
    const i = rows[nth];
    if (clients.state[i] === LEFT) waits.left(clients.wait[i], nth);
    else waits.served(clients.wait[i], clients.service[i] || 0, nth);
  }
  return waits;
}

export function emptyWaits({ rows }: Trace, pickUp: PickUp): Waits {
  return new Waits(rows.length, pickUp.mean, ROUNDING);
}

/** Serves a sample from an empty pool, and writes what each client met into `waits`. */
export function serve(
  { from }: Trace,
  sample: Sample,
  staffing: Staffing,
  limits: readonly Limits[],
  waits: Waits,
): void {
  waits.queue?.fill(0);
  const lines = sample.map((clients) => new StoredLine(clients));
  for (const line of lines) line.recorder = waits;
  const options = { mostServers: peakServers(staffing), isCounting: true };
  const station = openStation(lines, { levels: limits }, options);
  const first = HALF_HOUR * Math.floor(from / HALF_HOUR) - from;
  staffing.forEach((onDuty, nth) => {
    const start = first + nth * HALF_HOUR;
    station.resize(onDuty, start);
    station.run(nth < staffing.length - 1 ? start + HALF_HOUR : Infinity);
  });
}
