import { sum } from "d3-array";
import { Job, Jobs } from "./jobs";
import { isExtra, type Line } from "./line";
import type { Room } from "./room";
import {
  canBeInterrupted,
  canInterrupt,
  CHOICES,
  goesByRank,
  type Candidate,
  type Rules,
} from "./rules";
import type { Station, StationOptions } from "./station";

interface LevelState extends Candidate {
  /** The servers that are reserved for the levels above it. */
  readonly keptFree: number;
  readonly maxServers: number;
  readonly interrupts: boolean;
  readonly isInterruptible: boolean;
  /** Those who wait to resume. The last was the first to arrive. */
  readonly stopped: Job[];
}

/** Any rules. It knows who is in service, at the price of an event for each end of service too. */
export class TrackingStation implements Station {
  overtime = 0;
  private now = 0;
  private onDuty = 0;
  private isClosed = false;
  private started = 0;
  private readonly levels: readonly LevelState[];
  private readonly jobs: Jobs;
  /** Finished jobs are used again, which is quicker than making new ones. */
  private readonly spare: Job[] = [];
  private readonly choose: (waiting: readonly Candidate[]) => number;
  private readonly isRanked: boolean;

  constructor(
    readonly room: Room,
    private readonly lines: readonly Line[],
    rules: Rules,
    { stream, unit = 1 }: StationOptions,
  ) {
    this.levels = rules.levels.map(({ weight = 1, deadline = 0, maxServers = Infinity }, k) => ({
      level: k,
      arrival: Infinity,
      weight,
      deadline: deadline / unit,
      keptFree: sum(rules.levels.slice(0, k), ({ reserved }) => reserved),
      maxServers,
      interrupts: canInterrupt(rules, k),
      isInterruptible: canBeInterrupted(rules, k),
      stopped: [],
    }));
    this.jobs = new Jobs(lines.length);
    const choice = CHOICES[rules.discipline ?? "priority"];
    this.choose = (waiting) => choice(waiting, this.now, stream);
    this.isRanked = goesByRank(rules);
  }

  resize(onDuty: number, now: number): void {
    this.onDuty = onDuty;
    this.now = now;
  }

  run(until: number, clients = Infinity): void {
    const { room, jobs } = this;
    const last = this.started + room.gone + clients;
    while (this.started + room.gone < last) {
      const arrival = this.startNext();
      if (arrival <= this.now) continue;
      const job = jobs.firstToEnd;
      const next = job && job.end < arrival ? job.end : arrival;
      if (next >= until) break;
      this.passTo(next);
      for (let due = job; due && due.end <= next; due = jobs.firstToEnd) this.finish(due);
    }
    if (until < Infinity) this.passTo(until);
  }

  close(_: number, end: number): void {
    const { jobs } = this;
    this.isClosed = true;
    this.run(end);
    for (const level of this.levels) while (level.stopped.length > 0) this.resume(level);
    for (let job = jobs.firstToEnd; job; job = jobs.firstToEnd) {
      this.overtime += job.end - this.now;
      this.finish(job);
    }
  }

  mustWait(level: number): boolean {
    return !this.mayStart(this.levels[level]);
  }

  countInterrupted(level: number): number {
    return this.levels[level].stopped.length;
  }

  private passTo(time: number): void {
    const offDuty = this.jobs.count - (this.isClosed ? 0 : this.onDuty);
    if (offDuty > 0) this.overtime += offDuty * (time - this.now);
    this.now = time;
    this.room.passTo(time);
  }

  private mayStart({ level, keptFree, maxServers, interrupts }: LevelState): boolean {
    const { jobs, onDuty } = this;
    if (jobs.held[level] >= maxServers) return false;
    const cutoff = onDuty - keptFree;
    if (jobs.count < cutoff) return true;
    if (!interrupts || !jobs.lastBelow(level)) return false;
    if (jobs.count === cutoff) return true;
    // Taking over a server frees none for a reservation, and one that is off duty cannot be taken.
    return keptFree === 0 && sum(jobs.held.subarray(0, level + 1)) < onDuty;
  }

  /** Starts somebody if it can, and returns `now`. If not, it returns when an arrival next could. */
  private startNext(): number {
    const { now, room } = this;
    let next = Infinity;
    let first: LevelState | undefined;
    let several: LevelState[] | undefined;
    for (const level of this.levels) {
      if (!this.mayStart(level)) continue;
      level.arrival = level.stopped.length > 0 ? -Infinity : room.frontOf(level.level).arrival;
      if (level.arrival > now) next = Math.min(next, level.arrival);
      else if (first) (several ??= [first]).push(level);
      else {
        first = level;
        if (this.isRanked) break;
      }
    }
    if (!first) return next;
    this.start(several ? several[this.choose(several)] : first);
    return now;
  }

  private start(state: LevelState): void {
    const { now, room } = this;
    const { level, isInterruptible } = state;
    if (state.stopped.length > 0) {
      this.makeWay(state);
      this.resume(state);
      return;
    }
    // An extra client does not use up its level's turn, or it would change the waits of the rest.
    for (let line = room.frontOf(level); line.arrival <= now; line = room.frontOf(level)) {
      const { arrival, group } = line;
      const { recorder } = this.lines[level];
      const service = line.advance();
      this.started++;
      if (isExtra(service)) {
        recorder.served(now - arrival, -service, group, isInterruptible ? NaN : 0);
      } else {
        if (!isInterruptible) recorder.served(now - arrival, service, group, 0);
        this.makeWay(state);
        this.begin(level, group, now - arrival, service);
      }
      if (room.frontOf(level).deadline < now) room.passTo(now);
      if (!isExtra(service)) return;
    }
  }

  private begin(level: number, group: number, wait: number, service: number): void {
    const job = this.spare.pop() ?? new Job();
    job.level = level;
    job.group = group;
    job.wait = wait;
    job.service = service;
    job.end = this.now + service;
    job.interrupted = 0;
    this.jobs.add(job);
  }

  /** Interrupts a lower level if no server is free. A level starts and resumes in order of arrival. */
  private makeWay({ level, keptFree }: LevelState): void {
    const job = this.jobs.count >= this.onDuty - keptFree && this.jobs.lastBelow(level);
    if (!job) return;
    this.jobs.remove(job);
    job.stoppedAt = this.now;
    this.levels[job.level].stopped.push(job);
    const queue = this.room.queueOf?.(job.level);
    if (queue) queue.length++;
  }

  private resume({ level, stopped }: LevelState): void {
    const job = stopped.pop();
    if (!job) return;
    job.interrupted += this.now - job.stoppedAt;
    job.end += this.now - job.stoppedAt;
    this.jobs.add(job);
    const queue = this.room.queueOf?.(level);
    if (queue) queue.length--;
  }

  private finish(job: Job): void {
    const { level, wait, service, group, interrupted } = job;
    this.jobs.remove(job);
    this.spare.push(job);
    if (this.levels[level].isInterruptible) {
      this.lines[level].recorder.served(wait, service, group, interrupted);
    }
  }
}
