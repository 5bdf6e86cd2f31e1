import { sum } from "d3-array";

/** A client whose service has begun. */
export class Job {
  level = 0;
  group = 0;
  wait = 0;
  service = 0;
  /** When it will finish, if it is not interrupted again. */
  end = 0;
  /** For how long it has been interrupted, and when it last was. */
  interrupted = 0;
  stoppedAt = 0;
  /** Its place in the heap, and its neighbours among those of its level in service. */
  place = 0;
  earlier: Job | undefined;
  later: Job | undefined;
}

/** The jobs in service, by when they end, and within each level by when they started. */
export class Jobs {
  /** How many servers each level holds. */
  readonly held: Int32Array;
  count = 0;
  /** A binary heap in the first `count` places. Their ends are kept beside them, which is quicker to search. */
  private readonly heap: Job[] = [];
  private readonly ends: Float64Array;
  private readonly latest: (Job | undefined)[];

  constructor(levels: number, most: number) {
    this.held = new Int32Array(levels);
    this.latest = Array.from(this.held, () => undefined);
    this.ends = new Float64Array(most + 1).fill(Infinity);
  }

  /** Infinite if there is none. */
  get firstEnd(): number {
    return this.ends[0];
  }

  get firstToEnd(): Job {
    return this.heap[0];
  }

  /** How many servers a level and those above it hold. */
  heldDownTo(level: number): number {
    return sum(this.held.subarray(0, level + 1));
  }

  /** The last to start of the lowest level in service, if that is below `level`. */
  lastBelow(level: number): Job | undefined {
    const { latest } = this;
    for (let k = latest.length - 1; k > level; k--) if (latest[k]) return latest[k];
    return undefined;
  }

  add(job: Job): void {
    const earlier = this.latest[job.level];
    if (earlier) earlier.later = job;
    job.earlier = earlier;
    job.later = undefined;
    this.latest[job.level] = job;
    this.held[job.level]++;
    this.settle(job, this.count++);
  }

  remove(job: Job): void {
    const { level, earlier, later } = job;
    if (earlier) earlier.later = later;
    if (later) later.earlier = earlier;
    else this.latest[level] = earlier;
    this.held[level]--;
    const last = this.heap[--this.count];
    this.ends[this.count] = Infinity;
    if (last !== job) this.settle(last, job.place);
  }

  /** Moves a job up or down the heap from a vacant place. */
  private settle(job: Job, vacant: number): void {
    const { heap, ends, count } = this;
    const { end } = job;
    let at = vacant;
    for (; at > 0 && ends[(at - 1) >> 1] > end; at = (at - 1) >> 1) {
      ends[at] = ends[(at - 1) >> 1];
      (heap[at] = heap[(at - 1) >> 1]).place = at;
    }
    for (let child = 2 * at + 1; child < count; child = 2 * at + 1) {
      child += Number(ends[child + 1] < ends[child]);
      if (ends[child] >= end) break;
      ends[at] = ends[child];
      (heap[at] = heap[child]).place = at;
      at = child;
    }
    ends[at] = end;
    (heap[at] = job).place = at;
  }
}
