import { meanServiceTime, type Level, type Pool } from "../pool";
import type { Stream } from "./random";
import { replaceEarliest } from "./server-heap";

/** Is told of each client of one level, in mean service times. */
export interface Recorder {
  served(wait: number, service: number): void;
  left(wait: number): void;
}

const unrecorded: Recorder = { served: () => undefined, left: () => undefined };

export interface Source {
  readonly stream: Stream;
  /** More work than the level offers. The extra clients wait as usual, but take no service. */
  readonly padded?: number;
  /** Whether somebody is always waiting, as in a queue that has grown without bound. */
  readonly isEndless?: boolean;
}

/** A level is first come, first served, so only its oldest unserved arrival need exist. */
class Line {
  arrival: number;
  deadline = Infinity;
  recorder = unrecorded;
  readonly stream: Stream;
  readonly meanService: number;
  readonly meanGap: number;
  readonly patience: number;
  readonly serviceCv: number;
  /** The share of arrivals who are real. */
  readonly real: number;

  constructor(level: Level, { stream, padded = level.offered, isEndless }: Source, unit: number) {
    this.stream = stream;
    this.meanService = level.serviceTime / unit;
    this.meanGap = this.meanService / padded;
    this.patience = level.patience / unit;
    this.serviceCv = level.serviceCv;
    this.real = isEndless ? 1 : level.offered / padded;
    this.arrival = isEndless ? -Infinity : 0;
    if (Number.isFinite(this.meanGap)) this.admit();
    else if (!isEndless) this.arrival = Infinity;
  }

  /** Moves on to the next client, and returns the service time of the one before. */
  next(): number {
    if (this.arrival > -Infinity) this.admit();
    return this.meanService * this.stream.service(this.serviceCv);
  }

  /** Whether the client before was real. */
  wasReal(): boolean {
    return this.real === 1 || this.stream.uniform() < this.real;
  }

  /** Lets go of those whose patience ran out before `time`, and returns how many. */
  expire(time: number): number {
    let gone = 0;
    for (; this.deadline < time; gone++) {
      this.recorder.left(this.deadline - this.arrival);
      // Its numbers are drawn all the same, so that later clients keep theirs.
      this.next();
      this.wasReal();
    }
    return gone;
  }

  private admit(): void {
    this.arrival += this.meanGap * this.stream.exponential();
    if (this.patience === Infinity) return;
    this.deadline = this.arrival + this.patience * this.stream.exponential();
  }
}

/**
 * A pool that starts empty, with one event for each start of service. Its memory is constant, even
 * in overload. Time is in mean service times.
 */
export class RunningPool {
  readonly unit: number;
  private readonly lines: Line[];
  private readonly freeAt: Float64Array;

  constructor(pool: Pool, sources: readonly Source[]) {
    this.unit = meanServiceTime(pool);
    this.lines = pool.levels.map((level, i) => new Line(level, sources[i], this.unit));
    this.freeAt = new Float64Array(pool.servers);
  }

  recordWith(recorders: readonly Recorder[]): void {
    this.lines.forEach((line, i) => (line.recorder = recorders[i]));
  }

  /** Runs to the time `until`, or until about `clients` more have been served or have left. */
  run(until: number, clients = Infinity): void {
    const { lines, freeAt } = this;
    let now = 0;
    for (let done = 0; done < clients; done++) {
      const free = freeAt[0];
      if (free > until) break;
      // The highest level with somebody waiting or, if nobody is, the level that arrives next.
      let line = lines[0];
      for (const each of lines) {
        if (each.deadline < free) done += each.expire(free);
        if (each.arrival < line.arrival) line = each;
        if (line.arrival <= free) break;
      }
      now = Math.max(free, line.arrival);
      if (now > until) break;
      const wait = now - line.arrival;
      const service = line.next();
      line.recorder.served(wait, service);
      if (line.wasReal()) replaceEarliest(freeAt, now + service);
    }
    for (const line of lines) line.expire(until === Infinity ? now : until);
  }

  isAllBusyAt(time: number): boolean {
    return this.freeAt[0] > time;
  }

  /**
   * Draws the length of a level's queue at the time that the pool has run to. Those behind the
   * oldest do not exist yet: they are the Poisson number who came since, and have not left.
   */
  queueAt(time: number, index: number, dice: Stream): number {
    const { arrival, meanGap, patience, real } = this.lines[index];
    if (arrival > time) return 0;
    const age = time - arrival;
    const stay = patience === Infinity ? age : -patience * Math.expm1(-age / patience);
    return Number(real === 1 || dice.uniform() < real) + dice.poisson((real * stay) / meanGap);
  }
}
