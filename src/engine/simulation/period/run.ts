import type { Interval } from "../../period";
import { Shift } from "../server-heap";
import type { Batch, Episode, Line } from "./arrivals";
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
  const shift = new Shift(Math.max(...servers, 1));
  batches.forEach(({ episodes, lines }, batch) => {
    for (const each of outcomes) each.openBatch(batch);
    const queues = lines.map((line, level) => new Queue(line, outcomes[level]));
    for (const episode of episodes) runEpisode(episode, intervals, servers, shift, queues);
  });
  return intervals.map((_, i) => outcomes.map((each) => each.in(i)));
}

function runEpisode(
  { order }: Episode,
  intervals: readonly Interval[],
  servers: readonly number[],
  shift: Shift,
  queues: readonly Queue[],
): void {
  shift.empty();
  let start = 0;
  for (const i of order) {
    shift.resize(servers[i], start);
    serveUntil((start += intervals[i].seconds), shift, queues);
  }
  // The last shift stays on for those still waiting.
  shift.resize(Math.max(servers[order[order.length - 1]], 1), start);
  serveUntil(Infinity, shift, queues);
  for (const queue of queues) queue.advance();
}

function serveUntil(end: number, shift: Shift, queues: readonly Queue[]): void {
  for (let free = shift.nextFree; free < end; free = shift.nextFree) {
    // The highest level with somebody waiting or, if nobody is, the level that arrives next.
    let chosen = queues[0];
    for (const queue of queues) {
      if (queue.deadline < free) queue.expire(free);
      if (queue.arrival < chosen.arrival) chosen = queue;
      if (chosen.arrival <= free) break;
    }
    const now = Math.max(free, chosen.arrival);
    if (now >= end) return;
    const service = chosen.serve(now);
    if (service > 0) shift.occupy(now + service);
  }
}

/** A place in a line: its oldest client who has neither been served nor left. */
class Queue {
  arrival = 0;
  deadline = Infinity;
  private head = -1;

  constructor(
    private readonly line: Line,
    private readonly outcomes: Outcomes,
  ) {
    this.advance();
  }

  advance(): void {
    const { arrival, patience } = this.line;
    this.arrival = arrival[++this.head];
    if (patience) this.deadline = this.arrival + patience[this.head];
  }

  expire(time: number): void {
    while (this.deadline < time) {
      this.outcomes.left(this.line.interval[this.head]);
      this.advance();
    }
  }

  serve(now: number): number {
    const service = this.line.service[this.head];
    this.outcomes.served(this.line.interval[this.head], now - this.arrival, Math.abs(service));
    this.advance();
    return service;
  }
}
