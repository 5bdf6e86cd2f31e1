import type { Interval } from "../../period";
import { dispatch } from "../core/dispatch";
import { OpenRoom } from "../core/room";
import { Servers } from "../core/servers";
import { StoredLine } from "../core/stored-line";
import { Ledger, type Outcome } from "../ledger";
import type { Batch, Episode } from "./arrivals";

/** By interval, and then by level. */
export type PeriodOutcome = readonly (readonly (Outcome | undefined)[])[];

/** Serves the drawn clients with a number of servers for each interval. */
export function runRoster(
  intervals: readonly Interval[],
  batches: readonly Batch[],
  servers: readonly number[],
): PeriodOutcome {
  const ledgers = intervals[0].levels.map(({ targets }) => new Ledger(targets, intervals.length));
  batches.forEach(({ episodes, lines: stored }, batch) => {
    for (const each of ledgers) each.openBatch(batch);
    const lines = stored.map((clients) => new StoredLine(clients));
    lines.forEach((line, level) => (line.recorder = ledgers[level]));
    for (const episode of episodes) runEpisode(episode, intervals, servers, lines);
  });
  return intervals.map(({ levels }, i) =>
    ledgers.map((each, k) => each.outcome(i, levels[k].serviceTime)),
  );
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
