import { isLimited, type Level } from "../../pool";
import type { Line } from "./line";
import { Queue } from "./queue";
import { OpenRoom, type Room } from "./room";

export type Limits = Pick<Level, "queueLimit" | "sharedLimit" | "targets">;

/** A room for some levels. With `isCounting`, a level that has a target on its queue gets a real one. */
export function roomFor(
  lines: readonly Line[],
  levels: readonly Limits[],
  isCounting: boolean,
): Room {
  const isHeld = levels.map(
    (level) =>
      isLimited(level) || (isCounting && level.targets.some((target) => "length" in target)),
  );
  return isHeld.includes(true) ? new LimitedRoom(lines, levels, isHeld) : new OpenRoom(lines);
}

interface Held {
  readonly source: Line;
  readonly queue: Queue;
  readonly limit: number;
}

/** A room that can fill, and so must hold real queues. An arrival who finds no room pushes nobody out. */
class LimitedRoom implements Room {
  gone = 0;
  /** By level. One that is not held waits in its line, as in an open room. */
  private readonly queues: readonly (Queue | undefined)[];
  private readonly held: readonly Held[];
  private readonly sharedLimit: number;

  constructor(
    private readonly lines: readonly Line[],
    levels: readonly Limits[],
    isHeld: readonly boolean[],
  ) {
    this.queues = isHeld.map((held) => (held ? new Queue() : undefined));
    this.held = this.queues.flatMap((queue, k) =>
      queue ? { source: lines[k], queue, limit: levels[k].queueLimit } : [],
    );
    this.sharedLimit = levels[0].sharedLimit;
  }

  nextAt(time: number): Line {
    const { lines, queues } = this;
    this.admitBefore(time);
    let next = lines[0];
    for (let k = 0; k < lines.length; k++) {
      const queue = queues[k];
      const line = queue && !queue.isEmpty ? queue : lines[k];
      if (!queue && line.deadline < time) this.gone += line.expire(time);
      if (line.arrival <= time) return line;
      if (line.arrival < next.arrival) next = line;
    }
    return next;
  }

  frontOf(level: number): Line {
    const queue = this.queues[level];
    return queue && !queue.isEmpty ? queue : this.lines[level];
  }

  passTo(time: number): void {
    const { lines, queues } = this;
    this.admitBefore(time);
    for (let k = 0; k < lines.length; k++) {
      if (!queues[k] && lines[k].deadline < time) this.gone += lines[k].expire(time);
    }
  }

  queueOf(level: number): Queue | undefined {
    return this.queues[level];
  }

  /** Everybody who comes before a server is free must queue, if there is room. */
  private admitBefore(time: number): void {
    const { held } = this;
    for (;;) {
      let first = held[0];
      for (let k = 1; k < held.length; k++) {
        if (held[k].source.arrival < first.source.arrival) first = held[k];
      }
      const { source, queue, limit } = first;
      const waiting = this.waitingAt(Math.min(source.arrival, time));
      if (source.arrival >= time) return;

      const { recorder, group } = source;
      queue.recorder = recorder;
      if (queue.length > 0) recorder.found?.(queue.length, group);
      if (queue.length < limit && waiting < this.sharedLimit) queue.admit(source);
      else {
        recorder.blocked(group);
        source.advance();
        this.gone++;
      }
    }
  }

  private waitingAt(time: number): number {
    let waiting = 0;
    for (const { queue } of this.held) {
      if (queue.nextDeadline < time) this.gone += queue.expire(time);
      waiting += queue.length;
    }
    return waiting;
  }
}
