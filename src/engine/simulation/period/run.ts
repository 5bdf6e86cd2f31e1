import { max } from "d3-array";
import { AFTER_CLOSING, daysIn, partsOf, type Duty, type Interval } from "../../period";
import { BATCHES, estimate, type Estimate } from "../batch-means";
import type { Line } from "../core/line";
import { openStation } from "../core/open-station";
import { StoredLine } from "../core/stored-line";
import { Ledger, type Outcome } from "../ledger";
import { streamsOf } from "../random";
import type { Batch } from "./arrivals";
import type { Episode } from "./episodes";

export interface PeriodOutcome {
  /** By interval, and then by level. */
  readonly met: readonly (readonly (Outcome | undefined)[])[];
  /** The seconds of work done off duty in one period. */
  readonly overtime: Estimate;
}

/** Serves the drawn clients with the servers on duty in each interval. */
export function runRoster(
  intervals: readonly Interval[],
  batches: readonly Batch[],
  duty: Duty,
): PeriodOutcome {
  const ledgers = intervals[0].levels.map(({ targets }) => new Ledger(targets, intervals.length));
  const overtime = Float64Array.from(batches, (batch, nth) =>
    runBatch(intervals, batch, nth, duty, ledgers),
  );
  return {
    met: intervals.map(({ levels }, i) =>
      ledgers.map((each, k) => each.outcome([i], levels[k].serviceTime)),
    ),
    overtime: estimate(overtime, new Float64Array(BATCHES).fill(batches[0].repeats), Infinity),
  };
}

/** The same, with a ledger for each level whose groups are the `days` of a batch. */
export function runByDay(
  intervals: readonly Interval[],
  batches: Iterable<Batch>,
  duty: Duty,
  repeats: number,
): { ledgers: Ledger[]; days: number } {
  const days = (repeats / BATCHES) * daysIn(intervals);
  const ledgers = intervals[0].levels.map(({ targets }) => new Ledger(targets, days));
  let nth = 0;
  for (const batch of batches) {
    const lines = batch.lines.map((line) => ({ ...line, group: line.day }));
    runBatch(intervals, { ...batch, lines }, nth++, duty, ledgers);
  }
  return { ledgers, days };
}

/** Returns the overtime. */
function runBatch(
  intervals: readonly Interval[],
  { episodes, lines: stored }: Batch,
  nth: number,
  duty: Duty,
  ledgers: readonly Ledger[],
): number {
  const lines = stored.map((clients) => new StoredLine(clients));
  ledgers.forEach((ledger, level) => {
    ledger.openBatch(nth);
    lines[level].recorder = ledger;
  });
  const parts = duty.map(partsOf);
  const [stream] = streamsOf(nth, 1);
  const options = { mostServers: max(parts.flat()) ?? 0, isCounting: true, stream };

  function runEpisode({ steps, closes }: Episode): number {
    const station = openStation(lines, intervals[0], options);
    const { room } = station;
    let [now, overtime] = [0, 0];
    for (const { interval, isMeasured } of steps) {
      const before = station.overtime;
      for (const onDuty of parts[interval]) {
        station.resize(onDuty, now);
        station.run((now += intervals[interval].seconds / parts[interval].length));
      }
      if (isMeasured) overtime += station.overtime - before;
    }
    const before = station.overtime;
    const end = closes ? now + AFTER_CLOSING : Infinity;
    station.close(now, end);
    if (!closes) room.passTo(now);
    lines.forEach((line, level) => {
      strand(room.queueOf?.(level) ?? line, ledgers[level], closes ? end : now);
      // On to the next episode.
      line.advance();
    });
    return overtime + (closes ? station.overtime - before : 0);
  }
  return episodes.reduce((total, episode) => total + runEpisode(episode), 0);
}

/** Records those whom an episode leaves waiting. */
function strand(line: Line, ledger: Ledger, end: number): void {
  for (line.expire(end); line.arrival < Infinity; line.expire(end)) {
    ledger.stranded(end - line.arrival, line.group);
    line.advance();
  }
}
