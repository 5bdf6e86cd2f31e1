import { max, sum } from "d3-array";
import { AFTER_CLOSING, daysIn, partsOf, wraps, type Duty, type Interval } from "../../period";
import { holdsServersBack, type Workload } from "../../pool";
import { BATCHES, estimate, type Estimate } from "../batch-means";
import { Books } from "../books";
import type { Line } from "../core/line";
import { openStation } from "../core/open-station";
import type { Station } from "../core/station";
import { StoredLine } from "../core/stored-line";
import { Ledger, type Outcome } from "../ledger";
import { deriveSeed, streamsOf } from "../random";
import type { Batch } from "./arrivals";
import type { Episode, Step } from "./episodes";

export interface PeriodOutcome {
  /** By interval, and then in the order of `indicesOf`. */
  readonly met: readonly (readonly (Outcome | undefined)[])[];
  /** The seconds of work done off duty in one period. */
  readonly overtime: Estimate;
  /**
   * The share of the time for which each level has no queue, late in a run. It is measured only in
   * a pool that never closes, where the work alone does not say who keeps up.
   */
  readonly caughtUp: readonly number[] | undefined;
}

/** What a run is given, and what it adds to. */
interface Run {
  readonly intervals: readonly Interval[];
  readonly duty: Duty;
  readonly books: Books;
  readonly groupOf: (step: Step) => number;
  /** For each level, the late samples that found no queue. */
  readonly clear?: { samples: number; readonly counts: number[] };
}

/** Queues are sampled so often in an interval, where they have to be. */
const SAMPLES = 12;

/** Serves the drawn clients with the servers on duty in each interval. */
export function runRoster(
  intervals: readonly Interval[],
  batches: readonly Batch[],
  duty: Duty,
): PeriodOutcome {
  const [first] = intervals;
  const books = openBooks(first, intervals.length);
  const isWatched =
    wraps(intervals) && (first.discipline === "weighted" || holdsServersBack(first));
  const clear = isWatched ? { samples: 0, counts: first.levels.map(() => 0) } : undefined;
  const run: Run = { intervals, duty, books, clear, groupOf: ({ interval }) => interval };
  const overtime = Float64Array.from(batches, (batch, nth) => runBatch(run, batch, nth));
  const total = books.close((level, i) => batches[0].realShares?.[level][i] ?? 1);
  return {
    met: intervals.map(({ levels }, i) => [
      ...books.levels.map((each, k) => each.outcome([i], levels[k].serviceTime)),
      ...(total ? [total.outcome([i])] : []),
    ]),
    overtime: estimate(overtime, new Float64Array(BATCHES).fill(batches[0].repeats), Infinity),
    caughtUp: clear?.counts.map((count) => count / clear.samples),
  };
}

/** The same, with ledgers in the order of `indicesOf`, whose groups are the `days` of a batch. */
export function runByDay(
  intervals: readonly Interval[],
  batches: Iterable<Batch>,
  duty: Duty,
  repeats: number,
): { ledgers: Ledger[]; days: number } {
  const days = (repeats / BATCHES) * daysIn(intervals);
  const books = openBooks(intervals[0], days);
  const groupOf = ({ interval, repeat }: Step): number =>
    repeat * daysIn(intervals) + intervals[interval].day;
  let nth = 0;
  for (const batch of batches) {
    const lines = batch.lines.map((line) => ({ ...line, group: line.day }));
    runBatch({ intervals, duty, books, groupOf }, { ...batch, lines }, nth++);
  }
  const total = books.close();
  return { ledgers: [...books.levels, ...(total ? [total] : [])], days };
}

function openBooks(workload: Workload, groups: number): Books {
  const levels = workload.levels.map(({ targets }) => new Ledger(targets, groups));
  return new Books(workload, levels, groups);
}

/** Returns the overtime. */
function runBatch(run: Run, { episodes, lines: stored }: Batch, nth: number): number {
  const { intervals, duty, books, groupOf, clear } = run;
  const lines = stored.map((clients) => new StoredLine(clients));
  books.openBatch(nth);
  lines.forEach((line, level) => (line.recorder = books.recorders[level]));
  const parts = duty.map(partsOf);
  const [stream] = streamsOf(deriveSeed(nth, -1), 1);
  const options = { mostServers: max(parts.flat()) ?? 0, isCounting: true, stream };
  // With the total's targets as its own, every level has a real queue if the whole is to be sampled.
  const { levels, discipline, targets = [] } = intervals[0];
  const rules = {
    discipline,
    levels: levels.map((level) => ({ ...level, targets: [...level.targets, ...targets] })),
  };

  function sample(station: Station, now: number, step: Step, isLate: boolean): void {
    const { room } = station;
    if (books.needsSamples) {
      books.sample(
        sum(lines, (_, k) => room.queueOf?.(k)?.length),
        groupOf(step),
      );
    }
    if (!clear || !isLate) return;
    clear.samples++;
    for (const k of lines.keys()) {
      if (room.frontOf(k).arrival > now && station.countInterrupted(k) === 0) clear.counts[k]++;
    }
  }

  function runEpisode({ steps, closes }: Episode): number {
    const station = openStation(lines, rules, options);
    const { room } = station;
    let [now, overtime] = [0, 0];
    steps.forEach((step, place) => {
      const { interval, isMeasured } = step;
      const before = station.overtime;
      const span = intervals[interval].seconds / parts[interval].length;
      const isSampled = isMeasured && (books.needsSamples || clear !== undefined);
      const samples = isSampled ? Math.ceil(SAMPLES / parts[interval].length) : 0;
      for (const onDuty of parts[interval]) {
        station.resize(onDuty, now);
        for (let n = 0; n < samples; n++) {
          const time = now + (span * (n + 1 / 2)) / samples;
          station.run(time);
          sample(station, time, step, 2 * (place + 1) > steps.length);
        }
        station.run((now += span));
      }
      if (isMeasured) overtime += station.overtime - before;
    });
    const before = station.overtime;
    const end = closes ? now + AFTER_CLOSING : Infinity;
    station.close(now, end);
    if (!closes) room.passTo(now);
    lines.forEach((line, level) => {
      strand(room.queueOf?.(level) ?? line, books, level, closes ? end : now);
      // On to the next episode.
      line.advance();
    });
    return overtime + (closes ? station.overtime - before : 0);
  }
  return episodes.reduce((total, episode) => total + runEpisode(episode), 0);
}

/** Records those whom an episode leaves waiting. */
function strand(line: Line, books: Books, level: number, end: number): void {
  for (line.expire(end); line.arrival < Infinity; line.expire(end)) {
    books.stranded(level, end - line.arrival, line.group);
    line.advance();
  }
}
