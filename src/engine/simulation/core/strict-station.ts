import type { Room } from "./room";
import { Servers } from "./servers";
import type { Station } from "./station";

/** Strict priority need not know who is in service, so it has one event for each start of service. */
export class StrictStation implements Station {
  private readonly servers: Servers;
  private lastEnd = 0;

  constructor(
    readonly room: Room,
    mostServers: number,
  ) {
    this.servers = new Servers(mostServers);
  }

  get overtime(): number {
    return this.servers.overtime;
  }

  resize(onDuty: number, now: number): void {
    this.servers.resize(onDuty, now);
  }

  run(until: number, clients = Infinity): void {
    const { room, servers } = this;
    const last = room.gone + clients;
    let now = 0;
    let { lastEnd } = this;
    for (let served = 0; served + room.gone < last; served++) {
      const free = servers.nextFree;
      if (free >= until) break;
      const line = room.nextAt(free);
      const start = Math.max(free, line.arrival);
      if (start >= until) break;
      now = start;
      const service = line.serve(now);
      if (service > 0) servers.occupy(now + service);
      lastEnd = Math.max(lastEnd, now + service);
    }
    this.lastEnd = lastEnd;
    room.passTo(until === Infinity ? now : until);
  }

  close(now: number, end: number): void {
    this.run(end);
    // Nobody arrives after closing, so each server has worked without a break since then.
    this.servers.resize(0, now);
  }

  mustWait(_: number, time: number): boolean {
    return this.servers.nextFree > time;
  }

  isIdle(time: number): boolean {
    return this.lastEnd <= time;
  }

  countInterrupted(): number {
    return 0;
  }
}
