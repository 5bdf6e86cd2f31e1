import type { Room } from "./room";
import type { Servers } from "./servers";

/**
 * The one loop of every simulation, with one event for each start of service. It runs to the time
 * `until`, or until about `clients` more have been served or have gone.
 */
export function dispatch(room: Room, servers: Servers, until: number, clients = Infinity): void {
  const last = room.gone + clients;
  let now = 0;
  for (let served = 0; served + room.gone < last; served++) {
    const free = servers.nextFree;
    if (free >= until) break;
    const line = room.nextAt(free);
    const start = Math.max(free, line.arrival);
    if (start >= until) break;
    now = start;
    const service = line.serve(now);
    if (service > 0) servers.occupy(now + service);
  }
  room.passTo(until === Infinity ? now : until);
}
