// The one way into the simulator's core, whatever the discipline.
//
//   const station = openStation(lines, workload, { mostServers, isCounting, stream });
//   station.resize(onDuty, now);   // at the start, and at each change of shift
//   station.run(until);            // as often as wanted, to later and later times
//   station.close(now, end);       // only where the clients run out, as at the end of a day
//
// What each client met goes to the `recorder` of its line.

import { roomFor } from "./limited-room";
import type { Line } from "./line";
import { isStrictPriority, type Rules } from "./rules";
import type { Station, StationOptions } from "./station";
import { StrictStation } from "./strict-station";
import { TrackingStation } from "./tracking-station";

/** `lines` are the levels' clients, highest first. */
export function openStation(
  lines: readonly Line[],
  rules: Rules,
  options: StationOptions,
): Station {
  const room = roomFor(lines, rules.levels, options.isCounting ?? false);
  return isStrictPriority(rules)
    ? new StrictStation(room, options.mostServers)
    : new TrackingStation(room, lines, rules, options);
}
