import { meanServiceTime, type Pool } from "../pool";
import { DrawnLine, type LineOptions } from "./core/drawn-line";
import type { Recorder } from "./core/line";
import { openStation } from "./core/open-station";
import type { Station } from "./core/station";
import type { Stream } from "./random";

/** A pool with steady rates, which starts empty. Time is in mean service times. */
export class RunningPool {
  readonly unit: number;
  private readonly lines: DrawnLine[];
  private readonly station: Station;

  /** `stream` and `isCounting` are the options of its station. */
  constructor(pool: Pool, sources: readonly LineOptions[], stream: Stream, isCounting = false) {
    this.unit = meanServiceTime(pool);
    this.lines = pool.levels.map((level, i) => new DrawnLine(level, sources[i], this.unit));
    const options = { mostServers: pool.servers, isCounting, stream, unit: this.unit };
    this.station = openStation(this.lines, pool, options);
    this.station.resize(pool.servers, 0);
  }

  recordWith(recorders: readonly Recorder[]): void {
    this.lines.forEach((line, i) => {
      const queue = this.station.room.queueOf?.(i);
      line.recorder = recorders[i];
      if (queue) queue.recorder = recorders[i];
    });
  }

  /** Runs to the time `until`, or until about `clients` more have been served or have left. */
  run(until: number, clients?: number): void {
    this.station.run(until, clients);
  }

  mustWait(index: number, time: number): boolean {
    return this.station.mustWait(index, time);
  }

  isIdle(time: number): boolean {
    return this.station.isIdle(time);
  }

  /** How long the oldest client of a level with no limit has waited, at the time that the pool has run to. */
  ageAt(time: number, index: number): number {
    return Math.max(time - this.lines[index].arrival, 0);
  }

  /** The length of a level's queue at the time that the pool has run to. */
  queueAt(time: number, index: number, stream: Stream): number {
    const { station, lines } = this;
    return (
      station.room.queueOf?.(index)?.length ??
      station.countInterrupted(index) + lines[index].drawLength(time, stream)
    );
  }
}
