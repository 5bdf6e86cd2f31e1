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
  /** When somebody next arrives who could start at once. */
  private nextArrival = Infinity;
  private readonly levels: readonly LevelState[];
  private readonly jobs: Jobs;
  /** Finished jobs are used again, which is quicker than making new ones. */
  private readonly spare: Job[] = [];
  private readonly choose: (waiting: readonly Candidate[]) => number;
  private readonly isRanked: boolean;
  private readonly keepsTurn: boolean;

  constructor(
    readonly room: Room,
    private readonly lines: readonly Line[],
    rules: Rules,
    { mostServers, stream, unit = 1 }: StationOptions,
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
    this.jobs = new Jobs(lines.length, mostServers);
    const choice = CHOICES[rules.discipline ?? "priority"];
    this.choose = (waiting) => choice(waiting, this.now, stream);
    this.isRanked = goesByRank(rules);
    this.keepsTurn = rules.discipline === "weighted";
  }

  resize(onDuty: number, now: number): void {
    this.onDuty = onDuty;
    this.now = now;
  }

  run(until: number, clients = Infinity): void {
    const { room, jobs } = this;
    const last = this.started + room.gone + clients;
    while (this.started + room.gone < last) {
      if (this.startNext()) continue;
      const next = Math.min(jobs.firstEnd, this.nextArrival);
      if (next >= until) break;
      this.passTo(next);
      while (jobs.firstEnd <= next) this.finish(jobs.firstToEnd);
    }
    if (until < Infinity) this.passTo(until);
  }

  close(_: number, end: number): void {
    const { jobs } = this;
    this.isClosed = true;
    this.run(end);
    // The jobs in hand are finished, and then each of the interrupted, as if it resumed at once.
    for (const level of this.levels) {
      do {
        while (jobs.count > 0) {
          this.overtime += jobs.firstEnd - this.now;
          this.finish(jobs.firstToEnd);
        }
        this.resume(level);
      } while (jobs.count > 0);
    }
  }

  mustWait(level: number): boolean {
    return !this.mayStart(this.levels[level]);
  }

  isIdle(): boolean {
    return this.jobs.count === 0;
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
    // Taking over a server frees none for a reservation, and one that is off duty cannot be taken.
    return jobs.count === cutoff || (keptFree === 0 && jobs.heldDownTo(level) < onDuty);
  }

  /** Starts somebody if it can, and says so. If not, it sets `nextArrival`. */
  private startNext(): boolean {
    const { now, room, levels } = this;
    let next = Infinity;
    let first: LevelState | undefined;
    let several: LevelState[] | undefined;
    for (let k = 0; k < levels.length; k++) {
      const level = levels[k];
      if (!this.mayStart(level)) continue;
      level.arrival = level.stopped.length > 0 ? -Infinity : room.frontOf(k).arrival;
      if (level.arrival > now) next = level.arrival < next ? level.arrival : next;
      else if (first) (several ??= [first]).push(level);
      else {
        first = level;
        if (this.isRanked) break;
      }
    }
    this.nextArrival = next;
    if (!first) return false;
    this.start(several ? several[this.choose(several)] : first);
    return true;
  }

  private start(state: LevelState): void {
    const { now, room } = this;
    const { level, isInterruptible } = state;
    if (state.stopped.length > 0) {
      this.makeWay(state);
      this.resume(state);
      return;
    }
    // An extra client must not change the waits of the rest. So a turn won by lot passes to the client
    // behind it, and any other is decided again.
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
      // The client behind may have left already.
      if (line.deadline < now) room.passTo(now);
      if (!isExtra(service) || !this.keepsTurn) return;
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
