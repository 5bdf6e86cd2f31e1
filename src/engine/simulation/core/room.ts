import type { Line } from "./line";
import type { Queue } from "./queue";

/** Where clients wait. */
export interface Room {
  /** How many have gone unserved. */
  readonly gone: number;
  /** The highest level with somebody waiting at `time` or, if nobody is, the level that arrives next. */
  nextAt(time: number): Line;
  /** The line whose first client is a level's next, waiting or to come, once the room has passed to a time. */
  frontOf(level: number): Line;
  /** Brings the room up to a time before which no more service starts. */
  passTo(time: number): void;
  /** Those of a level who are waiting, if the room holds them apart from their line. */
  queueOf?(level: number): Queue | undefined;
}

/** A room with no limit, which need keep only each level's oldest client. */
export class OpenRoom implements Room {
  gone = 0;

  /** `lines` are the levels, highest first. */
  constructor(private readonly lines: readonly Line[]) {}

  nextAt(time: number): Line {
    const { lines } = this;
    let next = lines[0];
    for (const line of lines) {
      if (line.deadline < time) this.gone += line.expire(time);
      if (line.arrival < next.arrival) next = line;
      if (next.arrival <= time) break;
    }
    return next;
  }

  frontOf(level: number): Line {
    return this.lines[level];
  }

  passTo(time: number): void {
    for (const line of this.lines) if (line.deadline < time) this.gone += line.expire(time);
  }
}
