import { meanServiceTime, type Pool } from "../pool";
import { dispatch } from "./core/dispatch";
import { DrawnLine, type LineOptions } from "./core/drawn-line";
import type { Recorder } from "./core/line";
import { roomFor } from "./core/limited-room";
import type { Room } from "./core/room";
import { Servers } from "./core/servers";
import type { Stream } from "./random";

/** A pool with steady rates, which starts empty. Time is in mean service times. */
export class RunningPool {
  readonly unit: number;
  private readonly lines: DrawnLine[];
  private readonly room: Room;
  private readonly servers: Servers;

  /** With `isCounting`, the recorders are told what queue each arrival finds, where a target asks. */
  constructor(pool: Pool, sources: readonly LineOptions[], isCounting = false) {
    this.unit = meanServiceTime(pool);
    this.lines = pool.levels.map((level, i) => new DrawnLine(level, sources[i], this.unit));
    this.room = roomFor(this.lines, pool.levels, isCounting);
    this.servers = Servers.fixed(pool.servers);
  }

  recordWith(recorders: readonly Recorder[]): void {
    this.lines.forEach((line, i) => {
      for (const each of [line, this.room.queueOf?.(i)]) if (each) each.recorder = recorders[i];
    });
  }

  /** Runs to the time `until`, or until about `clients` more have been served or have left. */
  run(until: number, clients?: number): void {
    dispatch(this.room, this.servers, until, clients);
  }

  isAllBusyAt(time: number): boolean {
    return this.servers.nextFree > time;
  }

  /** The length of a level's queue at the time that the pool has run to. */
  queueAt(time: number, index: number, stream: Stream): number {
    return this.room.queueOf?.(index)?.length ?? this.lines[index].drawLength(time, stream);
  }
}
