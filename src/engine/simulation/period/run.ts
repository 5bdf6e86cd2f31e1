import type { Interval } from "../../period";
import { dispatch } from "../core/dispatch";
import { OpenRoom } from "../core/room";
import { Servers } from "../core/servers";
import { StoredLine } from "../core/stored-line";
import type { Batch, Episode } from "./arrivals";
import { Outcomes, type Outcome } from "./outcomes";

/** By interval, and then by level. */
export type PeriodOutcome = readonly (readonly (Outcome | undefined)[])[];

/** Serves the drawn clients with a number of servers for each interval. */
export function runRoster(
  intervals: readonly Interval[],
  batches: readonly Batch[],
  servers: readonly number[],
): PeriodOutcome {
  const outcomes = intervals[0].levels.map((_, level) => new Outcomes(intervals, level));
  batches.forEach(({ episodes, lines: stored }, batch) => {
    for (const each of outcomes) each.openBatch(batch);
    const lines = stored.map((clients) => new StoredLine(clients));
    lines.forEach((line, level) => (line.recorder = outcomes[level]));
    for (const episode of episodes) runEpisode(episode, intervals, servers, lines);
  });
  return intervals.map((_, i) => outcomes.map((each) => each.in(i)));
}

function runEpisode(
  { order }: Episode,
  intervals: readonly Interval[],
  roster: readonly number[],
  lines: readonly StoredLine[],
): void {
  const room = new OpenRoom(lines);
  const servers = new Servers(Math.max(...roster));
  let start = 0;
  for (const i of order) {
    servers.resize(roster[i], start);
    dispatch(room, servers, (start += intervals[i].seconds));
  }
  // The last shift stays on for those still waiting.
  servers.resize(Math.max(roster[order[order.length - 1]], 1), start);
  dispatch(room, servers, Infinity);
  for (const line of lines) line.advance();
}
